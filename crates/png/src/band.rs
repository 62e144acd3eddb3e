//! A band: some hundreds of scanlines, and the `IDAT` chunk that holds them.

use std::{io, iter};

use miniz_oxide::inflate::decompress_slice_iter_to_slice;

use crate::chunk::{self, Adler};
use crate::deflate::{Deflater, LAST_BLOCK};
use crate::layout::Layout;

#[derive(Default)]
pub struct Band {
    pub lines: Vec<u8>,
    /// The lines as a chunk, once compressed.
    pub chunk: Vec<u8>,
    /// The checksum of the lines, once compressed.
    pub checksum: Adler,
}

impl Band {
    /// An empty band with room to be filled.
    pub fn new(layout: Layout) -> Self {
        // A row of dots is spread to whole bytes' worth of tones before it is cut to the width.
        Self {
            lines: Vec::with_capacity(layout.band_len() + 7),
            ..Self::default()
        }
    }

    pub fn compress(&mut self, layout: Layout, deflater: &mut Deflater) {
        self.checksum = Adler::of(&self.lines);
        self.chunk.clear();
        chunk::push(&mut self.chunk, b"IDAT", |data| {
            deflater.compress(&self.lines, layout, data)
        });
    }

    /// Recovers the lines of a full band from its chunk.
    pub fn decompress(&mut self, layout: Layout) -> io::Result<()> {
        let data = &self.chunk[chunk::PREFIX_LEN..self.chunk.len() - chunk::SUFFIX_LEN];
        let stream = [data, &LAST_BLOCK].concat();
        self.lines.resize(layout.band_len(), 0);
        match decompress_slice_iter_to_slice(&mut self.lines, iter::once(&stream[..]), false, true)
        {
            Ok(len) if len == layout.band_len() => Ok(()),
            _ => Err(changed()),
        }
    }
}

/// The error for reading back something other than what was written.
pub fn changed() -> io::Error {
    io::Error::new(
        io::ErrorKind::InvalidData,
        "something else changed the picture while it was being written",
    )
}
