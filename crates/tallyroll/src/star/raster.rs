//! Raster mode: its margins, its page length, and what happens at the end of a page.

use tallyroll_star::{Cut, EndAction, Mode, RasterMode, Trigger};

use super::rows::Rows;
use crate::journal::Journal;
use crate::machine::Machine;

/// What a trigger does until the job says otherwise.
const DEFAULT_ACTION: EndAction = EndAction::Cut(Cut {
    partial: false,
    feeds: true,
});

#[derive(Default)]
pub(super) struct Raster {
    mode: Mode,
    settings: Settings,
    rows: Rows,
}

/// Lengths are in dots.
#[derive(Default)]
struct Settings {
    left_margin: usize,
    right_margin: usize,
    /// 0 is continuous paper.
    page_length: usize,
    on_form_feed: Option<EndAction>,
    on_eot: Option<EndAction>,
    on_em: Option<EndAction>,
}

impl Settings {
    fn action(&mut self, trigger: Trigger) -> &mut Option<EndAction> {
        match trigger {
            Trigger::FormFeed => &mut self.on_form_feed,
            Trigger::Eot => &mut self.on_eot,
            Trigger::Em => &mut self.on_em,
        }
    }

    fn set_margins(
        &mut self,
        left: usize,
        right: usize,
        print_width: usize,
        journal: &mut Journal,
    ) {
        let both = left.saturating_add(right);
        if both >= print_width {
            let allowed =
                format_args!("margins of under {print_width} dots together, in units of 8 dots");
            return journal.refuse("margins of", format_args!("{both} dots"), allowed);
        }
        self.left_margin = left;
        self.right_margin = right;
    }
}

impl Raster {
    pub fn mode(&self) -> Mode {
        self.mode
    }

    /// Carries out a command that came in line mode, whose line is empty if this is `Enter`.
    pub fn execute_outside(&mut self, command: RasterMode<'_>, machine: &mut Machine) {
        let journal = &mut machine.journal;
        match command {
            RasterMode::Enter if machine.press.in_page_mode() => journal.ignored_in_page_mode(),
            RasterMode::Enter => {
                self.mode = Mode::Raster;
                self.settings = Settings::default();
            }
            // Drivers send these to be sure of the printer's state.
            RasterMode::Reset | RasterMode::Leave | RasterMode::Discard => {}
            _ => journal.no_effect(
                "the printer is not in raster mode",
                "enter it with ESC * r A first",
            ),
        }
    }

    /// Carries out a command in raster mode, and returns any cut that must follow.
    pub fn execute(
        &mut self,
        command: RasterMode<'_>,
        print_width: usize,
        machine: &mut Machine,
    ) -> Option<Cut> {
        let settings = &mut self.settings;
        let journal = &mut machine.journal;
        match command {
            RasterMode::Row { dots, moves_down } => {
                let margins = settings.left_margin..print_width - settings.right_margin;
                self.rows.add(dots, margins, machine);
                self.rows.move_down(moves_down.into(), machine);
            }
            RasterMode::Skip(rows) => self.rows.move_down(rows as usize, machine),
            RasterMode::End(trigger) => return self.end_page(trigger, machine),
            RasterMode::Leave => {
                self.mode = Mode::Line;
                return self.end_page(Trigger::Eot, machine);
            }
            RasterMode::Discard => self.rows = Rows::default(),

            RasterMode::Enter => {
                journal.no_effect("the printer is already in raster mode", "leave it out")
            }
            RasterMode::Reset => *settings = Settings::default(),
            RasterMode::PageLength(dots) => settings.page_length = dots as usize,
            RasterMode::SetAction(trigger, action) => *settings.action(trigger) = action,
            RasterMode::LeftMargin(dots) => {
                settings.set_margins(dots as usize, settings.right_margin, print_width, journal);
            }
            RasterMode::RightMargin(dots) => {
                settings.set_margins(settings.left_margin, dots as usize, print_width, journal);
            }
            // These are for the peripherals.
            RasterMode::Drawers { .. } | RasterMode::Buzz { .. } => {}
        }
        None
    }

    fn end_page(&mut self, trigger: Trigger, machine: &mut Machine) -> Option<Cut> {
        if self.rows.is_empty() {
            return None;
        }
        let height = self.rows.end_page(machine);
        let length = self.settings.page_length;
        if let Some(used @ 1..) = height.checked_rem(length) {
            machine.advance(length - used);
        }
        match self.settings.action(trigger).unwrap_or(DEFAULT_ACTION) {
            EndAction::Nothing => {}
            EndAction::FeedToCutter | EndAction::FeedToTearBar => {
                machine.advance(machine.spec.blade_distance)
            }
            EndAction::Cut(cut) => return Some(cut),
        }
        None
    }

    /// Empties the buffer, and reports what it held.
    pub fn discard(&mut self, cause: &str, journal: &mut Journal) {
        self.rows.discard(cause, journal);
    }
}
