//! The PNG file as it grows: buffered writing, reading back, and the header that is settled last.

use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use crate::band::{self, Band};
use crate::chunk::{self, Adler};
use crate::layout::Layout;

/// Bytes are held until there are this many, so that a small picture takes one write.
const BUFFER_LEN: usize = 64 * 1024;

/// A PNG file that is being written.
pub struct File<W> {
    out: W,
    /// The current position in `out`. Knowing it saves needless seeks.
    cursor: u64,
    /// The part of `out` that holds the picture so far.
    written: Range<u64>,
    /// The next bytes of the picture, which have not been written yet.
    held: Vec<u8>,
    layout: Layout,
    checksum: Adler,
}

impl<W: Read + Write + Seek> File<W> {
    pub fn new(out: W, layout: Layout) -> Self {
        Self {
            out,
            cursor: 0,
            written: 0..0,
            held: chunk::placeholder_head(layout),
            layout,
            checksum: Adler::default(),
        }
    }

    /// Adds a compressed band.
    pub fn push(&mut self, band: &Band) -> io::Result<()> {
        self.checksum = self.checksum.then(band.checksum, band.lines.len());
        if band.chunk.len() >= BUFFER_LEN {
            self.flush()?;
            return self.append(&band.chunk);
        }
        self.held.extend_from_slice(&band.chunk);
        if self.held.len() >= BUFFER_LEN {
            self.flush()
        } else {
            Ok(())
        }
    }

    /// Starts a new picture after the old one in the file. Returns where the old one's bands are.
    pub fn restart(&mut self, layout: Layout) -> io::Result<Range<u64>> {
        let head_len = chunk::placeholder_head(self.layout).len();
        if !self.written.is_empty() || self.held.len() > head_len {
            self.flush()?;
        }
        let end = self.written.end;
        self.written = end..end;
        self.held = chunk::placeholder_head(layout);
        self.layout = layout;
        self.checksum = Adler::default();
        Ok(head_len as u64..end)
    }

    /// Takes the first chunk off `bands`, and reads it into `chunk`.
    pub fn read_chunk(&mut self, bands: &mut Range<u64>, chunk: &mut Vec<u8>) -> io::Result<()> {
        let mut prefix = [0; chunk::PREFIX_LEN];
        self.read_at(bands.start, &mut prefix)?;
        let len = chunk::len(prefix);
        if len as u64 > bands.end - bands.start {
            return Err(band::changed());
        }
        chunk.resize(len, 0);
        self.read_at(bands.start, chunk)?;
        bands.start += len as u64;
        Ok(())
    }

    /// Moves the new picture to the start of the file, over the old one.
    pub fn move_to_front(&mut self) -> io::Result<()> {
        let source = std::mem::replace(&mut self.written, 0..0);
        let mut buffer = Vec::new();
        for offset in source.clone().step_by(BUFFER_LEN) {
            buffer.resize((source.end - offset).min(BUFFER_LEN as u64) as usize, 0);
            self.read_at(offset, &mut buffer)?;
            self.append(&buffer)?;
        }
        Ok(())
    }

    /// Ends the picture, and returns the output and the picture's length.
    pub fn finish(mut self, height: u32, dots_per_metre: u32) -> io::Result<(W, u64)> {
        let head = chunk::head(self.layout, height, dots_per_metre);
        if self.written.is_empty() {
            self.held[..head.len()].copy_from_slice(&head);
        } else {
            self.write_at(0, &head)?;
        }
        chunk::push_tail(&mut self.held, self.checksum);
        self.flush()?;
        self.out.flush()?;
        Ok((self.out, self.written.end))
    }

    fn flush(&mut self) -> io::Result<()> {
        let mut held = std::mem::take(&mut self.held);
        self.append(&held)?;
        held.clear();
        self.held = held;
        Ok(())
    }

    fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.write_at(self.written.end, bytes)?;
        self.written.end += bytes.len() as u64;
        Ok(())
    }

    fn write_at(&mut self, offset: u64, bytes: &[u8]) -> io::Result<()> {
        self.at(offset, bytes.len())?.write_all(bytes)
    }

    fn read_at(&mut self, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
        self.at(offset, bytes.len())?.read_exact(bytes)
    }

    /// The output, positioned for reading or writing `len` bytes at `offset`.
    fn at(&mut self, offset: u64, len: usize) -> io::Result<&mut W> {
        if self.cursor != offset {
            self.out.seek(SeekFrom::Start(offset))?;
        }
        self.cursor = offset + len as u64;
        Ok(&mut self.out)
    }
}
