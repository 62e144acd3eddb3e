//! Feeds, margins, tab stops and positions on the line.

use tallyroll_star::{Alignment, Layout};

use super::pen::Pen;
use super::vertical::Form;
use crate::Code;
use crate::journal::Loss;
use crate::machine::Machine;
use crate::model::spec::LineSpacing;
use crate::press::{Format, Justification, Leading};

/// The margins must leave this many dots between them, which is 36 mm.
const NARROWEST_LINE: usize = 288;
/// The 50.8 mm that `ESC RS A 1` selects.
const NARROW_PRINT_WIDTH: usize = 406;

pub(super) struct LineLayout {
    /// The distance from one line to the next, in dots.
    line_spacing: usize,
    /// In dots from the paper's left edge.
    tab_stops: Vec<usize>,
    /// The dots of the head that are in use.
    print_width: usize,
    form: Form,
}

impl LineLayout {
    pub fn new(machine: &Machine) -> LineLayout {
        LineLayout {
            line_spacing: machine.spec.default_line_spacing,
            tab_stops: Vec::new(),
            print_width: machine.spec.width,
            form: Form::new(machine),
        }
    }

    /// Returns to the state at power-on, but keeps the print width.
    pub fn reset(&mut self, machine: &mut Machine) {
        let print_width = self.print_width;
        *self = LineLayout::new(machine);
        self.set_print_width(print_width, machine);
    }

    pub fn leading(&self) -> Leading {
        Leading {
            kind: LineSpacing::Pitch,
            dots: self.line_spacing,
            empty_line: 0,
        }
    }

    pub fn print_width(&self) -> usize {
        self.print_width
    }

    /// Makes the current row the top of a page.
    pub fn start_page(&mut self, machine: &Machine) {
        self.form.start_page(machine);
    }

    pub fn execute(&mut self, command: Layout<'_>, pen: &Pen, machine: &mut Machine) {
        let Machine {
            press,
            journal,
            spec,
            ..
        } = machine;
        let format = press.format();
        let in_dots = |count: u8, unit: usize| usize::from(count) * unit;
        match command {
            Layout::CarriageReturn if !spec.carriage_return_feeds => {}
            Layout::LineFeed | Layout::CarriageReturn => press.line_feed(self.leading(), journal),
            Layout::LineSpacing(dots) => self.line_spacing = dots.into(),
            Layout::FeedLines(lines) => {
                let rows = in_dots(lines, self.line_spacing);
                press.end_line(lines.into(), |height| rows.max(height), journal);
            }
            Layout::Feed(dots) => press.print_within(dots.into(), journal),

            Layout::FormFeed | Layout::VerticalTab if press.in_page_mode() => {
                journal.ignored_in_page_mode();
            }
            Layout::FormFeed => self.form.feed_to_next_page(self.leading(), machine),
            Layout::VerticalTab => self.form.feed_to_next_stop(self.leading(), machine),
            Layout::PageLines(lines) => self
                .form
                .set_length(in_dots(lines, self.line_spacing), machine),
            Layout::PageDots(dots) => self.form.set_length(dots.into(), machine),
            Layout::VerticalStops(stops) => {
                self.form.stops = stops
                    .iter()
                    .map(|&stop| in_dots(stop, self.line_spacing))
                    .collect();
            }

            Layout::Tab => self.tab(machine),
            Layout::TabStops(stops) => {
                self.tab_stops = stops
                    .iter()
                    .map(|&stop| in_dots(stop, pen.pitch()))
                    .collect();
            }
            Layout::Position(dots) => move_to(dots as isize, machine),
            Layout::Move(dots) => move_to(press.position() as isize + isize::from(dots), machine),

            Layout::LeftMargin(cells) => {
                let end = spec.width - format.right_margin;
                self.set_margins(in_dots(cells, pen.pitch()), end, machine);
            }
            Layout::RightMargin(cells) => {
                let end = journal.clamp("line end", in_dots(cells, pen.pitch()), self.print_width);
                self.set_margins(format.left_margin, end, machine);
            }
            Layout::PrintWidth(0) => self.set_print_width(spec.width, machine),
            Layout::PrintWidth(1) => {
                self.set_print_width(NARROW_PRINT_WIDTH.min(spec.width), machine)
            }
            Layout::PrintWidth(_) => journal.unmodelled("a print width other than 72 or 50.8 mm"),
            Layout::Align(alignment) => press.set_format(Format {
                justification: justification(alignment),
                ..format
            }),
            Layout::UpsideDown(on) if press.is_mid_line() && on != format.upside_down => {
                journal.ignored_mid_line(Loss::Setting);
            }
            Layout::UpsideDown(upside_down) => press.set_format(Format {
                upside_down,
                ..format
            }),
        }
    }

    /// Also moves the margins to the edges.
    fn set_print_width(&mut self, dots: usize, machine: &mut Machine) {
        self.print_width = dots;
        self.set_margins(0, dots, machine);
    }

    /// Lets lines run from `start` to `end`, in dots from the paper's left edge.
    fn set_margins(&self, start: usize, end: usize, machine: &mut Machine) {
        let Machine {
            press,
            journal,
            spec,
            ..
        } = machine;
        let narrowest = NARROWEST_LINE.min(self.print_width);
        let width = end.saturating_sub(start);
        if width < narrowest {
            let command = journal.command();
            return journal.diagnose(
                Code::OutOfRange,
                format_args!("{command} was ignored: it leaves {width} dots between the margins"),
                format_args!(
                    "leave at least {narrowest} dots; ESC l and ESC Q both count characters from \
                     the left edge"
                ),
            );
        }
        press.set_format(Format {
            left_margin: start,
            right_margin: spec.width - end,
            ..press.format()
        });
    }

    fn tab(&self, machine: &mut Machine) {
        let Machine { press, journal, .. } = machine;
        let frame = press.frame();
        let here = frame.left + press.position();
        match self.tab_stops.iter().find(|&&stop| stop > here) {
            Some(stop) => press.move_to((stop - frame.left).min(frame.width)),
            None => journal.no_effect(
                "there is no tab stop to the right",
                "set stops with ESC D; a Star has none at first",
            ),
        }
    }
}

fn justification(alignment: Alignment) -> Justification {
    match alignment {
        Alignment::Left => Justification::Left,
        Alignment::Centre => Justification::Centre,
        Alignment::Right => Justification::Right,
    }
}

/// Moves to `x` dots from the left margin, if that is on the line.
fn move_to(x: isize, machine: &mut Machine) {
    let Machine { press, journal, .. } = machine;
    let width = press.frame().width;
    if (0..=width as isize).contains(&x) {
        return press.move_to(x as usize);
    }
    let command = journal.command();
    journal.diagnose(
        Code::OutOfRange,
        format_args!("{command} was ignored: dot {x} is outside the margins"),
        format_args!("stay within the {width} dots between them"),
    );
}
