//! The commands of page mode.

use tallyroll_paper::Rect;
use tallyroll_star::Page;

use crate::journal::Loss;
use crate::machine::Machine;
use crate::press::Sheet;

/// The rows above the baseline in a cell of 24 rows: in our fonts, and as clients count them.
const ASCENT: usize = 21;
const CLIENTS_ASCENT: usize = 20;
/// The rows of a stripe below the baseline. It stands on the page as a character does.
pub(super) const STRIPE_DESCENT: usize = 24 - ASCENT;

pub(super) struct Pages {
    /// The area that a new page starts with.
    default_area: Rect,
}

impl Pages {
    /// The press must be as at power-on.
    pub fn new(machine: &Machine) -> Pages {
        Pages {
            default_area: machine.press.sheet().area,
        }
    }

    pub fn execute(&self, command: Page, machine: &mut Machine) {
        let Machine {
            press,
            journal,
            spec,
            ..
        } = machine;
        match command {
            Page::Enter if press.in_page_mode() => {
                journal.no_effect("the printer is already in page mode", "leave it out");
            }
            Page::Enter if !press.at_line_start() => journal.ignored_mid_line(Loss::Setting),
            Page::Enter => press.enter_page_mode(),
            Page::Area {
                x,
                y,
                width,
                height,
            } => {
                let wanted = Rect::new(x.into(), y.into(), width.into(), height.into());
                let printable = Rect::new(0, 0, spec.width, spec.tallest_page);
                press.ask_for_area(wanted, printable, journal);
            }
            Page::Direction(direction) => {
                let area = press.sheet().area;
                press.set_sheet(Sheet { area, direction }, journal);
            }
            _ if !press.in_page_mode() => journal.no_effect(
                "the printer is not in page mode",
                "enter page mode with ESC GS P 0 first",
            ),

            Page::Leave => self.discard("ESC GS P 1 left page mode", machine),
            Page::Print => press.print_page(journal),
            Page::PrintAndLeave => {
                press.print_page(journal);
                press.leave_page_mode();
                press.use_area(self.default_area, journal);
            }
            Page::Erase => press.erase_sheet(journal),
            Page::Baseline(row) => press.ask_for_baseline(row as isize, journal),
            Page::MoveBaseline(rows) => {
                press.ask_to_move_baseline(rows.into(), journal);
            }
        }
    }

    /// Leaves page mode without printing, if the printer is in it.
    pub fn discard(&self, cause: &str, machine: &mut Machine) {
        let Machine { press, journal, .. } = machine;
        if press.in_page_mode() {
            press.discard_page(cause, journal);
            press.use_area(self.default_area, journal);
        }
    }
}

/// Lowers a baseline that was meant to put cells, heightened `down` times, at the area's very top.
/// Without that, a page's first line would lose its top row.
pub(super) fn keep_inside(down: usize, machine: &mut Machine) {
    let Machine { press, journal, .. } = machine;
    if press.baseline() == CLIENTS_ASCENT * down {
        press.set_baseline(ASCENT * down, journal);
    }
}
