//! Writing a file so that it is either whole or untouched.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use tempfile::{Builder, TempPath};

/// A file being written. Its destination changes only at [`NewFile::keep`]; dropping it leaves nothing behind.
pub struct NewFile {
    file: File,
    destination: Destination,
}

enum Destination {
    Renamed(TempPath, PathBuf),
    /// A device or a pipe, which must not be replaced and cannot be read back.
    Copied(Box<dyn Write + Send>),
}

impl NewFile {
    pub fn create(path: &Path) -> io::Result<NewFile> {
        let path = match fs::symlink_metadata(path) {
            Ok(_) if fs::metadata(path).is_ok_and(|target| !target.is_file()) => {
                return NewFile::for_stream(File::options().write(true).open(path)?);
            }
            Ok(link) if link.is_symlink() => {
                fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
            }
            _ => path.to_owned(),
        };
        let folder = path
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty())
            .unwrap_or(Path::new("."));
        // Opened here, so that it gets the usual permissions and not a temporary file's private ones.
        let open = |name: &Path| {
            File::options()
                .read(true)
                .write(true)
                .create_new(true)
                .open(name)
        };
        let (file, temporary) = Builder::new()
            .prefix(".tallyroll-")
            .make_in(folder, open)?
            .into_parts();
        Ok(NewFile {
            file,
            destination: Destination::Renamed(temporary, path),
        })
    }

    pub fn for_stream(stream: impl Write + Send + 'static) -> io::Result<NewFile> {
        Ok(NewFile {
            file: tempfile::tempfile()?,
            destination: Destination::Copied(Box::new(stream)),
        })
    }

    /// Waits until the data is on the disk.
    pub fn sync(&self) -> io::Result<()> {
        self.file.sync_all()
    }

    /// Puts the first `length` bytes in place.
    pub fn keep(mut self, length: u64) -> io::Result<()> {
        match self.destination {
            Destination::Renamed(temporary, path) => {
                if self.file.seek(SeekFrom::End(0))? > length {
                    self.file.set_len(length)?;
                }
                temporary.persist(path).map_err(|failure| failure.error)
            }
            Destination::Copied(mut stream) => {
                self.file.rewind()?;
                io::copy(&mut self.file.take(length), &mut stream)?;
                stream.flush()
            }
        }
    }
}

impl Read for NewFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.file.read(buffer)
    }
}

impl Write for NewFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Seek for NewFile {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.file.seek(position)
    }
}
