//! The paper in the printer: printing at the head, feeding, black marks and cutting.

use tallyroll_paper::{Canvas, REVERSE_WINDOW, Roll, Sink};

use super::line::Line;
use super::marks::Marks;
use super::setup::Setup;
use super::transcript::transcribe;
use super::watches::{Gap, Watches};
use super::watermark::Watermark;
use crate::journal::{Incident, Journal, cost};
use crate::span::Span;
use crate::{EventKind, Picture};

/// The longest receipt that can be held to print upside down.
const MOST_HELD_METRES: usize = 10;

pub(crate) struct Paper {
    setup: Setup,
    roll: Roll,
    /// The rows that earlier jobs fed, so that black marks keep their places.
    earlier_rows: usize,
    /// The cuts since power-on.
    cuts: usize,
    /// Whether the job has put any ink on the paper.
    inked: bool,
    /// The bytes of dots that the job has printed, until it prints red or grey.
    plain_bytes: Option<usize>,
    /// Whether the host has said that the paper has no black marks.
    ignores_marks: bool,
    watermark: Option<Watermark>,
    turned: Option<TurnedReceipt>,
    watches: Watches,
}

/// A receipt that is held until its end, to be printed upside down as a whole.
struct TurnedReceipt {
    marks: Marks,
    /// The command that began it.
    span: Span,
}

#[derive(Clone, Copy)]
pub(crate) struct Cut {
    pub partial: bool,
    /// The rows to feed past the blade first. `None` cuts without feeding to the blade.
    pub feed: Option<usize>,
    /// On marked paper, the rows from a black mark to the cut.
    pub mark_offset: u16,
}

impl Paper {
    pub(super) fn new(setup: Setup, sink: Option<Box<dyn Sink>>) -> Paper {
        Paper {
            setup,
            roll: Roll::new(setup.width, setup.split, sink),
            earlier_rows: 0,
            cuts: 0,
            inked: false,
            plain_bytes: Some(0),
            ignores_marks: false,
            watermark: None,
            turned: None,
            watches: Watches::default(),
        }
    }

    /// The rows that this job has fed.
    pub fn rows_fed(&self) -> usize {
        self.roll.travelled()
    }

    pub fn rows_since_power_on(&self) -> usize {
        self.earlier_rows + self.rows_fed()
    }

    pub fn cuts(&self) -> usize {
        self.cuts
    }

    /// Whether this job has moved the paper.
    pub fn has_moved(&self) -> bool {
        self.roll.has_fed()
    }

    /// Whether this job has put ink on the paper.
    pub fn has_ink(&self) -> bool {
        self.inked
    }

    /// Ends the job, and returns its paper.
    pub fn take_pictures(&mut self) -> Vec<Picture> {
        self.earlier_rows += self.rows_fed();
        self.inked = false;
        self.plain_bytes = Some(0);
        self.watches = Watches::default();
        let resolution = self.setup.resolution;
        let canvases = self.roll.finish().into_iter();
        canvases
            .map(|dots| Picture::new(dots, resolution))
            .collect()
    }

    fn rows_allowed(&self) -> usize {
        self.setup.most_rows.saturating_sub(self.rows_fed())
    }

    /// Prints rows as wide as the paper from the head down, without moving the paper.
    pub(super) fn print_band(
        &mut self,
        band: &Canvas,
        mut marks: Marks,
        upside_down: bool,
        journal: &mut Journal,
    ) {
        if upside_down {
            journal.spend(cost::of_dots(band) * cost::RESHAPED);
            marks.move_areas(|area| area.turned(2, band.width(), band.height()));
            let turned = band.map(|layer| layer.turned(2));
            return self.print_band(&turned, marks, false, journal);
        }
        journal.spend(marks.cost());
        let work = self.cost_of_rows(band.height(), band.has_tints());
        if !journal.spend(work) {
            return;
        }
        self.roll.print(band, self.rows_allowed());
        self.inked |= self.roll.rows_past_ink().is_some();
        self.watches.check_quiet_zones(&self.roll, journal);

        let top = self.roll.position() as isize;
        marks.move_areas(|area| area.moved(0, top));
        self.add_marks(marks, journal);
        self.print_watermark(band.height(), false, journal);
    }

    /// The first red or grey makes all the job's earlier rows dearer too, since its PNG changes.
    fn cost_of_rows(&mut self, rows: usize, tinted: bool) -> usize {
        let bytes = rows * self.setup.row_bytes();
        if let Some(plain_bytes) = &mut self.plain_bytes
            && !tinted
        {
            *plain_bytes += bytes;
            return bytes;
        }
        let earlier_bytes = self.plain_bytes.take().unwrap_or(0);
        (bytes + earlier_bytes) * cost::TINTED
    }

    fn add_marks(&mut self, marks: Marks, journal: &mut Journal) {
        if let Some(turned) = &mut self.turned {
            turned.marks.append(marks);
            return;
        }
        for symbol in &marks.symbols {
            self.watches.watch_symbol(symbol, &self.roll, journal);
        }
        transcribe(marks, &self.roll, self.setup.width, journal);
    }

    /// Adds empty lines to the report's text.
    pub(super) fn add_blank_lines(&mut self, count: usize, journal: &mut Journal) {
        if count > 0 && journal.spend(count * cost::TEXT_BYTE) {
            let marks = Marks {
                text: "\n".repeat(count),
                ..Marks::default()
            };
            self.add_marks(marks, journal);
        }
    }

    /// Remembers the blank rows that were just fed under a line of stripes, or that none were.
    pub(super) fn note_gap(&mut self, rows: usize, line_width: usize) {
        let gap = Gap {
            rows,
            end: self.roll.position(),
            line_width,
        };
        self.watches.set_gap((rows > 0).then_some(gap));
    }

    pub(super) fn check_gap_before(&self, line: &Line, journal: &mut Journal) {
        self.watches.check_gap_before(line, &self.roll, journal);
    }

    /// Feeds the paper. A line that is waiting is not printed.
    pub fn advance(&mut self, rows: usize, journal: &mut Journal) {
        let possible = rows.min(self.rows_allowed());
        self.print_watermark(possible, true, journal);
        if journal.is_stopped() {
            return;
        }
        self.roll.feed(possible);

        let dots_per_metre = self.setup.resolution.dots_per_metre();
        if possible < rows {
            let metres = self.setup.most_rows as f64 / dots_per_metre as f64;
            journal.stop(format_args!("needs more than {metres} m of paper"));
        } else if let Some(held) = self.roll.held()
            && held.len() > MOST_HELD_METRES * dots_per_metre
        {
            journal.stop(format_args!(
                "holds more than {MOST_HELD_METRES} m to print upside down"
            ));
        }
    }

    /// Pulls the paper back.
    pub fn retreat(&mut self, rows: usize, journal: &mut Journal) {
        let moved = self.roll.feed_back(rows);
        if moved < rows {
            journal.report(Incident::FedBackShort {
                moved,
                wanted: rows,
                most: REVERSE_WINDOW,
            });
        }
    }

    pub fn set_watermark(&mut self, watermark: Option<Watermark>) {
        self.watermark = watermark;
    }

    /// Switches the watermark on or off. Returns false if there is none.
    pub fn show_watermark(&mut self, on: bool) -> bool {
        if let Some(watermark) = &mut self.watermark {
            watermark.on = on;
        }
        self.watermark.is_some()
    }

    fn print_watermark(&mut self, rows: usize, feeding: bool, journal: &mut Journal) {
        let applies = |watermark: &Watermark| watermark.on && watermark.on_feeds == feeding;
        if rows == 0 || !self.watermark.as_ref().is_some_and(applies) {
            return;
        }
        let work = self.cost_of_rows(rows, true);
        if journal.spend(work)
            && let Some(watermark) = &self.watermark
        {
            let band = watermark.band(self.rows_since_power_on(), rows);
            self.roll.print_background(&band, self.rows_allowed());
            self.inked = true;
        }
    }

    pub fn ignore_marks(&mut self, ignored: bool) {
        self.ignores_marks = ignored;
    }

    /// The distance between black marks, if the paper has any and they are not ignored.
    pub fn mark_pitch(&self) -> Option<usize> {
        self.setup.mark_pitch.filter(|_| !self.ignores_marks)
    }

    /// The rows from the head to the next point that lies `offset` rows past a black mark.
    pub fn rows_to_mark(&self, offset: u16) -> Option<usize> {
        let pitch = self.mark_pitch()? as isize;
        let distance = offset as isize - self.rows_since_power_on() as isize;
        Some(distance.rem_euclid(pitch) as usize)
    }

    pub fn holds_turned_receipt(&self) -> bool {
        self.turned.is_some()
    }

    /// Holds all that follows, to print it upside down. `span` is the command that asks for that.
    pub fn begin_turned_receipt(&mut self, span: Span) {
        self.roll.hold();
        self.turned = Some(TurnedReceipt {
            marks: Marks::default(),
            span,
        });
    }

    pub fn print_turned_receipt(&mut self, journal: &mut Journal) {
        let (Some(turned), Some(rows)) = (self.turned.take(), self.roll.held()) else {
            return;
        };
        let top = rows.start as isize;
        let mut marks = turned.marks;
        marks.move_areas(|area| {
            let in_receipt = area.moved(0, -top);
            let turned = in_receipt.turned(2, self.setup.width, rows.len());
            turned.moved(0, top)
        });
        journal.spend(rows.len() * self.setup.row_bytes() * 2);
        self.roll.turn_held();
        // Quiet zones can be checked only before their rows are fed away.
        self.add_marks(marks, journal);
        self.roll.feed(rows.len());
    }

    pub fn discard_turned_receipt(&mut self, cause: &str, journal: &mut Journal) {
        let Some(turned) = self.turned.take() else {
            return;
        };
        if self.roll.held().is_some_and(|rows| !rows.is_empty()) {
            journal.report_at(turned.span, Incident::TurnedReceiptDiscarded { cause });
        }
        self.roll.discard_held();
    }

    pub(super) fn cut(&mut self, cut: Cut, journal: &mut Journal) {
        let to_mark = self.rows_to_mark(cut.mark_offset);
        let feed = to_mark.filter(|_| self.setup.cut_seeks_mark).or(cut.feed);
        let blade = self.setup.blade_distance;
        if let Some(rows) = feed {
            self.advance(rows, journal);
        } else if let Some(rows_past_ink) = self.roll.rows_past_ink()
            && rows_past_ink < blade
        {
            journal.report(Incident::CutAboveInk {
                rows_past_ink,
                blade,
            });
        }

        let ends_picture = self.setup.split && self.roll.position() > 0;
        let work = if ends_picture {
            cost::PICTURE
        } else {
            cost::CUT
        };
        if !journal.spend(work) {
            return;
        }
        self.roll.cut();
        self.cuts += 1;
        self.watches = Watches::default();
        journal.add_event(EventKind::Cut {
            partial: cut.partial || self.setup.partial_cuts_only,
        });
    }
}
