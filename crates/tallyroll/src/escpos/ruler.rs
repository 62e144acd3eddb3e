//! From motion units to dots.

use crate::machine::Machine;

/// What `GS P` sets: the units in an inch. 0 is the model's own unit.
#[derive(Clone, Copy, Default)]
pub(super) struct MotionUnits {
    pub across: u8,
    pub down: u8,
}

/// Converts the lengths in commands, for the units and the direction of writing at one moment.
#[derive(Clone, Copy)]
pub(super) struct Ruler {
    /// The units in an inch across the paper. 0 is one to the dot.
    across_per_inch: usize,
    /// The units in an inch down the paper. 0 is `units_per_row` to the dot.
    down_per_inch: usize,
    /// Whether lines run up or down the paper.
    sideways: bool,
    dpi: usize,
    nominal_dpi: usize,
    units_per_row: usize,
}

impl Ruler {
    pub fn new(units: MotionUnits, machine: &Machine) -> Ruler {
        let chosen_or = |chosen: u8, own: usize| if chosen == 0 { own } else { chosen.into() };
        Ruler {
            across_per_inch: chosen_or(units.across, machine.spec.horizontal_unit),
            down_per_inch: chosen_or(units.down, machine.spec.vertical_unit),
            sideways: machine.press.writes_sideways(),
            dpi: machine.spec.dpi.dpi(),
            nominal_dpi: machine.spec.nominal_dpi,
            units_per_row: machine.spec.units_per_row,
        }
    }

    /// `count` / `per_inch` inches. A unit that divides the manual's resolution is a whole number
    /// of dots.
    pub fn inches(self, count: usize, per_inch: usize) -> usize {
        let dpi = if self.nominal_dpi.is_multiple_of(per_inch) {
            self.nominal_dpi
        } else {
            self.dpi
        };
        count * dpi / per_inch
    }

    /// Units across the paper.
    pub fn across(self, units: impl Into<usize>) -> usize {
        match self.across_per_inch {
            0 => units.into(),
            per_inch => self.inches(units.into(), per_inch),
        }
    }

    /// Units down the paper.
    pub fn down(self, units: impl Into<usize>) -> usize {
        match self.down_per_inch {
            0 => units.into() / self.units_per_row,
            per_inch => self.inches(units.into(), per_inch),
        }
    }

    /// Units along a line of text.
    pub fn along(self, units: impl Into<usize>) -> usize {
        if self.sideways {
            self.down(units)
        } else {
            self.across(units)
        }
    }

    /// Units from one line to the next.
    pub fn between_lines(self, units: impl Into<usize>) -> usize {
        if self.sideways {
            self.across(units)
        } else {
            self.down(units)
        }
    }
}

/// A distance forward or back, whose size `in_dots` converts.
pub(super) fn signed(units: i16, in_dots: impl FnOnce(u16) -> usize) -> isize {
    in_dots(units.unsigned_abs()) as isize * isize::from(units.signum())
}

/// A setting that standard mode and page mode each have their own copy of.
#[derive(Clone, Copy)]
pub(super) struct PerMode {
    standard: usize,
    page: usize,
}

impl PerMode {
    pub fn both(dots: usize) -> PerMode {
        PerMode {
            standard: dots,
            page: dots,
        }
    }

    pub fn get(self, machine: &Machine) -> usize {
        if machine.press.in_page_mode() {
            self.page
        } else {
            self.standard
        }
    }

    pub fn set(&mut self, dots: usize, machine: &Machine) {
        if machine.press.in_page_mode() {
            self.page = dots;
        } else {
            self.standard = dots;
        }
    }
}
