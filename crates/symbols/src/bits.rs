//! A string of bits, most significant first.

#[derive(Debug, Clone, Default)]
pub(crate) struct Bits(Vec<bool>);

impl Bits {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = bool> {
        self.0.iter().copied()
    }

    /// Appends the low `count` bits of `value`.
    pub fn push(&mut self, value: usize, count: usize) {
        self.0
            .extend((0..count).rev().map(|place| value >> place & 1 == 1));
    }

    /// Overwrites a bit that was pushed before its value was known.
    pub fn set(&mut self, index: usize, bit: bool) {
        self.0[index] = bit;
    }

    /// Appends as much of a pattern of `count` bits as fits within a total of `limit`.
    pub fn push_within(&mut self, value: usize, count: usize, limit: usize) {
        self.push(value, count);
        self.0.truncate(limit);
    }

    /// The bits as numbers of `size` bits each. The last is shorter if the bits run out.
    pub fn words(&self, size: usize) -> impl Iterator<Item = u128> {
        self.0.chunks(size).map(|word| {
            word.iter()
                .fold(0, |value, &bit| value << 1 | u128::from(bit))
        })
    }
}

/// Appends the low `count` bits of a pattern as modules.
pub(crate) fn push_pattern(modules: &mut Vec<bool>, pattern: u32, count: u32) {
    modules.extend((0..count).rev().map(|place| pattern >> place & 1 == 1));
}
