//! Marks the runs of bytes that are the same as in the row above.

use wide::u8x16;

/// The marks of 64 bytes, lowest bit first. They are kept as bytes, so that one read can start at
/// any of them.
type Word = [u8; 8];

/// The least number of marks that [`Repeats::starting_at`] returns.
const VISIBLE: usize = 56;

/// One mark for each byte of a band. It is set if the byte is in a run that repeats the row above.
#[derive(Default)]
pub struct Repeats {
    words: Vec<Word>,
    stride: usize,
}

impl Repeats {
    /// Marks the runs of at least `shortest` bytes, which must be a power of two. A few bytes at
    /// each end of `lines` are never marked.
    pub fn mark(&mut self, lines: &[u8], stride: usize, shortest: usize) {
        self.stride = stride;
        self.words.clear();
        self.words.resize(lines.len() / 64 + 2, [0; 8]);
        let start = stride.next_multiple_of(64);
        let Some(below) = lines.get(start..) else {
            return;
        };
        let (below, _) = below.as_chunks();
        let (above, _) = lines[start - stride..].as_chunks();
        let pairs = below.iter().zip(above);
        for (word, (below, above)) in self.words[start / 64..].iter_mut().zip(pairs) {
            *word = compare(below, above);
        }
        // Shortening every run removes the short ones. The others are then lengthened again.
        let steps = (0..shortest.ilog2()).map(|power| 1 << power);
        steps.clone().for_each(|step| self.shorten(step));
        steps.for_each(|step| self.lengthen(step));
    }

    /// Removes `by` marks from the end of every run.
    fn shorten(&mut self, by: u32) {
        for index in 1..self.words.len() {
            let word = u64::from_le_bytes(self.words[index - 1]);
            let next = u64::from_le_bytes(self.words[index]);
            self.words[index - 1] = (word & (word >> by | next << (64 - by))).to_le_bytes();
        }
    }

    /// Adds `by` marks to the end of every run.
    fn lengthen(&mut self, by: u32) {
        let mut previous = 0;
        for bytes in &mut self.words {
            let word = u64::from_le_bytes(*bytes);
            *bytes = (word | word << by | previous >> (64 - by)).to_le_bytes();
            previous = word;
        }
    }

    /// How far back the row above is.
    pub fn stride(&self) -> usize {
        self.stride
    }

    /// The share of the bytes that are marked.
    pub fn share(&self) -> f32 {
        let marked: u32 = self
            .words
            .iter()
            .map(|&word| u64::from_le_bytes(word).count_ones())
            .sum();
        marked as f32 / (self.words.len() * 64) as f32
    }

    /// The marks of at least [`VISIBLE`] bytes from `position` on, lowest bit first.
    #[inline]
    pub fn starting_at(&self, position: usize) -> u64 {
        let bytes = self.words.as_flattened()[position / 8..].first_chunk();
        bytes.map_or(0, |&bytes| u64::from_le_bytes(bytes) >> (position % 8))
    }

    /// The first unmarked position from `position` on.
    #[inline]
    pub fn end_of_run(&self, mut position: usize) -> usize {
        loop {
            let marked = self.starting_at(position).trailing_ones() as usize;
            if marked < VISIBLE {
                return position + marked;
            }
            position += VISIBLE;
        }
    }
}

/// The numbers of rows after which a pattern may repeat. The first is the row above.
const PERIODS: [usize; 7] = [1, 2, 3, 4, 6, 8, 16];

/// How well the row at some distance matches. The greatest candidate is the best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    equal_bytes: u32,
    distance: usize,
}

/// The distance to the row that an ordered dither repeats. It is `None` unless that row matches
/// much better than the row above.
pub fn period(lines: &[u8], stride: usize) -> Option<usize> {
    let middle = lines.len() / 2;
    let try_distance = |distance: usize| {
        let (below, _) = lines[middle..].as_chunks();
        let (above, _) = lines[middle - distance..].as_chunks();
        let marks = below
            .iter()
            .zip(above)
            .map(|(below, above)| compare(below, above));
        let equal_bytes = marks
            .map(|word| u64::from_le_bytes(word).count_ones())
            .sum();
        Candidate {
            equal_bytes,
            distance,
        }
    };
    let distances = PERIODS.map(|rows| rows * stride).into_iter();
    let mut candidates = distances
        .filter(|&distance| distance <= middle)
        .map(try_distance);
    let row_above = candidates.next()?;
    let best = candidates.max()?;
    let is_much_better = best.equal_bytes > row_above.equal_bytes * 3 / 2;
    let is_common = best.equal_bytes as usize > lines.len() / 8;
    (is_much_better && is_common).then_some(best.distance)
}

/// A bit for each pair of equal bytes.
fn compare(below: &[u8; 64], above: &[u8; 64]) -> Word {
    let pairs = below.as_chunks().0.iter().zip(above.as_chunks().0);
    let masks = pairs.map(|(&below, &above)| {
        u8x16::from_array(below)
            .simd_eq(u8x16::from_array(above))
            .to_bitmask()
    });
    masks
        .rfold(0, |word, mask| word << 16 | u64::from(mask))
        .to_le_bytes()
}
