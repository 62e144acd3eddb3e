//! The commands that print lines, feed paper and move the print position.

use tallyroll_escpos::{Justification as Side, Layout};

use super::pen::Pen;
use super::ruler::{MotionUnits, PerMode, Ruler, signed};
use super::turned;
use crate::journal::Loss;
use crate::machine::Machine;
use crate::model::spec::{LineSpacing, Spec, TabUnit};
use crate::press::{Format, Justification, Leading};
use crate::{Code, Effect};

/// The most that `ESC d` feeds.
const LONGEST_LINES_FEED_MM: f64 = 1016.0;
/// The most dots that `GS ( F` takes.
const LARGEST_MARK_OFFSET: u16 = 1700;
const IN_PAGE_MODE: &str = "the printer is in page mode";

pub(super) struct LineLayout {
    /// In dots.
    line_spacing: PerMode,
    /// In dots from the start of the line, rising.
    tab_stops: Vec<usize>,
    motion_units: MotionUnits,
}

impl LineLayout {
    pub fn new(spec: &Spec) -> LineLayout {
        let interval = spec.default_tab_interval;
        let stop_count = if interval == 0 { 0 } else { spec.tab_stops };
        LineLayout {
            line_spacing: PerMode::both(spec.default_line_spacing),
            tab_stops: (1..=stop_count).map(|stop| stop * interval).collect(),
            motion_units: MotionUnits::default(),
        }
    }

    pub fn ruler(&self, machine: &Machine) -> Ruler {
        Ruler::new(self.motion_units, machine)
    }

    pub fn leading(&self, pen: &Pen, machine: &Machine) -> Leading {
        Leading {
            kind: machine.spec.line_spacing,
            dots: self.line_spacing.get(machine),
            empty_line: pen.font(&machine.spec).height() as usize,
        }
    }

    pub fn execute(
        &mut self,
        command: Layout<'_>,
        pen: &Pen,
        in_macro: bool,
        machine: &mut Machine,
    ) {
        let ruler = self.ruler(machine);
        let leading = self.leading(pen, machine);
        let Machine {
            spec,
            press,
            journal,
            ..
        } = machine;
        match command {
            Layout::LineFeed => press.line_feed(leading, journal),
            Layout::CarriageReturn => {}
            Layout::Feed(units) => {
                let rows = journal.clamp("feed", ruler.between_lines(units), spec.longest_feed);
                press.print_and_feed(rows, journal);
            }
            Layout::FeedLines(lines) => feed_lines(lines.into(), leading, machine),
            Layout::FeedBack(units) => feed_back(ruler.down(units), machine),
            Layout::FeedBackLines(lines) => {
                feed_back(usize::from(lines) * leading.rows_after(0), machine);
            }

            Layout::FormFeed => form_feed(machine),
            Layout::FeedToMark => feed_to_mark(machine),
            Layout::MarkOffset { for_cut, dots } => set_mark_offset(for_cut, dots, machine),
            Layout::MarkedPaper(marked) => press.paper_mut().ignore_marks(!marked),

            Layout::DefaultLineSpacing => {
                self.line_spacing.set(spec.default_line_spacing, machine);
            }
            Layout::LineSpacing(units) => {
                self.set_line_spacing(ruler.between_lines(units), machine);
            }
            Layout::LineSpacingInInches { count, per_inch } => {
                self.set_line_spacing(ruler.inches(count.into(), per_inch.into()), machine);
            }
            Layout::MotionUnits { across, down } => {
                self.motion_units = MotionUnits { across, down };
            }

            Layout::Tab => self.tab(leading, machine),
            Layout::TabStops(stops) => self.set_tab_stops(stops, pen, in_macro, machine),
            Layout::Position(units) => move_to(ruler.along(units), machine),
            Layout::Move(units) => move_by(signed(units, |size| ruler.along(size)), machine),
            Layout::LineStart { .. } if press.in_page_mode() => {
                journal.no_effect(IN_PAGE_MODE, "use ESC $");
            }
            Layout::LineStart { print: true } if !press.line_is_empty() => {
                press.line_feed(leading, journal);
            }
            Layout::LineStart { .. } => press.clear_line(),

            Layout::Justify(side) => {
                change_at_line_start(machine, |format| format.justification = justification(side));
            }
            Layout::UpsideDown(on) => {
                change_at_line_start(machine, |format| format.upside_down = on);
            }
            Layout::LeftMargin(units) => {
                let most = spec.largest_left_margin.min(spec.width);
                let dots = journal.clamp("margin", ruler.across(units), most);
                change_at_line_start(machine, |format| format.left_margin = dots);
            }
            Layout::AreaWidth(units) => {
                change_at_line_start(machine, |format| format.area_width = ruler.across(units));
            }
            Layout::LeftMarginInCells(cells) => {
                let mut format = press.format();
                if let Some(dots) = margin_in_cells(cells, format.right_margin, pen, machine) {
                    format.left_margin = dots;
                    machine.press.set_format(format);
                }
            }
            Layout::RightMarginInCells(cells) => {
                let mut format = press.format();
                if let Some(dots) = margin_in_cells(cells, format.left_margin, pen, machine) {
                    format.right_margin = dots;
                    machine.press.set_format(format);
                }
            }
            // It belongs with the modes of characters, and is carried out with them.
            Layout::AlignTops(_) => {}
            Layout::TurnReceipt(start) => turned::switch(start, machine),
        }
    }

    fn set_line_spacing(&mut self, dots: usize, machine: &mut Machine) {
        let most = machine.spec.longest_feed;
        let taken = machine.journal.clamp("line spacing", dots, most);
        self.line_spacing.set(taken, machine);
        if machine.spec.line_spacing == LineSpacing::Gap {
            machine.journal.note(|| Effect::LineGap(dots));
        }
    }

    fn set_tab_stops(&mut self, stops: &[u8], pen: &Pen, in_macro: bool, machine: &mut Machine) {
        if turned::refuses_command(machine) {
            return;
        }
        let unit = match machine.spec.tab_unit {
            TabUnit::EnlargedCell => pen.cell_width(machine) * pen.narrow.scale.across,
            TabUnit::Cell => pen.cell_width(machine),
            TabUnit::EightDots => 8,
        };
        let last = machine.spec.last_tab;
        let count = stops.partition_point(|&stop| usize::from(stop) <= last);
        let in_dots = |&stop: &u8| usize::from(stop) * unit;
        self.tab_stops = stops[..count].iter().map(in_dots).collect();

        let journal = &mut machine.journal;
        let command = journal.command();
        let lacks_nul = !in_macro && journal.span().len() == command.bytes().len() + stops.len();
        let reason = if lacks_nul {
            "the bytes after them are ordinary data"
        } else if count < stops.len() {
            "the rest are too large"
        } else {
            return;
        };
        let most = machine.spec.tab_stops;
        journal.diagnose(
            Code::OutOfRange,
            format_args!("{command} set only {count} tab stops; {reason}"),
            format_args!("send at most {most} rising values up to {last}, and then NUL"),
        );
    }

    fn tab(&self, leading: Leading, machine: &mut Machine) {
        let Machine { press, journal, .. } = machine;
        let width = press.frame().width;
        let line_is_full = press.position() > 0 && press.position() >= width;
        if line_is_full && !self.tab_stops.is_empty() {
            press.line_feed(leading, journal);
        }
        match self.tab_stops.iter().find(|&&stop| stop > press.position()) {
            Some(&stop) => press.move_to(stop.min(width)),
            None => journal.no_effect("there is no tab stop ahead", "set tab stops with ESC D"),
        }
    }
}

fn justification(side: Side) -> Justification {
    match side {
        Side::Left => Justification::Left,
        Side::Centre => Justification::Centre,
        Side::Right => Justification::Right,
    }
}

/// Changes a setting that needs the start of a line. Page mode only remembers it.
fn change_at_line_start(machine: &mut Machine, change: impl FnOnce(&mut Format)) {
    let mut format = machine.press.format();
    change(&mut format);
    if machine.press.in_page_mode() || machine.press.at_line_start() {
        machine.press.set_format(format);
    } else if format != machine.press.format() {
        machine.ignore_mid_line(Loss::Setting);
    }
}

/// A margin in dots, if it leaves room to print beside the other margin.
fn margin_in_cells(cells: u8, other: usize, pen: &Pen, machine: &mut Machine) -> Option<usize> {
    let cell_width = pen.cell_width(machine);
    let most = machine.spec.width.saturating_sub(other + 1) / cell_width;
    if usize::from(cells) > most {
        let allowed = format_args!("0-{most}, which leaves room to print");
        machine.journal.refuse("a margin of", cells, allowed);
        return None;
    }
    Some(usize::from(cells) * cell_width)
}

/// `ESC $`.
fn move_to(x: usize, machine: &mut Machine) {
    let width = machine.press.frame().width;
    if !machine.spec.position_works_mid_line && machine.press.is_mid_line() {
        let command = machine.journal.command();
        machine.journal.diagnose(
            Code::IgnoredMidLine,
            format_args!(
                "on {}, {command} works only before a line has text, and was ignored",
                machine.spec.name
            ),
            "reach the column with spaces or HT",
        );
    } else if machine.spec.position_stops_at_edge {
        let x = machine.journal.clamp("position", x, width);
        machine.press.move_to(x);
    } else if x < width && x > machine.spec.largest_position {
        let allowed = format_args!("0-{}", machine.spec.largest_position);
        machine.journal.refuse("the position", x, allowed);
    } else if x == 0 || x < width {
        machine.press.move_to(x);
    } else {
        report_outside_area(x as isize, machine);
    }
}

/// `ESC \`. Unlike `ESC $`, it may end at the right edge, as a character may.
fn move_by(dots: isize, machine: &mut Machine) {
    if dots < 0 && !machine.spec.moves_left {
        let allowed = "only moves to the right";
        return machine
            .journal
            .refuse("a move of", format_args!("{dots} dots"), allowed);
    }
    let x = machine.press.position() as isize + dots;
    match usize::try_from(x) {
        Ok(x) if x <= machine.press.frame().width => machine.press.move_to(x),
        _ => report_outside_area(x, machine),
    }
}

fn report_outside_area(x: isize, machine: &mut Machine) {
    let command = machine.journal.command();
    let width = machine.press.frame().width;
    machine.journal.diagnose(
        Code::OutOfRange,
        format_args!("{command} was ignored: dot {x} is outside the print area"),
        format_args!("stay within the area's {width} dots"),
    );
}

/// `ESC d`.
fn feed_lines(lines: usize, leading: Leading, machine: &mut Machine) {
    let spec = &machine.spec;
    let has_own_line = spec.feed_line > 0;
    let per_line = if has_own_line {
        spec.feed_line
    } else {
        leading.rows_after(0)
    };
    let most = spec.dpi.dots(LONGEST_LINES_FEED_MM);
    let rows = machine.journal.clamp("feed", lines * per_line, most);
    // Where line spacing is a gap, the first line is as tall as what is on it.
    let by_gaps = leading.kind == LineSpacing::Gap && !has_own_line && lines > 0;
    let rows_for = |height: usize| {
        if by_gaps {
            rows.saturating_sub(per_line) + leading.rows_after(height)
        } else {
            rows.max(height)
        }
    };
    machine
        .press
        .end_line(lines, rows_for, &mut machine.journal);
}

fn feed_back(rows: usize, machine: &mut Machine) {
    let Machine { press, journal, .. } = machine;
    if press.in_page_mode() {
        return journal.no_effect(IN_PAGE_MODE, "move up the page with GS \\");
    }
    // The head prints a row at a time, so a waiting line moves the paper forward first.
    press.print_and_feed(0, journal);
    press.paper_mut().retreat(rows, journal);
}

/// Feeds to the first black mark below the line, or a fixed length on plain paper.
fn form_feed(machine: &mut Machine) {
    let paper = machine.press.paper();
    let marks = paper.rows_to_mark(0).zip(paper.mark_pitch());
    let plain_feed = machine.spec.form_feed;
    let rows_for = |height: usize| match marks {
        Some((to_mark, pitch)) => {
            let past_mark = height.max(1).saturating_sub(to_mark);
            to_mark + past_mark.next_multiple_of(pitch)
        }
        None => plain_feed.max(height),
    };
    machine.press.end_line(0, rows_for, &mut machine.journal);
}

fn feed_to_mark(machine: &mut Machine) {
    let [offset, _] = machine.nv.contents().mark_offsets;
    let Machine { press, journal, .. } = machine;
    if press.in_page_mode() {
        return journal.no_effect(IN_PAGE_MODE, "print the page with FF first");
    }
    if press.paper().mark_pitch().is_none() {
        return journal.no_effect(
            "the paper is taken to have no black marks",
            "describe marked paper with --mark-pitch MM, and do not choose continuous paper with \
             ESC c 0",
        );
    }
    press.print_and_feed(0, journal);
    let rows = press.paper().rows_to_mark(offset).unwrap_or(0);
    machine.advance(rows);
}

fn set_mark_offset(for_cut: bool, dots: u16, machine: &mut Machine) {
    if dots > LARGEST_MARK_OFFSET {
        let allowed = format_args!("0-{LARGEST_MARK_OFFSET}");
        return machine.journal.refuse("the offset", dots, allowed);
    }
    machine.nv.edit().mark_offsets[usize::from(for_cut)] = dots;
}
