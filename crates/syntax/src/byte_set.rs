//! Sets of parameter values, written as `0-2, 48-50`.

use std::fmt;

const WORD_BITS: u8 = 64;

/// A set of byte values, such as those that a parameter may take.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct ByteSet([u64; 4]);

impl ByteSet {
    /// Reads numbers and ranges with commas between them. The empty text is the empty set.
    pub fn parse(text: &str) -> Option<ByteSet> {
        let mut set = ByteSet::default();
        for part in text
            .split(',')
            .map(str::trim)
            .filter(|part| !part.is_empty())
        {
            let (low, high) = part.split_once(['-', '–']).unwrap_or((part, part));
            let low: u8 = low.trim().parse().ok()?;
            let high: u8 = high.trim().parse().ok()?;
            if low > high {
                return None;
            }
            set.extend(low..=high);
        }
        Some(set)
    }

    /// Whether `value` is in the set.
    pub fn contains(&self, value: u8) -> bool {
        let word = self.0[usize::from(value / WORD_BITS)];
        word & (1 << (value % WORD_BITS)) != 0
    }

    /// The values of the set, in rising order.
    pub fn values(&self) -> impl Iterator<Item = u8> {
        (0..=u8::MAX).filter(|&value| self.contains(value))
    }
}

impl Extend<u8> for ByteSet {
    fn extend<I: IntoIterator<Item = u8>>(&mut self, values: I) {
        for value in values {
            self.0[usize::from(value / WORD_BITS)] |= 1 << (value % WORD_BITS);
        }
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(values: I) -> ByteSet {
        let mut set = ByteSet::default();
        set.extend(values);
        set
    }
}

impl fmt::Display for ByteSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values: Vec<u8> = self.values().collect();
        for (index, run) in values.chunk_by(|a, b| a + 1 == *b).enumerate() {
            if index > 0 {
                f.write_str(", ")?;
            }
            match run {
                [low, .., high] => write!(f, "{low}-{high}")?,
                _ => write!(f, "{}", run[0])?,
            }
        }
        Ok(())
    }
}
