//! The commands of page mode.

use tallyroll_escpos::Page;
use tallyroll_paper::{Canvas, Ink, Rect};

use super::ruler::{Ruler, signed};
use crate::journal::Loss;
use crate::machine::Machine;
use crate::press::Sheet;

pub(super) struct Pages {
    /// The part of the paper that page areas may use.
    printable: Rect,
    /// The area that a new page starts with.
    default_area: Rect,
}

/// A point of the sheet, in dots.
#[derive(Clone, Copy)]
struct Point {
    x: usize,
    y: usize,
}

/// What `GS ( Q` draws.
struct Figure {
    boxed: bool,
    from: Point,
    to: Point,
    /// The thickness of its lines in dots.
    weight: usize,
}

impl Pages {
    /// The press must be as at power-on.
    pub fn new(machine: &Machine) -> Pages {
        Pages {
            printable: largest_page(machine),
            default_area: machine.press.sheet().area,
        }
    }

    pub fn execute(&mut self, command: Page, ruler: Ruler, ink: Ink, machine: &mut Machine) {
        let Machine { press, journal, .. } = machine;
        match command {
            Page::Enter if press.in_page_mode() => {
                journal.no_effect("the printer is already in page mode", "leave it out");
            }
            Page::Enter if !press.at_line_start() => machine.ignore_mid_line(Loss::Setting),
            Page::Enter => press.enter_page_mode(),
            Page::Area {
                x,
                y,
                width,
                height,
            } => {
                let (x, y) = (ruler.across(x), ruler.down(y));
                let wanted = Rect::new(x, y, ruler.across(width), ruler.down(height));
                press.ask_for_area(wanted, self.printable, journal);
            }
            Page::Direction(direction) => {
                let area = press.sheet().area;
                press.set_sheet(Sheet { area, direction }, journal);
            }
            Page::PrintableArea { .. } if press.in_page_mode() => {
                journal.no_effect("the printer is in page mode", "send it before ESC L");
            }
            Page::PrintableArea {
                width,
                height,
                offset,
            } => {
                let x = ruler.across(offset);
                let wanted = Rect::new(x, 0, ruler.across(width), ruler.down(height));
                if !self.set_printable_area(wanted, machine) {
                    let asked = format_args!("{width}x{height} at {offset}");
                    machine
                        .journal
                        .refuse("an area of", asked, "an area on the paper");
                }
            }
            _ if !press.in_page_mode() => journal.no_effect(
                "the printer is not in page mode",
                "enter page mode with ESC L first",
            ),

            Page::Leave => self.discard("ESC S left page mode", machine),
            Page::Print => press.print_page(journal),
            Page::PrintAndLeave => {
                press.print_page(journal);
                press.leave_page_mode();
                press.use_area(self.default_area, journal);
            }
            Page::Erase => press.erase_sheet(journal),
            Page::Baseline(units) => {
                let wanted = ruler.between_lines(units) as isize;
                press.ask_for_baseline(wanted, journal);
            }
            Page::MoveBaseline(units) => {
                let distance = signed(units, |size| ruler.between_lines(size));
                press.ask_to_move_baseline(distance, journal);
            }
            Page::Draw {
                boxed,
                from,
                to,
                weight,
            } => {
                let point = |[x, y]: [u16; 2]| Point {
                    x: ruler.along(x),
                    y: ruler.between_lines(y),
                };
                let figure = Figure {
                    boxed,
                    from: point(from),
                    to: point(to),
                    weight: weight.into(),
                };
                figure.draw(ink, machine);
            }
        }
    }

    /// Leaves page mode without printing.
    pub fn discard(&self, cause: &str, machine: &mut Machine) {
        machine.press.discard_page(cause, &mut machine.journal);
        machine
            .press
            .use_area(self.default_area, &mut machine.journal);
    }

    /// Returns false if none of `wanted` is on the paper.
    fn set_printable_area(&mut self, wanted: Rect, machine: &mut Machine) -> bool {
        let area = wanted.intersection(largest_page(machine));
        if area.is_empty() {
            return false;
        }
        self.printable = area;
        self.default_area = area;
        machine.press.use_area(area, &mut machine.journal);
        true
    }
}

fn largest_page(machine: &Machine) -> Rect {
    Rect::new(0, 0, machine.spec.width, machine.spec.tallest_page)
}

impl Figure {
    fn draw(&self, ink: Ink, machine: &mut Machine) {
        let Machine { press, journal, .. } = machine;
        let Figure { from, to, .. } = *self;
        let sheet = press.sheet().bounds();
        let is_inside = from.x.max(to.x) <= sheet.width && from.y.max(to.y) <= sheet.height;
        let is_slanted = !self.boxed && from.x != to.x && from.y != to.y;
        if !is_inside || is_slanted {
            return journal.refuse(
                "a figure from",
                format_args!("{}, {} to {}, {}", from.x, from.y, to.x, to.y),
                format_args!(
                    "level or upright lines within the area's {}x{} dots",
                    sheet.width, sheet.height
                ),
            );
        }

        let area = self.outline().intersection(sheet);
        let mut dots = Canvas::new(area.width, area.height);
        let layer = dots.layer(ink);
        layer.fill(layer.bounds());
        if self.boxed {
            let inner_width = area.width.saturating_sub(2 * self.weight);
            let inner_height = area.height.saturating_sub(2 * self.weight);
            layer.erase(Rect::new(
                self.weight,
                self.weight,
                inner_width,
                inner_height,
            ));
        }
        journal.approximated("thin, medium and thick lines are taken to be 1, 2 and 3 dots");
        press.draw_rule(&dots, area.x, area.y, journal);
    }

    /// The rectangle around its ink. A line that is drawn rightward or downward thickens down or to
    /// the right. One that is drawn the other way thickens up or to the left.
    fn outline(&self) -> Rect {
        let Figure { from, to, .. } = *self;
        let mut area = Rect::new(
            from.x.min(to.x),
            from.y.min(to.y),
            from.x.abs_diff(to.x) + 1,
            from.y.abs_diff(to.y) + 1,
        );
        if self.boxed {
            return area;
        }
        let added = self.weight as isize - 1;
        if from.y == to.y {
            area.height = self.weight;
            if to.x < from.x {
                area.y -= added;
            }
        } else {
            area.width = self.weight;
            if to.y < from.y {
                area.x -= added;
            }
        }
        area
    }
}
