//! Limits on paper and work, since a few bytes can ask for kilometres or hours.
//!
//! Work is counted, not timed, so a job stops at the same byte on every machine. One unit is about one byte of dots.

use tallyroll_paper::Canvas;

use super::Engine;
use crate::Options;
use crate::options::DOTS_PER_METRE;

const STREAMED_ROWS: usize = 1000 * DOTS_PER_METRE;
/// 100 m of 80 mm paper.
const KEPT_BYTES: usize = 100 * DOTS_PER_METRE * 72;

/// The work that any job may do, and the more that each byte of it earns.
const BASE_WORK: u64 = 400_000_000;
const WORK_PER_BYTE: u64 = 160;

pub(super) mod cost {
    pub const CHARACTER: usize = 32;
    pub const MACRO_COMMAND: usize = 40;
    /// The parser tries every value of a refused parameter, to say which it would take.
    pub const REFUSED_MACRO_COMMAND: usize = 400;
    /// Entries in the report take memory.
    pub const EVENT: usize = 1000;
    pub const PLACEMENT: usize = 400;
    /// Its mark takes rows that are not paper.
    pub const CUT: usize = 4000;
    /// With `--split`, each is a file.
    pub const PICTURE: usize = 30_000;
    /// For each byte of dots in a picture that has red or grey.
    pub const TINTED: usize = 12;
    /// For each byte of dots that is enlarged or turned.
    pub const RESHAPED: usize = 6;
    /// A damaged BMP file may be decoded to its promised size before it is refused.
    pub const UNREADABLE_PICTURE: usize = 10_000_000;
    pub const SYMBOL: usize = 3000;
    pub const ENCODED_BYTE: usize = 1200;
    pub const ENCODED_MODULE: usize = 20;
}

/// The most glyphs and stripes in a line, or entries in a page. Only printing over and over gets near.
pub(super) const MOST_BUFFERED: usize = 50_000;

pub(super) struct Limits {
    pub most_rows: usize,
    pub exceeded: bool,
    base_work: u64,
    work: u64,
    job_start: usize,
    input: usize,
    /// The bytes of dots printed while the job has had no red or grey, or `None` once it has.
    plain_dots: Option<usize>,
}

impl Limits {
    pub fn new(options: &Options, width: usize, streamed: bool) -> Limits {
        let default = if streamed {
            STREAMED_ROWS
        } else {
            KEPT_BYTES / width.div_ceil(8).max(72)
        };
        let most_rows = options.most_rows.unwrap_or(default);
        let base_work = BASE_WORK * most_rows.div_ceil(STREAMED_ROWS) as u64;
        Limits {
            most_rows,
            exceeded: false,
            base_work,
            work: 0,
            job_start: 0,
            input: 0,
            plain_dots: Some(0),
        }
    }

    pub fn start_job(&mut self, offset: usize) {
        (self.exceeded, self.work, self.plain_dots) = (false, 0, Some(0));
        (self.job_start, self.input) = (offset, offset);
    }

    pub fn note_input(&mut self, end: usize) {
        self.input = end;
    }
}

pub(super) fn dot_bytes(canvas: &Canvas) -> usize {
    canvas.width().div_ceil(8) * canvas.height() * canvas.layers().count()
}

impl Engine {
    /// Counts work, and returns whether the job may go on.
    pub(super) fn spend(&mut self, units: usize) -> bool {
        let limits = &mut self.limits;
        limits.work += units as u64;
        if limits.work
            > limits.base_work
                + WORK_PER_BYTE * limits.input.saturating_sub(limits.job_start) as u64
        {
            self.exceed("asks for far more work than a real job of its size");
        }
        !self.limits.exceeded
    }

    /// Counts the work of printing some rows. The first red or grey makes all the earlier rows dearer too.
    pub(super) fn spend_on_rows(&mut self, rows: usize, tinted: bool) -> bool {
        let bytes = rows * self.spec.width.div_ceil(8);
        let units = match self.limits.plain_dots {
            Some(earlier) if !tinted => {
                self.limits.plain_dots = Some(earlier + bytes);
                bytes
            }
            _ => (bytes + self.limits.plain_dots.take().unwrap_or(0)) * cost::TINTED,
        };
        self.spend(units)
    }

    pub(super) fn exceed_paper(&mut self) {
        self.exceed(&format!(
            "needs more than {} m of paper",
            self.limits.most_rows as f64 / DOTS_PER_METRE as f64
        ));
    }

    pub(super) fn exceed(&mut self, what: &str) {
        if !std::mem::replace(&mut self.limits.exceeded, true) {
            diagnose!(
                self,
                LimitExceeded,
                ("the job {what}, and was stopped here; what it had printed is kept"),
                ("look for a runaway feed, macro or loop; if the job is meant so, raise --max-paper or divide it")
            );
        }
    }
}
