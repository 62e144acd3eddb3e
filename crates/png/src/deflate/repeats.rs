//! Marks the runs of bytes that are the same as in the row above.

use wide::u8x16;

/// Eight bytes of marks, lowest bit first. They are kept as bytes so that they can be read from any position at once.
type Word = [u8; 8];

/// How many marks [`Repeats::from`] gives for certain.
const VISIBLE: usize = 56;

/// A bit for each byte of a band.
#[derive(Default)]
pub struct Repeats {
    words: Vec<Word>,
    stride: usize,
}

impl Repeats {
    /// Marks runs of at least `shortest` bytes, a power of two. A few bytes at each end of `lines` are never marked.
    pub fn mark(&mut self, lines: &[u8], stride: usize, shortest: usize) {
        self.stride = stride;
        self.words.clear();
        self.words.resize(lines.len() / 64 + 2, [0; 8]);
        let start = stride.next_multiple_of(64);
        let Some(below) = lines.get(start..) else {
            return;
        };
        let pairs = below
            .as_chunks()
            .0
            .iter()
            .zip(lines[start - stride..].as_chunks().0);
        for (word, (below, above)) in self.words[start / 64..].iter_mut().zip(pairs) {
            *word = compare(below, above);
        }
        // Wearing every run down from its end removes the short ones. The others then grow back.
        let steps = (0..shortest.ilog2()).map(|power| 1 << power);
        steps.clone().for_each(|step| self.shorten(step));
        steps.for_each(|step| self.lengthen(step));
    }

    fn shorten(&mut self, by: u32) {
        for index in 1..self.words.len() {
            let [word, next] = [self.words[index - 1], self.words[index]].map(u64::from_le_bytes);
            self.words[index - 1] = (word & (word >> by | next << (64 - by))).to_le_bytes();
        }
    }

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
    pub fn from(&self, position: usize) -> u64 {
        let bytes = self.words.as_flattened()[position / 8..].first_chunk();
        bytes.map_or(0, |&bytes| u64::from_le_bytes(bytes) >> (position % 8))
    }

    /// The first unmarked position from `position` on.
    #[inline]
    pub fn end_of_run(&self, mut position: usize) -> usize {
        loop {
            let marked = self.from(position).trailing_ones() as usize;
            if marked < VISIBLE {
                return position + marked;
            }
            position += VISIBLE;
        }
    }
}

/// The distance to the row that an ordered dither repeats, if `lines` are much more like that than the row above.
pub fn period(lines: &[u8], stride: usize) -> Option<usize> {
    let likeness = |distance: usize| -> u32 {
        let below = &lines[lines.len() / 2..];
        let pairs = below
            .as_chunks()
            .0
            .iter()
            .zip(lines[lines.len() / 2 - distance..].as_chunks().0);
        pairs
            .map(|(below, above)| u64::from_le_bytes(compare(below, above)).count_ones())
            .sum()
    };
    let distances = [1, 2, 3, 4, 6, 8, 16].map(|rows| rows * stride);
    let mut scores = distances
        .into_iter()
        .filter(|&distance| distance <= lines.len() / 2)
        .map(|d| (likeness(d), d));
    let (above, _) = scores.next()?;
    let (best, distance) = scores.max()?;
    (best > above * 3 / 2 && best as usize > lines.len() / 8).then_some(distance)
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
