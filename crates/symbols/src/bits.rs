//! Strings of bits. The most significant bit always comes first.

/// A number and the count of bits that it is written in.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Code {
    pub value: usize,
    pub len: usize,
}

impl Code {
    pub const EMPTY: Code = Code::new(0, 0);

    pub const fn new(value: usize, len: usize) -> Self {
        Self { value, len }
    }

    /// These bits followed by `next`.
    pub fn then(self, next: Code) -> Code {
        Code {
            value: (self.value << next.len) | next.value,
            len: self.len + next.len,
        }
    }
}

/// A string of bits that grows at its end.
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
        self.0.extend(low_bits(value, count));
    }

    pub fn push_code(&mut self, code: Code) {
        self.push(code.value, code.len);
    }

    /// Appends a code, but drops the bits that would take the length past `limit`.
    pub fn push_within(&mut self, code: Code, limit: usize) {
        self.push_code(code);
        self.0.truncate(limit);
    }

    /// Overwrites a bit that was pushed before its value was known.
    pub fn set(&mut self, index: usize, bit: bool) {
        self.0[index] = bit;
    }

    /// The bits as numbers of `size` bits each. The last is shorter if the bits run out.
    pub fn words(&self, size: usize) -> impl Iterator<Item = u128> {
        let append = |value: u128, &bit: &bool| (value << 1) | u128::from(bit);
        self.0
            .chunks(size)
            .map(move |word| word.iter().fold(0, append))
    }

    /// The bits as bytes. Their number must be a multiple of eight.
    pub fn bytes(&self) -> Vec<u8> {
        self.words(8).map(|byte| byte as u8).collect()
    }
}

/// The low `count` bits of `value`.
pub(crate) fn low_bits(value: usize, count: usize) -> impl Iterator<Item = bool> {
    (0..count).rev().map(move |place| (value >> place) & 1 == 1)
}

/// The low `count` digits of `value` in `base`, the most significant first.
pub(crate) fn digits_in_base(value: u128, base: u128, count: u32) -> impl Iterator<Item = u16> {
    (0..count)
        .rev()
        .map(move |place| (value / base.pow(place) % base) as u16)
}
