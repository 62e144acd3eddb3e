//! A light picture that repeats down the paper, behind what is printed.

use tallyroll_paper::Canvas;

pub(crate) struct Watermark {
    /// As wide as the paper.
    pub pattern: Canvas,
    pub on: bool,
    /// Whether it is printed as the paper feeds, so also on blank paper, or only with printed rows.
    pub on_feeds: bool,
    /// The row since power-on where the pattern starts.
    pub first_row: usize,
}

impl Watermark {
    /// Its dots for so many `rows`, from the row `top` since power-on.
    pub(super) fn band(&self, top: usize, rows: usize) -> Canvas {
        let period = self.pattern.height();
        let phase = (top as isize - self.first_row as isize).rem_euclid(period as isize);
        let mut band = Canvas::new(self.pattern.width(), rows);
        for y in (-phase..rows as isize).step_by(period) {
            band.draw(&self.pattern, 0, y, band.bounds());
        }
        band
    }
}
