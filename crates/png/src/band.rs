//! A band: a few hundred scanlines, and the `IDAT` chunk that holds them once they are compressed.

use std::io;

use fdeflate::Decompressor;

use crate::chunk::{self, Adler, ZLIB_HEADER};
use crate::deflate::{Deflater, LAST_BLOCK};
use crate::layout::Layout;

/// The part of a picture that is compressed in one go.
#[derive(Default)]
pub struct Band {
    /// The scanlines, each with its filter byte.
    pub lines: Vec<u8>,
    /// The lines as a chunk, once compressed.
    pub chunk: Vec<u8>,
    /// The checksum of the lines, once compressed.
    pub checksum: Adler,
}

impl Band {
    /// An empty band with room to be filled.
    pub fn new(layout: Layout) -> Self {
        // `push_dots` unpacks whole bytes before it cuts a row to the width, so it may write 7 dots
        // too many.
        Self {
            lines: Vec::with_capacity(layout.band_len() + 7),
            ..Self::default()
        }
    }

    /// Fills in the chunk and the checksum from the lines.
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
        let unknown_checksum = [0; 4];
        let stream = [&ZLIB_HEADER, data, &LAST_BLOCK, &unknown_checksum].concat();
        self.lines.resize(layout.band_len(), 0);
        let mut decompressor = Decompressor::new();
        decompressor.ignore_adler32();
        let is_whole_stream = true;
        match decompressor.read(&stream, &mut self.lines, 0, is_whole_stream) {
            Ok((_, written)) if written == layout.band_len() => Ok(()),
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
