//! The limit on work, since a few bytes can ask for hours of it.
//!
//! Work is counted, not timed, so a job stops at the same byte on every machine. One unit is about
//! the work of printing one byte of dots.

/// The work that any job may do, for each kilometre of paper that it is allowed.
const BASE_WORK: u64 = 400_000_000;
/// The further work that each byte of a job earns.
const WORK_PER_BYTE: u64 = 160;

/// What things cost, in units of work.
pub(crate) mod cost {
    use tallyroll_paper::Canvas;

    pub const CHARACTER: usize = 32;
    /// A cell that is enlarged, turned or has a second ink, before its dots are counted.
    pub const STYLED_CELL: usize = 300;
    pub const MACRO_COMMAND: usize = 40;
    /// The parser tries every value of a refused parameter, to say which it would take.
    pub const REFUSED_MACRO_COMMAND: usize = 400;

    // What stays in the report takes memory.
    pub const EVENT: usize = 1000;
    pub const PLACEMENT: usize = 400;
    pub const PLACED_CELL: usize = 120;
    pub const TEXT_BYTE: usize = 8;
    pub const REPLY_BYTE: usize = 40;

    /// The dashed line of a cut takes rows that are not paper.
    pub const CUT: usize = 4000;
    /// With `--split`, each picture is a file.
    pub const PICTURE: usize = 30_000;
    /// For each byte of dots in a picture that has red or grey.
    pub const TINTED: usize = 12;
    /// For each byte of dots that is enlarged or turned.
    pub const RESHAPED: usize = 6;
    /// For each entry of a page when the page is printed.
    pub const PRINTED_ENTRY: usize = 20;
    /// For each entry of a page, and each byte of its text, when an area is erased.
    pub const SEARCHED_ENTRY: usize = 4;
    /// For each stored graphic, when the free memory is added up.
    pub const STORED_GRAPHIC: usize = 8;
    /// A damaged BMP file may be decoded to its promised size before it is refused.
    pub const UNREADABLE_PICTURE: usize = 10_000_000;

    pub const SYMBOL: usize = 3000;
    pub const ENCODED_BYTE: usize = 1200;
    pub const ENCODED_MODULE: usize = 20;
    pub const DRAWN_MODULE: usize = 5;

    /// The cost of copying some dots.
    pub fn of_dots(canvas: &Canvas) -> usize {
        canvas.width().div_ceil(8) * canvas.height() * canvas.layers().count()
    }

    /// The cost of encoding a symbol's data. No symbol holds more than 8,000 bytes.
    pub fn of_encoding(data: &[u8]) -> usize {
        SYMBOL + data.len().min(8000) * ENCODED_BYTE
    }
}

pub(crate) struct Budget {
    pub(super) stopped: bool,
    base: u64,
    spent: u64,
    job_start: usize,
    /// The offset that the job has been read to.
    input_end: usize,
}

impl Budget {
    /// The budget of a job that may feed this many kilometres, rounded up.
    pub fn new(kilometres: usize) -> Budget {
        Budget {
            stopped: false,
            base: BASE_WORK * kilometres as u64,
            spent: 0,
            job_start: 0,
            input_end: 0,
        }
    }

    pub(super) fn start_job(&mut self, offset: usize) {
        self.stopped = false;
        self.spent = 0;
        self.job_start = offset;
        self.input_end = offset;
    }

    pub(super) fn earn_up_to(&mut self, input_end: usize) {
        self.input_end = input_end;
    }

    /// Returns whether the work is still within the budget.
    pub(super) fn spend(&mut self, units: usize) -> bool {
        self.spent += units as u64;
        let bytes_read = self.input_end.saturating_sub(self.job_start) as u64;
        self.spent <= self.base + WORK_PER_BYTE * bytes_read
    }
}
