//! What the encoder asks of its output, and what it does when that or its caller goes wrong.

use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};

use tallyroll_png::{Encoder, RED};

/// A file that counts the calls made to it, and fails one of them.
#[derive(Default)]
struct Disk {
    file: Cursor<Vec<u8>>,
    calls: usize,
    failing_call: Option<usize>,
    /// What every read gives, in place of what was written.
    garbage: Option<u8>,
}

impl Disk {
    fn call(&mut self) -> io::Result<&mut Cursor<Vec<u8>>> {
        self.calls += 1;
        if self.failing_call == Some(self.calls) {
            Err(ErrorKind::StorageFull.into())
        } else {
            Ok(&mut self.file)
        }
    }
}

impl Read for Disk {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.call()?.read(buffer)?;
        self.garbage.inspect(|&byte| buffer.fill(byte));
        Ok(len)
    }
}

impl Write for Disk {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.call()?.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Seek for Disk {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.call()?.seek(to)
    }
}

/// Writes a picture that is long enough to be read back when it turns red.
fn write_long_picture(disk: Disk) -> io::Result<Disk> {
    let mut encoder = Encoder::new(disk, 2040);
    encoder.blank(2100)?;
    encoder.dots(&[0x0F; 255])?;
    encoder.tones(&[RED; 2040])?;
    encoder.blank(30_000)?;
    Ok(encoder.finish()?.0)
}

#[test]
fn a_small_picture_takes_one_write() {
    // The red row comes within the first band. Any later, and earlier bands would be read back.
    for (rows, red_rows) in [(2000, 0), (800, 1)] {
        let mut encoder = Encoder::new(Disk::default(), 576);
        encoder.dots(&vec![0x5A; 72 * rows]).unwrap();
        encoder.tones(&vec![RED; 576 * red_rows]).unwrap();
        let (disk, length) = encoder.finish().unwrap();
        assert_eq!(disk.calls, 1);
        assert_eq!(disk.file.get_ref().len() as u64, length);
    }
}

#[test]
fn every_failed_read_write_or_seek_is_reported() {
    let calls = write_long_picture(Disk::default()).unwrap().calls;
    assert!(calls > 10);
    for call in 1..=calls {
        let error = write_long_picture(Disk {
            failing_call: Some(call),
            ..Disk::default()
        })
        .err();
        assert_eq!(
            error.map(|error| error.kind()),
            Some(ErrorKind::StorageFull),
            "call {call}"
        );
    }
}

#[test]
fn a_file_changed_by_something_else_is_reported() {
    for byte in [0x00, 0xFF] {
        let error = write_long_picture(Disk {
            garbage: Some(byte),
            ..Disk::default()
        })
        .err();
        assert_eq!(
            error.map(|error| error.kind()),
            Some(ErrorKind::InvalidData)
        );
    }
}

#[test]
fn a_picture_cannot_be_finished_after_an_error() {
    let mut encoder = Encoder::new(
        Disk {
            failing_call: Some(1),
            ..Disk::default()
        },
        576,
    );
    encoder.blank(1_000_000).unwrap();
    assert_eq!(
        encoder.dots(&[0; 72]).unwrap_err().kind(),
        ErrorKind::StorageFull
    );
    assert!(encoder.blank(1).is_err());
    assert!(encoder.finish().is_err());
}

#[test]
fn impossible_shapes_are_refused() {
    let new = |width| Encoder::new(Disk::default(), width);
    let results = [
        new(0).dots(&[]),
        new(16_385).blank(1),
        new(u32::MAX).blank(1),
        new(16).dots(&[0; 3]),
        new(16).tones(&[0; 17]),
        new(16).blank(1 << 31),
        new(16).finish().map(drop),
    ];
    assert_eq!(
        results.map(|result| result.unwrap_err().kind()),
        [ErrorKind::InvalidInput; 7]
    );
}
