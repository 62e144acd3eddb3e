//! The chunks of a PNG file, and the zlib stream that runs through its `IDAT` chunks.

use crate::deflate::LAST_BLOCK;
use crate::layout::{Layout, Pixel};
use crate::tone::{INKS, RED, WHITE, rgb};

/// The bytes before a chunk's data: its length and its name.
pub const PREFIX_LEN: usize = 8;
/// The bytes after a chunk's data: its CRC.
pub const SUFFIX_LEN: usize = 4;

pub const SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// Deflate with a 32 KiB window.
pub const ZLIB_HEADER: [u8; 2] = [0x78, 0x01];
/// The resolution of a picture that is given no other: 203 dpi.
pub const DEFAULT_DOTS_PER_METRE: u32 = 7992;
const COLOUR_TYPE_GREYSCALE: u8 = 0;
pub const COLOUR_TYPE_PALETTE: u8 = 3;
const UNIT_METRE: u8 = 1;

/// Appends a chunk. `fill` appends the chunk's data.
pub fn push(out: &mut Vec<u8>, name: &[u8; 4], fill: impl FnOnce(&mut Vec<u8>)) {
    let start = out.len();
    out.extend([0; 4]);
    out.extend(name);
    fill(out);
    let length = (out.len() - start - PREFIX_LEN) as u32;
    out[start..start + 4].copy_from_slice(&length.to_be_bytes());
    let crc = crc32fast::hash(&out[start + 4..]);
    out.extend(crc.to_be_bytes());
}

/// The length of a whole chunk, read from its first bytes.
pub fn len(prefix: [u8; PREFIX_LEN]) -> usize {
    let [length @ .., _, _, _, _] = prefix;
    (u32::from_be_bytes(length) as usize).saturating_add(PREFIX_LEN + SUFFIX_LEN)
}

/// A stand-in for the [`head`], of the same length, for use until the height is known.
pub fn placeholder_head(layout: Layout) -> Vec<u8> {
    head(layout, 0, DEFAULT_DOTS_PER_METRE)
}

/// All that comes before the first band.
pub fn head(layout: Layout, height: u32, dots_per_metre: u32) -> Vec<u8> {
    let mut out = SIGNATURE.to_vec();
    push(&mut out, b"IHDR", |data| {
        data.extend((layout.width as u32).to_be_bytes());
        data.extend(height.to_be_bytes());
        let bit_depth_and_colour_type = match layout.pixel {
            Pixel::Bit => [1, COLOUR_TYPE_GREYSCALE],
            Pixel::Ink => [2, COLOUR_TYPE_PALETTE],
            Pixel::Tone => [8, COLOUR_TYPE_PALETTE],
        };
        data.extend(bit_depth_and_colour_type);
        // The standard compression, the standard filters and no interlacing.
        data.extend([0, 0, 0]);
    });
    let palette: Vec<u8> = match layout.pixel {
        Pixel::Bit => Vec::new(),
        Pixel::Ink => INKS.into_iter().flat_map(rgb).collect(),
        Pixel::Tone => (WHITE..=RED).flat_map(rgb).collect(),
    };
    if !palette.is_empty() {
        push(&mut out, b"PLTE", |data| data.extend(palette));
    }
    push_end_of_head(&mut out, dots_per_metre);
    out
}

/// Appends the resolution, and the start of the zlib stream.
pub fn push_end_of_head(out: &mut Vec<u8>, dots_per_metre: u32) {
    push(out, b"pHYs", |data| {
        data.extend([dots_per_metre.to_be_bytes(); 2].as_flattened());
        data.push(UNIT_METRE);
    });
    push(out, b"IDAT", |data| data.extend(ZLIB_HEADER));
}

/// Appends all that comes after the last band.
pub fn push_tail(out: &mut Vec<u8>, checksum: Adler) {
    push(out, b"IDAT", |data| {
        data.extend(LAST_BLOCK);
        data.extend(checksum.0.to_be_bytes());
    });
    push(out, b"IEND", |_| {});
}

/// The Adler-32 checksum that ends a zlib stream.
#[derive(Clone, Copy)]
pub struct Adler(u32);

impl Default for Adler {
    fn default() -> Self {
        Self(1)
    }
}

impl Adler {
    pub fn of(bytes: &[u8]) -> Self {
        Self(simd_adler32::adler32(&bytes))
    }

    /// The checksum of these bytes followed by `len` more, whose own checksum is `next`.
    pub fn then(self, next: Self, len: usize) -> Self {
        const MODULUS: u64 = 65521;
        let low = u64::from(self.0 & 0xFFFF);
        let high = u64::from(self.0 >> 16);
        let next_low = u64::from(next.0 & 0xFFFF);
        let next_high = u64::from(next.0 >> 16);
        // The running sum of the later bytes started at 1, but here it continues from `low`.
        let head_start = low + MODULUS - 1;
        let high = (high + next_high + head_start * len as u64) % MODULUS;
        let low = (next_low + head_start) % MODULUS;
        Self(((high << 16) | low) as u32)
    }
}
