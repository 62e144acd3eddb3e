//! Printing on the roll and moving it: limits, black marks, the watermark and the upside-down receipt.

use tallyroll_escpos::Cut;
use tallyroll_paper::{Canvas, REVERSE_WINDOW};

use super::limits::cost;
use super::transcript::Marks;
use super::{Engine, Span};
use crate::EventKind;

/// The longest receipt that can be held to print upside down: 10 m.
const MOST_HELD_ROWS: usize = 80_000;

#[derive(Default)]
pub(super) struct PaperState {
    pub just_cut: bool,
    /// Whether the job has put any ink on the paper.
    pub inked: bool,
    /// `ESC c 0` has declared the paper continuous.
    pub ignores_marks: bool,
    pub watermark: Option<Watermark>,
    /// The marks of an upside-down receipt that is being held, and the command that began it.
    turned: Option<(Marks, Span)>,
    /// The rows that earlier jobs fed, so that black marks keep their places.
    earlier_rows: usize,
}

pub(super) struct Watermark {
    /// As wide as the paper.
    pub pattern: Canvas,
    pub on: bool,
    /// Whether blank feeds get it too, or only printed rows.
    pub on_feeds: bool,
    pub first_row: usize,
}

impl PaperState {
    pub fn start_job(&mut self, rows_fed: usize) {
        self.earlier_rows += rows_fed;
        self.inked = false;
    }
}

impl Engine {
    fn rows_left(&self) -> usize {
        self.limits.most_rows.saturating_sub(self.roll.travelled())
    }

    pub(super) fn rows_since_power_on(&self) -> usize {
        self.paper.earlier_rows + self.roll.travelled()
    }

    /// Prints rows as wide as the paper from the head down, without moving the paper.
    pub(super) fn print_band(&mut self, band: &Canvas, mut marks: Marks, upside_down: bool) {
        let turned;
        let band = if upside_down {
            self.spend(super::limits::dot_bytes(band) * cost::RESHAPED);
            marks.move_areas(|area| area.turned(2, band.width(), band.height()));
            turned = band.map(|layer| layer.turned(2));
            &turned
        } else {
            band
        };
        self.spend(marks.cost());
        if !self.spend_on_rows(band.height(), band.has_tints()) {
            return;
        }
        self.roll.print(band, self.rows_left());
        self.paper.inked |= self.roll.rows_past_ink().is_some();
        self.check_quiet_zones();
        marks.move_areas(|area| area.moved(0, self.roll.position() as isize));
        self.add_marks(marks);
        self.print_watermark(band.height(), false);
    }

    fn add_marks(&mut self, marks: Marks) {
        match &mut self.paper.turned {
            Some((held, _)) => held.append(marks),
            None => self.transcribe(marks),
        }
    }

    pub(super) fn add_blank_lines(&mut self, count: usize) {
        if count > 0 && self.spend(count * 8) {
            self.add_marks(Marks {
                text: "\n".repeat(count),
                ..Marks::default()
            });
        }
    }

    pub(super) fn advance(&mut self, rows: usize) {
        let possible = rows.min(self.rows_left());
        self.print_watermark(possible, true);
        if self.limits.exceeded {
            return;
        }
        self.roll.feed(possible);
        if possible < rows {
            self.exceed_paper();
        } else if self
            .roll
            .held()
            .is_some_and(|held| held.len() > MOST_HELD_ROWS)
        {
            self.exceed("holds more than 10 m to print upside down");
        }
    }

    pub(super) fn retreat(&mut self, rows: usize) {
        let moved = self.roll.feed_back(rows);
        if moved < rows {
            diagnose!(
                self,
                OutOfRange,
                ("{} fed back {moved} dots, not {rows}", self.name()),
                ("go back no further than the last cut, or than {REVERSE_WINDOW} dots")
            );
        }
    }

    fn print_watermark(&mut self, rows: usize, feeding: bool) {
        let applies = |mark: &Watermark| mark.on && mark.on_feeds == feeding && rows > 0;
        if !self.paper.watermark.as_ref().is_some_and(applies) || !self.spend_on_rows(rows, true) {
            return;
        }
        let Some(Watermark {
            pattern, first_row, ..
        }) = &self.paper.watermark
        else {
            return;
        };
        let phase = (self.rows_since_power_on() as isize - *first_row as isize)
            .rem_euclid(pattern.height() as isize);
        let mut band = Canvas::new(self.spec.width, rows);
        for top in (-phase..rows as isize).step_by(pattern.height()) {
            band.draw(pattern, 0, top, band.bounds());
        }
        self.roll.print_background(&band, self.rows_left());
        self.paper.inked = true;
    }

    /// The rows from the head to the next point that lies `offset` rows past a black mark, on marked paper.
    pub(super) fn rows_to_mark(&self, offset: u16) -> Option<usize> {
        let pitch = self
            .options
            .mark_pitch
            .filter(|_| !self.paper.ignores_marks)?;
        Some(
            (usize::from(offset) as isize - self.rows_since_power_on() as isize)
                .rem_euclid(pitch as isize) as usize,
        )
    }

    pub(super) fn turn_receipt(&mut self, start: bool) {
        match (start, self.paper.turned.is_some()) {
            _ if !self.at_line_start() => self.ignore_mid_line(false),
            (true, false) => {
                self.roll.hold();
                self.paper.turned = Some((Marks::default(), self.span.clone()));
            }
            (false, true) => self.print_turned_receipt(),
            (true, true) => self.no_effect(
                "an upside-down receipt has already begun",
                "end that one first",
            ),
            (false, false) => self.no_effect(
                "no upside-down receipt has begun",
                "start one with GS ( z 2 0 48 83",
            ),
        }
    }

    /// Whether the current command must be ignored because an upside-down receipt is being held. If so, says so.
    pub(super) fn refused_while_turned(&mut self) -> bool {
        if self.paper.turned.is_some() {
            diagnose!(
                self,
                UnsupportedCommand,
                ("{} does nothing within an upside-down receipt", self.name()),
                ("send it before GS ( z starts the receipt")
            );
        }
        self.paper.turned.is_some()
    }

    fn print_turned_receipt(&mut self) {
        let (Some((mut marks, _)), Some(rows)) = (self.paper.turned.take(), self.roll.held())
        else {
            return;
        };
        let (top, width) = (rows.start as isize, self.spec.width);
        marks.move_areas(|area| {
            area.moved(0, -top)
                .turned(2, width, rows.len())
                .moved(0, top)
        });
        self.spend(rows.len() * width.div_ceil(8) * 2);
        self.roll.turn_held();
        // Quiet zones can be checked only until their rows have left.
        self.transcribe(marks);
        self.roll.feed(rows.len());
    }

    pub(super) fn discard_turned_receipt(&mut self, cause: &str) {
        let Some((_, span)) = self.paper.turned.take() else {
            return;
        };
        if self.roll.held().is_some_and(|rows| !rows.is_empty()) {
            diagnose!(self, UnprintedData, ("the upside-down receipt was never printed: {cause} while it was held"),
                ("end it with GS ( z 2 0 48 69, or with a cut"), at span);
        }
        self.roll.discard_held();
    }

    pub(super) fn cut(&mut self, cut: Cut) {
        if self.is_mid_line() {
            return self.ignore_mid_line(false);
        }
        self.print_turned_receipt();
        if self.page_is_waiting() {
            diagnose!(
                self,
                CutTooEarly,
                ("the cut came while a page was waiting, so it falls above that page"),
                ("print the page with FF first")
            );
        }
        let to_mark = self
            .rows_to_mark(self.nv().contents().mark_offsets[1])
            .filter(|_| self.spec.cut_seeks_mark);
        let blade = self.spec.blade_distance;
        match (to_mark, cut.feed, self.roll.rows_past_ink()) {
            (Some(rows), ..) => self.advance(rows),
            (_, Some(units), _) => self.advance(self.dots_down(units).min(self.spec.longest_feed)),
            (_, _, Some(rows)) if rows < blade => diagnose!(
                self,
                CutTooEarly,
                ("the last ink is {rows} dots past the head and the blade {blade}, so on paper the cut falls above the end of the receipt"),
                (
                    "cut with GS V 66 0, which feeds to the blade first, or feed {} more dots",
                    blade - rows
                )
            ),
            _ => {}
        }
        if self.spend(if self.options.split && self.roll.position() > 0 {
            cost::PICTURE
        } else {
            cost::CUT
        }) {
            self.roll.cut();
            self.suspicions.forget_positions();
            self.paper.just_cut = true;
            self.event(EventKind::Cut {
                partial: cut.partial || self.spec.partial_cuts_only,
            });
        }
    }
}
