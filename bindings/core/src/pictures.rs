//! A job's paper as PNG files in memory.

use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};
use std::mem;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tallyroll::{Model, Picture, Rows, Sink};
use tallyroll_paper::encode_rows;
use tallyroll_png::Encoder;
use tallyroll_style::{Style, styled_png};

use crate::Error;

/// What the PNG files of one job may add up to. Running out of memory would end the caller's
/// process.
const MOST_MEBIBYTES: usize = 512;
const MOST_BYTES: usize = MOST_MEBIBYTES << 20;
/// What the styled pictures of one job may add up to.
const MOST_STYLED_PIXELS: u64 = 400_000_000;

pub type Png = Vec<u8>;

/// The width and height of a PNG, which follow its signature and the head of its first chunk.
pub fn size_of(png: &[u8]) -> [u32; 2] {
    [16, 20].map(|at| u32::from_be_bytes([png[at], png[at + 1], png[at + 2], png[at + 3]]))
}

pub fn styled(pictures: &[Picture], style: Style, scale: u32) -> Result<Vec<Png>, Error> {
    let mut pngs = Vec::new();
    let mut pixels = 0;
    for picture in pictures {
        if pixels > MOST_STYLED_PIXELS {
            let cause = "too many receipts to draw in this style; render fewer at a time";
            return Err(Error::limit(cause));
        }
        let png = styled_png(picture, style, scale).map_err(Error::of)?;
        let [width, height] = size_of(&png);
        pixels += u64::from(width) * u64::from(height);
        pngs.push(png);
    }
    Ok(pngs)
}

/// Compresses rows as they leave the printer, so that a long job needs little memory. The printer
/// owns a clone, as its sink.
#[derive(Clone)]
pub struct PngSink(Arc<Mutex<Pictures>>);

struct Pictures {
    model: Model,
    current: Option<Encoder<Bounded>>,
    finished: Vec<Png>,
    room: usize,
    failure: Option<io::Error>,
}

impl PngSink {
    pub fn new(model: &Model) -> PngSink {
        PngSink(Arc::new(Mutex::new(Pictures {
            model: model.clone(),
            current: None,
            finished: Vec::new(),
            room: MOST_BYTES,
            failure: None,
        })))
    }

    pub fn finish(self) -> Result<Vec<Png>, Error> {
        let mut pictures = self.lock();
        match pictures.failure.take() {
            Some(cause) => Err(Error::limit(cause)),
            None => Ok(mem::take(&mut pictures.finished)),
        }
    }

    fn lock(&self) -> MutexGuard<'_, Pictures> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn attempt(&self, step: impl FnOnce(&mut Pictures) -> io::Result<()>) {
        let mut pictures = self.lock();
        if pictures.failure.is_none() {
            pictures.failure = step(&mut pictures).err();
        }
    }
}

impl Sink for PngSink {
    fn rows(&mut self, rows: Rows<'_>) {
        self.attempt(|pictures| pictures.add(rows));
    }

    fn end_picture(&mut self) {
        self.attempt(Pictures::end);
    }
}

impl Pictures {
    fn add(&mut self, rows: Rows<'_>) -> io::Result<()> {
        let encoder = self.current.get_or_insert_with(|| {
            let file = Bounded {
                file: Cursor::default(),
                most_bytes: self.room,
            };
            Encoder::new(file, self.model.width()).dots_per_metre(self.model.dots_per_metre())
        });
        encode_rows(rows, encoder)
    }

    fn end(&mut self) -> io::Result<()> {
        let Some(encoder) = self.current.take() else {
            return Ok(());
        };
        let (bounded, length) = encoder.finish()?;
        let mut png = bounded.file.into_inner();
        png.truncate(length as usize);
        png.shrink_to_fit();
        self.room -= png.len();
        self.finished.push(png);
        Ok(())
    }
}

/// A file in memory that refuses to grow past a size.
struct Bounded {
    file: Cursor<Vec<u8>>,
    most_bytes: usize,
}

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.file.position() + bytes.len() as u64 > self.most_bytes as u64 {
            return Err(io::Error::other(format!(
                "the pictures are over {MOST_MEBIBYTES} MiB; \
                 `tallyroll render` writes larger ones to files"
            )));
        }
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Read for Bounded {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.file.read(bytes)
    }
}

impl Seek for Bounded {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.file.seek(position)
    }
}

#[cfg(test)]
mod tests {
    use tallyroll::{Options, Printer};

    use super::*;
    use crate::ErrorKind;

    #[test]
    fn pictures_that_outgrow_their_room_are_a_limit() {
        let model = Model::default();
        let print = |receipts| {
            let sink = PngSink::new(&model);
            sink.lock().room = 2000;
            let mut printer = Printer::with_sink(&model, Options::new().split(true), sink.clone());
            printer.feed(&b"Tea\n\x1dVB\x00".repeat(receipts));
            printer.finish();
            sink.finish()
        };
        assert_eq!(print(2).unwrap().len(), 2);
        assert_eq!(print(100).unwrap_err().kind, ErrorKind::Limit);
    }
}
