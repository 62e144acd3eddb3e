//! Packs bits into bytes, lowest first.

/// Some bits, with the first in the lowest place.
#[derive(Clone, Copy, Default)]
pub struct Bits {
    pub value: u64,
    pub len: u32,
}

impl Bits {
    pub fn new(value: u32, len: u32) -> Self {
        Self {
            value: value.into(),
            len,
        }
    }

    /// These bits followed by `next`.
    #[inline]
    pub fn then(self, next: Self) -> Self {
        Self {
            value: self.value | next.value << self.len,
            len: self.len + next.len,
        }
    }
}

/// Writes into a buffer that has [`Writer::SLACK`] more bytes than the bits need.
pub struct Writer<'a> {
    buffer: &'a mut [u8],
    /// The whole bytes written.
    len: usize,
    /// The bits after those, fewer than eight.
    partial: Bits,
}

impl<'a> Writer<'a> {
    /// Each write stores a whole `u64`, so it may reach this far past the last bit.
    pub const SLACK: usize = 8;
    /// The most bits that fit in a `u64` together with the partial byte.
    pub const MAX_BITS: u32 = 56;

    pub fn new(buffer: &'a mut [u8]) -> Self {
        Self {
            buffer,
            len: 0,
            partial: Bits::default(),
        }
    }

    /// Writes up to [`Self::MAX_BITS`].
    #[inline]
    pub fn put(&mut self, bits: Bits) {
        let Bits { value, len } = self.partial.then(bits);
        self.buffer[self.len..self.len + Self::SLACK].copy_from_slice(&value.to_le_bytes());
        self.len += len as usize / 8;
        self.partial = Bits {
            value: value >> (len & !7),
            len: len % 8,
        };
    }

    /// The number of bytes written. The last one is padded with zeros.
    pub fn finish(self) -> usize {
        self.len + usize::from(self.partial.len > 0)
    }
}
