//! The commands that print lines, feed paper and move the print position.

use tallyroll_escpos::Layout;

use super::Engine;
use super::modes::Modes;
use crate::model::spec::{Alignment, LineSpacing, TabUnit};

/// The most that `ESC d` feeds: 1,016 mm.
const LONGEST_LINES_FEED: usize = 8128;
/// The most that `GS ( F` takes.
const LARGEST_MARK_OFFSET: u16 = 1700;

impl Engine {
    pub(super) fn layout_command(&mut self, command: Layout<'_>) {
        match command {
            Layout::LineFeed => self.line_feed(),
            Layout::CarriageReturn => {}
            Layout::Tab => self.tab(),
            Layout::Feed(units) => {
                let rows = self.clamp(
                    "feed",
                    self.dots_between_lines(units),
                    self.spec.longest_feed,
                );
                self.end_line(0, |_, height| rows.max(height));
            }
            Layout::FeedLines(lines) => self.feed_lines(lines.into()),
            Layout::FeedBack(units) => self.feed_back(self.dots_down(units)),
            Layout::FeedBackLines(lines) => {
                self.feed_back(usize::from(lines) * self.rows_for_line(0))
            }
            Layout::FormFeed => self.end_line(0, |engine, height| {
                match engine.rows_to_mark(0).zip(engine.options.mark_pitch) {
                    Some((rows, pitch)) => {
                        rows + height.max(1).saturating_sub(rows).next_multiple_of(pitch)
                    }
                    None => engine.spec.form_feed.max(height),
                }
            }),
            Layout::FeedToMark => self.feed_to_mark(),
            Layout::MarkOffset { dots, .. } if dots > LARGEST_MARK_OFFSET => {
                self.refuse("the offset", dots, format_args!("0-{LARGEST_MARK_OFFSET}"));
            }
            Layout::MarkOffset { for_cut, dots } => {
                self.options.nv.edit().mark_offsets[usize::from(for_cut)] = dots
            }
            Layout::MarkedPaper(marked) => self.paper.ignores_marks = !marked,
            Layout::DefaultLineSpacing => self.spacing_mut().line = self.spec.default_line_spacing,
            Layout::LineSpacing(units) => self.set_line_spacing(self.dots_between_lines(units)),
            Layout::LineSpacingInInches { count, per_inch } => {
                self.set_line_spacing(self.inches_to_dots(count.into(), per_inch.into()));
            }
            Layout::TabStops(stops) => self.set_tab_stops(stops),
            Layout::Position(units) => self.move_to(self.dots_along(units) as isize, true),
            Layout::Move(units) => {
                let dots =
                    self.dots_along(units.unsigned_abs()) as isize * isize::from(units.signum());
                self.move_to(self.line.x as isize + dots, false);
            }
            Layout::LineStart { .. } if self.page.is_some() => {
                self.no_effect("the printer is in page mode", "use ESC $")
            }
            Layout::LineStart { print: true } if !self.line.is_empty() => self.line_feed(),
            Layout::LineStart { .. } => self.line.clear(),

            Layout::Justify(side) => self.set_at_line_start(|modes| &mut modes.justification, side),
            Layout::LeftMargin(units) => {
                let most = self.spec.largest_left_margin.min(self.spec.width);
                let dots = self.clamp("margin", self.dots_across(units), most);
                self.set_at_line_start(|modes| &mut modes.left_margin, dots);
            }
            Layout::AreaWidth(units) => {
                self.set_at_line_start(|modes| &mut modes.area_width, self.dots_across(units))
            }
            Layout::LeftMarginInCells(cells) => {
                if let Some(dots) = self.margin_in_cells(cells, self.modes.right_margin) {
                    self.modes.left_margin = dots;
                }
            }
            Layout::RightMarginInCells(cells) => {
                if let Some(dots) = self.margin_in_cells(cells, self.modes.left_margin) {
                    self.modes.right_margin = dots;
                }
            }
            Layout::MotionUnits { across, down } => self.modes.motion_units = [across, down],

            Layout::UpsideDown(on) => self.set_at_line_start(|modes| &mut modes.upside_down, on),
            Layout::AlignTops(tops) => {
                self.modes.alignment = if tops {
                    Alignment::Top
                } else {
                    self.spec.alignment
                }
            }
            Layout::TurnReceipt(start) => self.turn_receipt(start),
        }
    }

    /// Whether standard mode's line has no data, and its position has not moved.
    pub(super) fn at_line_start(&self) -> bool {
        self.page.is_none() && self.line.is_empty() && self.line.x == 0
    }

    /// Changes a setting of standard mode. Page mode only remembers it.
    fn set_at_line_start<T: PartialEq>(&mut self, setting: fn(&mut Modes) -> &mut T, value: T) {
        if self.page.is_some() || self.at_line_start() {
            *setting(&mut self.modes) = value;
        } else if *setting(&mut self.modes) != value {
            self.ignore_mid_line(false);
        }
    }

    /// Prints the line and feeds what `rows` says for its height. The text gets `lines` lines, counting this one.
    fn end_line(&mut self, lines: usize, rows: impl FnOnce(&Engine, usize) -> usize) {
        if self.page.is_some() {
            let rows = rows(self, 0);
            return self.next_page_line(rows);
        }
        let blank_lines = lines.saturating_sub((!self.line.is_empty()).into());
        let stripes_only = self.line.runs.is_empty() && !self.line.stripes.is_empty();
        let width = self.line.width();
        let height = self.print_line();
        let rows = rows(self, height);
        self.add_blank_lines(blank_lines);
        self.advance(rows);
        self.note_feed(
            stripes_only && lines <= 1,
            width,
            rows.saturating_sub(height),
        );
    }

    /// What LF feeds after a line of this height; 0 is an empty line.
    fn rows_for_line(&self, height: usize) -> usize {
        match self.spec.line_spacing {
            LineSpacing::Pitch => self.spacing().line.max(height),
            LineSpacing::Gap if height == 0 => self.font().height() as usize + self.spacing().line,
            LineSpacing::Gap => height + self.spacing().line,
        }
    }

    pub(super) fn line_feed(&mut self) {
        self.end_line(1, Engine::rows_for_line);
    }

    fn feed_lines(&mut self, lines: usize) {
        let per_line = if self.spec.feed_line > 0 {
            self.spec.feed_line
        } else {
            self.rows_for_line(0)
        };
        let rows = self.clamp("feed", lines * per_line, LONGEST_LINES_FEED);
        // With gaps, the first line is as tall as what is on it.
        let by_gaps =
            self.spec.line_spacing == LineSpacing::Gap && self.spec.feed_line == 0 && lines > 0;
        self.end_line(lines, |engine, height| {
            if by_gaps {
                rows.saturating_sub(per_line) + engine.rows_for_line(height)
            } else {
                rows.max(height)
            }
        });
    }

    /// The head prints a row at a time, so a pending line moves the paper forward first.
    fn feed_back(&mut self, rows: usize) {
        if self.page.is_some() {
            return self.no_effect("the printer is in page mode", "move up the page with GS \\");
        }
        self.end_line(0, |_, height| height);
        self.retreat(rows);
    }

    fn feed_to_mark(&mut self) {
        let offset = self.nv().contents().mark_offsets[0];
        if self.page.is_some() {
            return self.no_effect(
                "the printer is in page mode",
                "print the page with FF first",
            );
        }
        if self.rows_to_mark(offset).is_none() {
            let hint = "describe marked paper with --mark-pitch MM, and do not choose continuous paper with ESC c 0";
            return self.no_effect("the paper is taken to have no black marks", hint);
        }
        self.end_line(0, |_, height| height);
        self.advance(self.rows_to_mark(offset).unwrap_or(0));
    }

    fn set_line_spacing(&mut self, dots: usize) {
        self.spacing_mut().line = self.clamp("line spacing", dots, self.spec.longest_feed);
        if self.spec.line_spacing == LineSpacing::Gap {
            self.log
                .note(|| format!("gap of {dots} dots between lines"));
        }
    }

    fn cell_width(&self) -> usize {
        self.font().width() as usize + self.spacing().character
    }

    fn margin_in_cells(&mut self, cells: u8, other_margin: usize) -> Option<usize> {
        let most = (self.spec.width.saturating_sub(other_margin + 1)) / self.cell_width();
        if usize::from(cells) > most {
            self.refuse(
                "a margin of",
                cells,
                format_args!("0-{most}, which leaves room to print"),
            );
            return None;
        }
        Some(usize::from(cells) * self.cell_width())
    }

    fn set_tab_stops(&mut self, stops: &[u8]) {
        if self.refused_while_turned() {
            return;
        }
        let unit = match self.spec.tab_unit {
            TabUnit::EnlargedCell => self.cell_width() * self.modes.narrow.across,
            TabUnit::Cell => self.cell_width(),
            TabUnit::EightDots => 8,
        };
        let (taken, refused) =
            stops.split_at(stops.partition_point(|&stop| usize::from(stop) <= self.spec.last_tab));
        self.modes.tab_stops = taken.iter().map(|&stop| usize::from(stop) * unit).collect();
        let ended_early = !self.macros.running && self.span.len() == self.name.1 + stops.len();
        if ended_early || !refused.is_empty() {
            let (count, most, last) = (taken.len(), self.spec.tab_stops, self.spec.last_tab);
            let rest = if ended_early {
                "the bytes after them are ordinary data"
            } else {
                "the rest are too large"
            };
            diagnose!(
                self,
                OutOfRange,
                ("{} set only {count} tab stops; {rest}", self.name()),
                ("send at most {most} rising values up to {last}, and then NUL")
            );
        }
    }

    fn tab(&mut self) {
        let width = self.frame().width;
        if self.line.x >= width && self.line.x > 0 && !self.modes.tab_stops.is_empty() {
            self.line_feed();
        }
        match self
            .modes
            .tab_stops
            .iter()
            .find(|&&stop| stop > self.line.x)
        {
            Some(&stop) => self.line.move_to(stop.min(width)),
            None => self.no_effect("there is no tab stop ahead", "set tab stops with ESC D"),
        }
    }

    /// A relative move may end at the right edge, as a character does.
    fn move_to(&mut self, x: isize, absolute: bool) {
        let width = self.frame().width;
        if absolute && self.spec.position_stops_at_edge {
            let x = self.clamp("position", x as usize, width);
            self.line.move_to(x);
        } else if x == 0 || (0..width as isize + isize::from(!absolute)).contains(&x) {
            self.line.move_to(x as usize);
        } else {
            diagnose!(
                self,
                OutOfRange,
                (
                    "{} was ignored: dot {x} is outside the print area",
                    self.name()
                ),
                ("stay within the area's {width} dots")
            );
        }
    }
}
