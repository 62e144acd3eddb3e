//! Pages of a set length in standard mode, and the vertical tab stops on them.

use crate::machine::Machine;
use crate::press::Leading;

/// Lengths are in dots.
pub(super) struct Form {
    length: Option<usize>,
    /// From the top of the page.
    pub stops: Vec<usize>,
    /// A row since power-on where a page started.
    top: usize,
}

impl Form {
    pub fn new(machine: &Machine) -> Form {
        Form {
            length: None,
            stops: Vec::new(),
            top: machine.press.paper().rows_since_power_on(),
        }
    }

    pub fn start_page(&mut self, machine: &Machine) {
        self.top = machine.press.paper().rows_since_power_on();
    }

    pub fn set_length(&mut self, rows: usize, machine: &Machine) {
        self.length = (rows > 0).then_some(rows);
        self.start_page(machine);
    }

    /// The rows from the top of the current page to the head.
    fn depth(&self, machine: &Machine) -> usize {
        let rows = machine.press.paper().rows_since_power_on() - self.top;
        self.length.map_or(rows, |length| rows % length)
    }

    /// `FF`. Black marks are page tops too. On paper that has no pages, it is a line feed.
    pub fn feed_to_next_page(&self, leading: Leading, machine: &mut Machine) {
        let paper = machine.press.paper();
        let (length, depth) = match (paper.mark_pitch(), self.length) {
            (Some(pitch), _) => (pitch, paper.rows_since_power_on() % pitch),
            (None, Some(length)) => (length, self.depth(machine)),
            (None, None) => return machine.press.line_feed(leading, &mut machine.journal),
        };
        let rows_for = |height: usize| (depth + height.max(1)).next_multiple_of(length) - depth;
        machine.press.end_line(0, rows_for, &mut machine.journal);
    }

    /// `VT`. After the last stop it goes to the next page, and with no stops it does nothing.
    pub fn feed_to_next_stop(&self, leading: Leading, machine: &mut Machine) {
        let depth = self.depth(machine);
        match self.stops.iter().find(|&&stop| stop > depth) {
            Some(stop) => machine
                .press
                .print_and_feed(stop - depth, &mut machine.journal),
            None if self.stops.is_empty() => {}
            None => self.feed_to_next_page(leading, machine),
        }
    }
}
