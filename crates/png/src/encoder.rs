//! Gathers rows into bands, and sends those through the pool to the file.

use std::io::{self, Read, Seek, Write};
use std::mem;

use crate::band::Band;
use crate::chunk::DEFAULT_DOTS_PER_METRE;
use crate::deflate::Deflater;
use crate::file::File;
use crate::layout::{Layout, Pixel};
use crate::pool::Pool;

/// The widest picture. Any wider, and the row above would be too far back for deflate to refer to.
const MAX_WIDTH: usize = 16_384;
/// The tallest picture that PNG allows.
const MAX_HEIGHT: u32 = i32::MAX as u32;

/// Writes one picture, top to bottom, without knowing its height.
///
/// The picture is 1-bit greyscale until [`tones`](Self::tones) adds a row, and has a palette from
/// then on. It then takes two bits for a dot, or eight if it has any grey. Once a call has failed,
/// all later calls fail.
pub struct Encoder<W: Read + Write + Seek> {
    file: File<W>,
    layout: Layout,
    height: u32,
    dots_per_metre: u32,
    failed: bool,
    /// Blank rows that are not in a band yet. They wait until there is ink, so that many short
    /// feeds cost no more than one long feed.
    waiting_blank_rows: usize,
    /// The band being filled, which is never left full.
    band: Band,
    /// Bands that have been written, kept so that their memory can be used again.
    spare: Vec<Band>,
    /// A full band of bare paper, compressed once for all long feeds.
    blank: Option<Band>,
    pool: Pool,
    deflater: Deflater,
}

impl<W: Read + Write + Seek> Encoder<W> {
    /// Starts a picture in `out`, which must be empty. Unless `width` is from 1 to 16,384 dots,
    /// adding rows fails.
    pub fn new(out: W, width: u32) -> Self {
        let layout = Layout {
            width: width as usize,
            pixel: Pixel::Bit,
        };
        Self {
            file: File::new(out, layout),
            layout,
            height: 0,
            dots_per_metre: DEFAULT_DOTS_PER_METRE,
            failed: false,
            waiting_blank_rows: 0,
            band: Band::new(layout),
            spare: Vec::new(),
            blank: None,
            pool: Pool::default(),
            deflater: Deflater::default(),
        }
    }

    /// Like [`new`](Self::new), but a short picture is not compressed until
    /// [`finish`](Self::finish). Another thread can then call that.
    pub fn postponing(out: W, width: u32) -> Self {
        Self {
            pool: Pool::postponing(),
            ..Self::new(out, width)
        }
    }

    /// Sets the resolution that the file records. The default is 7,992, which is 203 dpi.
    #[must_use]
    pub fn dots_per_metre(mut self, dots_per_metre: u32) -> Self {
        self.dots_per_metre = dots_per_metre;
        self
    }

    /// Adds whole rows of packed dots, each `ceil(width / 8)` bytes. The high bit is leftmost, and
    /// 1 is black.
    pub fn dots(&mut self, rows: &[u8]) -> io::Result<()> {
        self.guarded(|this| {
            this.grow(count_rows(rows, this.layout.packed_len())?)?;
            this.add_rows(rows, this.layout.packed_len(), Layout::push_dots)
        })
    }

    /// Adds rows of bare paper.
    pub fn blank(&mut self, rows: u32) -> io::Result<()> {
        self.guarded(|this| {
            this.grow(rows as usize)?;
            this.waiting_blank_rows += rows as usize;
            Ok(())
        })
    }

    /// Adds whole rows that have one byte, a tone, for each dot.
    ///
    /// At the first such row, all earlier rows are read back and written again with a palette. The
    /// same happens at the first grey. That can leave stale bytes after the picture: see
    /// [`finish`](Self::finish).
    pub fn tones(&mut self, rows: &[u8]) -> io::Result<()> {
        self.guarded(|this| {
            this.grow(count_rows(rows, this.layout.width)?)?;
            let needed = Pixel::for_tones(rows);
            if needed > this.layout.pixel && !rows.is_empty() {
                this.convert(needed)?;
            }
            this.add_rows(rows, this.layout.width, Layout::push_tones)
        })
    }

    /// The number of rows added so far.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// Ends the picture, which must have at least one row. Returns the output and the length of the
    /// PNG in it. The caller must cut off any bytes past that length.
    pub fn finish(mut self) -> io::Result<(W, u64)> {
        self.guarded(|this| {
            if this.height == 0 {
                return Err(invalid("a picture needs at least one row".into()));
            }
            this.add_waiting_blank_rows()?;
            if this.band.lines.is_empty() {
                return this.drain();
            }
            this.band.compress(this.layout, &mut this.deflater);
            this.drain()?;
            this.file.push(&this.band)
        })?;
        self.file.finish(self.height, self.dots_per_metre)
    }

    /// Runs one call, unless an earlier one failed. A picture with missing rows must never look
    /// complete.
    fn guarded(&mut self, call: impl FnOnce(&mut Self) -> io::Result<()>) -> io::Result<()> {
        let width = self.layout.width;
        if !(1..=MAX_WIDTH).contains(&width) {
            return Err(invalid(format!(
                "a picture must be 1 to {MAX_WIDTH} dots wide, not {width}"
            )));
        }
        if self.failed {
            return Err(io::Error::other(
                "the picture is incomplete after an earlier error",
            ));
        }
        call(self).inspect_err(|_| self.failed = true)
    }

    /// Adds to the height, if PNG allows it.
    fn grow(&mut self, rows: usize) -> io::Result<()> {
        if rows > (MAX_HEIGHT - self.height) as usize {
            return Err(invalid(format!(
                "a PNG cannot have more than {MAX_HEIGHT} rows"
            )));
        }
        self.height += rows as u32;
        Ok(())
    }

    /// The rows that the current band still has room for.
    fn room(&self) -> usize {
        self.layout.band_rows() - self.band.lines.len() / self.layout.stride()
    }

    /// Adds rows of `row_len` bytes to as many bands as they need. `push` turns them into
    /// scanlines.
    fn add_rows(
        &mut self,
        mut rows: &[u8],
        row_len: usize,
        push: impl Fn(Layout, &mut Vec<u8>, &[u8]),
    ) -> io::Result<()> {
        while !rows.is_empty() {
            self.add_waiting_blank_rows()?;
            let (now, later) = rows.split_at(rows.len().min(self.room() * row_len));
            push(self.layout, &mut self.band.lines, now);
            self.submit_if_full()?;
            rows = later;
        }
        Ok(())
    }

    /// Moves the waiting blank rows into bands.
    fn add_waiting_blank_rows(&mut self) -> io::Result<()> {
        while self.waiting_blank_rows > 0 {
            let now = self.waiting_blank_rows.min(self.room());
            if now == self.layout.band_rows() {
                self.drain()?;
                let compress = || blank_band(self.layout, &mut self.deflater);
                self.file.push(self.blank.get_or_insert_with(compress))?;
            } else {
                self.layout.push_blank(&mut self.band.lines, now);
                self.submit_if_full()?;
            }
            self.waiting_blank_rows -= now;
        }
        Ok(())
    }

    fn submit_if_full(&mut self) -> io::Result<()> {
        if self.room() > 0 {
            return Ok(());
        }
        self.pool
            .submit(mem::take(&mut self.band), self.layout, &mut self.deflater);
        self.write_bands(Pool::poll)?;
        self.band = self.spare.pop().unwrap_or_else(|| Band::new(self.layout));
        self.band.lines.clear();
        Ok(())
    }

    /// Writes every band that is in the pool.
    fn drain(&mut self) -> io::Result<()> {
        self.pool.catch_up(&mut self.deflater);
        self.write_bands(Pool::wait)
    }

    /// Writes the compressed bands for as long as `next` yields one.
    fn write_bands(&mut self, next: fn(&mut Pool) -> io::Result<Option<Band>>) -> io::Result<()> {
        while let Some(band) = next(&mut self.pool)? {
            self.file.push(&band)?;
            self.spare.push(band);
        }
        Ok(())
    }

    /// Writes the picture again with larger pixels, by reading it back one band at a time.
    fn convert(&mut self, pixel: Pixel) -> io::Result<()> {
        self.drain()?;
        let old = self.layout;
        let old_blank = self.blank.take();
        let last_lines = mem::take(&mut self.band.lines);
        let last_feed = mem::take(&mut self.waiting_blank_rows);
        self.layout.pixel = pixel;

        let mut old_bands = self.file.restart(self.layout)?;
        let mut band = Band::default();
        while !old_bands.is_empty() {
            self.file.read_chunk(&mut old_bands, &mut band.chunk)?;
            if old_blank
                .as_ref()
                .is_some_and(|blank| blank.chunk == band.chunk)
            {
                self.waiting_blank_rows += old.band_rows();
            } else {
                band.decompress(old)?;
                self.add_old_lines(old, &band.lines)?;
            }
        }
        self.file.move_to_front()?;
        self.add_old_lines(old, &last_lines)?;
        self.waiting_blank_rows += last_feed;
        Ok(())
    }

    /// Adds scanlines that have the layout `old`.
    fn add_old_lines(&mut self, old: Layout, old_lines: &[u8]) -> io::Result<()> {
        self.add_rows(old_lines, old.stride(), |layout, lines, old_lines| {
            layout.push_old_lines(lines, old, old_lines);
        })
    }
}

fn blank_band(layout: Layout, deflater: &mut Deflater) -> Band {
    let mut band = Band::new(layout);
    layout.push_blank(&mut band.lines, layout.band_rows());
    band.compress(layout, deflater);
    band
}

fn count_rows(rows: &[u8], row_len: usize) -> io::Result<usize> {
    if !rows.len().is_multiple_of(row_len) {
        return Err(invalid(format!(
            "{} bytes are not whole rows of {row_len}",
            rows.len()
        )));
    }
    Ok(rows.len() / row_len)
}

fn invalid(message: String) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidInput, message)
}
