//! The paper that passes the print head.

use crate::output::Output;
use crate::{Bitmap, Canvas, Ink, Rect, Sink};

/// How far the paper can be fed back from the furthest it has been, in rows.
pub const REVERSE_WINDOW: usize = 1024;
/// The height of the dashed line and its margins, which show a cut within a picture.
pub const CUT_MARK_ROWS: usize = 9;
/// Rows leave the roll in batches. The first batches are short, because allocating memory slows a
/// short job. Later ones are long, so that the remaining rows are moved up less often.
const SHORTEST_BATCH: usize = REVERSE_WINDOW / 16;
const LONGEST_BATCH: usize = 3 * REVERSE_WINDOW;
/// The rows that are allocated at the start, which are enough for a usual receipt.
const RESERVED_ROWS: usize = 3 * REVERSE_WINDOW / 2;
/// The length of each dash in the mark of a cut.
const DASH_DOTS: usize = 8;

/// A roll of paper. Only the rows near the head stay as dots; the rest have left as pictures.
///
/// Rows are counted from the last cut. [`Roll::locate`] says where one is in the pictures.
pub struct Roll {
    output: Output,
    /// Whether each cut ends a picture.
    split: bool,
    /// The dots from row `start` on. All rows below the window are blank.
    window: Canvas,
    /// The first row that has not left the roll.
    start: usize,
    /// The row under the head.
    position: usize,
    /// The first row below all that was fed or printed.
    furthest: usize,
    /// The first row below all ink since the cut, or 0.
    ink_bottom: usize,
    /// The rows from this one on are held back, to be turned over or thrown away.
    held_from: Option<usize>,
    /// The number of finished pictures.
    pictures: usize,
    /// The rows of the current picture that earlier receipts and their cut marks take up.
    picture_top: usize,
    /// Whether the last cut still needs its mark. It gets one only if more paper follows.
    mark_due: bool,
    /// Rows fed before the last cut.
    cut_off: usize,
}

impl Roll {
    /// Fresh paper. With `split`, each cut ends a picture. Without a sink, pictures are kept for
    /// [`Roll::finish`].
    pub fn new(width: usize, split: bool, sink: Option<Box<dyn Sink>>) -> Roll {
        // A server has hundreds of rolls without a sink at once, so those reserve no memory.
        let room = if sink.is_some() { RESERVED_ROWS } else { 0 };
        Roll {
            output: Output::new(width, sink),
            split,
            window: Canvas::of(Bitmap::with_capacity(width, room), Ink::Black),
            start: 0,
            position: 0,
            furthest: 0,
            ink_bottom: 0,
            held_from: None,
            pictures: 0,
            picture_top: 0,
            mark_due: false,
            cut_off: 0,
        }
    }

    /// The row under the head.
    pub fn position(&self) -> usize {
        self.position
    }

    /// Rows from the start of the job to the head.
    pub fn travelled(&self) -> usize {
        self.cut_off + self.position
    }

    /// Whether the paper has moved in this job.
    pub fn has_fed(&self) -> bool {
        self.cut_off + self.furthest > 0
    }

    /// Rows from the last ink to the head, if this receipt has any.
    pub fn rows_past_ink(&self) -> Option<usize> {
        (self.ink_bottom > 0).then(|| self.position.saturating_sub(self.ink_bottom))
    }

    /// The number of the picture that a row of the current receipt goes into, and its row in that
    /// picture.
    pub fn locate(&self, row: usize) -> (usize, usize) {
        (self.pictures, self.picture_top + row)
    }

    /// Whether any dot of `outer` that is not in `inner` is inked. Rows that have left count as
    /// blank.
    pub fn has_ink_around(&self, inner: Rect, outer: Rect) -> bool {
        let up = -(self.start as isize);
        self.window
            .has_ink_around(inner.moved(0, up), outer.moved(0, up))
    }

    /// Prints at most `rows` of a canvas as wide as the paper, from the head down. The paper does
    /// not move.
    pub fn print(&mut self, band: &Canvas, rows: usize) {
        let rows = self.print_background(band, rows);
        if rows > 0 {
            self.ink_bottom = self.ink_bottom.max(self.position + rows);
        }
    }

    /// Like [`Roll::print`], for ink such as a watermark that a cut may go through. Returns the
    /// number of rows down to the last one with ink.
    pub fn print_background(&mut self, band: &Canvas, rows: usize) -> usize {
        let rows = rows.min(band.ink_bottom());
        if rows > 0 {
            let target = Rect::new(0, self.position - self.start, band.width(), rows);
            self.window
                .resize(self.window.height().max(target.bottom() as usize));
            self.window.draw(band, 0, target.y, target);
            self.furthest = self.furthest.max(self.position + rows);
        }
        rows
    }

    /// Moves the paper forward.
    pub fn feed(&mut self, rows: usize) {
        self.position += rows;
        self.furthest = self.furthest.max(self.position);
        let done = self
            .first_reachable_row()
            .min(self.held_from.unwrap_or(usize::MAX));
        let batch = (self.travelled() / 16).clamp(SHORTEST_BATCH, LONGEST_BATCH);
        if done >= self.start + batch {
            self.release(done);
        }
    }

    /// Moves the paper back by `rows`, or as far as it can go. Returns how far it moved.
    pub fn feed_back(&mut self, rows: usize) -> usize {
        let limit = self.first_reachable_row().max(self.held_from.unwrap_or(0));
        let moved = rows.min(self.position.saturating_sub(limit));
        self.position -= moved;
        moved
    }

    /// The first row that the paper can still be fed back to.
    fn first_reachable_row(&self) -> usize {
        self.furthest
            .saturating_sub(REVERSE_WINDOW)
            .min(self.position)
            .max(self.start)
    }

    /// Keeps all that is printed from here on, until [`Roll::turn_held`] or [`Roll::discard_held`].
    pub fn hold(&mut self) {
        self.held_from = Some(self.position);
    }

    /// The rows that are being held.
    pub fn held(&self) -> Option<std::ops::Range<usize>> {
        self.held_from.map(|from| from..self.position)
    }

    /// Prints the held rows again upside down, from where the hold began. The caller then feeds
    /// past them.
    pub fn turn_held(&mut self) {
        let Some(rows) = self.held() else { return };
        let area = Rect::new(0, rows.start - self.start, self.window.width(), rows.len());
        let turned = self.window.map(|layer| layer.cropped(area).turned(2));
        self.discard_held();
        self.print(&turned, rows.len());
    }

    /// Throws away the held rows, as if the paper had never moved.
    pub fn discard_held(&mut self) {
        let Some(from) = self.held_from.take() else {
            return;
        };
        self.window
            .resize(self.window.height().min(from - self.start));
        self.position = from;
        self.furthest = from;
        self.ink_bottom = self.ink_bottom.min(from);
    }

    /// Cuts at the head. A cut with no paper since the last one changes nothing.
    pub fn cut(&mut self) {
        let length = self.position;
        if length == 0 {
            return;
        }
        self.release(length);
        if self.split {
            self.end_picture();
        } else {
            self.picture_top += length + CUT_MARK_ROWS;
            self.mark_due = true;
        }
        self.cut_off += length;
        self.furthest -= length;
        self.ink_bottom = self.ink_bottom.saturating_sub(length);
        self.start = 0;
        self.position = 0;
    }

    /// Ends the job, leaving fresh paper. Returns the pictures, if they were kept.
    ///
    /// A job that fed no paper gives one blank row. When splitting, blank paper after the last cut
    /// gives no picture.
    pub fn finish(&mut self) -> Vec<Canvas> {
        self.discard_held();
        let length = self.furthest;
        if length == 0 && self.mark_due {
            self.end_picture();
        } else if self.pictures == 0 || self.ink_bottom > 0 {
            self.release(length.max(1));
            self.end_picture();
        }
        self.reset();
        self.output.take()
    }

    /// Goes back to the start of fresh paper.
    fn reset(&mut self) {
        self.window.reset(0);
        self.start = 0;
        self.position = 0;
        self.furthest = 0;
        self.ink_bottom = 0;
        self.pictures = 0;
        self.picture_top = 0;
        self.mark_due = false;
        self.cut_off = 0;
    }

    fn end_picture(&mut self) {
        self.output.end_picture();
        self.pictures += 1;
    }

    /// Passes the rows above `end` to the output.
    fn release(&mut self, end: usize) {
        if std::mem::take(&mut self.mark_due) {
            self.output
                .rows(&cut_mark(self.window.width()), 0..CUT_MARK_ROWS);
        }
        let count = end - self.start;
        let inked = count.min(self.window.height());
        self.output.rows(&self.window, 0..inked);
        self.output.blank(count - inked);
        self.window.drop_rows(count);
        self.start = end;
    }
}

/// The rows that stand for a cut within a roll.
pub fn cut_mark(width: usize) -> Canvas {
    let mut mark = Canvas::new(width, CUT_MARK_ROWS);
    for x in (DASH_DOTS / 2..width).step_by(2 * DASH_DOTS) {
        mark.layer(Ink::Black)
            .fill(Rect::new(x, CUT_MARK_ROWS / 2, DASH_DOTS, 1));
    }
    mark
}
