//! Writing a file so that it is either whole or untouched.
//!
//! The bytes go to a draft in the same folder, which is then renamed. A full disk or an
//! interrupted run therefore leaves the old file as it was.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{self, Path, PathBuf};
use std::thread;
use std::time::Duration;

use tempfile::{Builder, TempPath};

/// Drafts are hidden files, so that nothing takes one for a capture or a finished picture.
const DRAFT_PREFIX: &str = ".tallyroll-";

/// Windows refuses a rename while a virus scanner has the file open, so it is tried again.
const RENAME_RETRIES: u32 = if cfg!(windows) { 20 } else { 0 };
const RENAME_PAUSE: Duration = Duration::from_millis(25);

/// Replaces the file at `path` in one step, and creates its folder if that is missing.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut file = match NewFile::create(path) {
        Ok(file) => file,
        Err(error) if error.kind() == ErrorKind::NotFound => {
            fs::create_dir_all(folder_of(path))?;
            NewFile::create(path)?
        }
        Err(error) => return Err(error),
    };
    file.write_all(bytes)?;
    file.keep(bytes.len() as u64)
}

/// A file that is being written.
///
/// Its destination changes only at [`NewFile::keep`]. Dropping it leaves nothing behind.
pub struct NewFile {
    file: File,
    destination: Destination,
}

enum Destination {
    /// A regular file, which the draft replaces.
    File { draft: TempPath, path: PathBuf },
    /// A device or a pipe, which must not be replaced and cannot be read back.
    Stream(Box<dyn Write + Send>),
}

impl NewFile {
    /// Starts a file for `path`, whose folder must exist.
    ///
    /// A symbolic link is followed, and a device or a pipe is written to rather than replaced.
    pub fn create(path: &Path) -> io::Result<NewFile> {
        if is_stream(path) {
            return NewFile::for_stream(File::options().write(true).open(path)?);
        }
        let path = follow_link(path);
        // Opening the draft here gives it the usual permissions, not a temporary file's private
        // ones.
        let mut options = File::options();
        options.read(true).write(true).create_new(true);
        let (file, draft) = Builder::new()
            .prefix(DRAFT_PREFIX)
            .make_in(folder_of(&path), |name| options.open(name))?
            .into_parts();
        Ok(NewFile {
            file,
            destination: Destination::File { draft, path },
        })
    }

    /// Starts a file that [`NewFile::keep`] copies to `stream`.
    pub fn for_stream(stream: impl Write + Send + 'static) -> io::Result<NewFile> {
        Ok(NewFile {
            file: tempfile::tempfile()?,
            destination: Destination::Stream(Box::new(stream)),
        })
    }

    /// Waits until what has been written is on the disk.
    pub fn sync(&self) -> io::Result<()> {
        self.file.sync_all()
    }

    /// Puts the first `length` bytes in place.
    pub fn keep(mut self, length: u64) -> io::Result<()> {
        match self.destination {
            Destination::File { mut draft, path } => {
                if self.file.seek(SeekFrom::End(0))? > length {
                    self.file.set_len(length)?;
                }
                // Some Windows file systems cannot rename a file that is open.
                drop(self.file);
                rename(&draft, &path)?;
                draft.disable_cleanup(true);
                Ok(())
            }
            Destination::Stream(mut stream) => {
                self.file.rewind()?;
                io::copy(&mut self.file.take(length), &mut stream)?;
                stream.flush()
            }
        }
    }
}

/// Whether `path` names something other than a regular file, such as `/dev/null` or `NUL`.
fn is_stream(path: &Path) -> bool {
    let is_windows_device = cfg!(windows)
        && path::absolute(path).is_ok_and(|full| full.to_string_lossy().starts_with(r"\\.\"));
    is_windows_device || fs::metadata(path).is_ok_and(|target| !target.is_file())
}

fn follow_link(path: &Path) -> PathBuf {
    if path.is_symlink()
        && let Ok(target) = fs::canonicalize(path)
    {
        return target;
    }
    path.to_owned()
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

fn rename(from: &Path, to: &Path) -> io::Result<()> {
    let mut retries_left = RENAME_RETRIES;
    loop {
        match fs::rename(from, to) {
            Err(error) if retries_left > 0 && error.kind() != ErrorKind::NotFound => {
                retries_left -= 1;
                thread::sleep(RENAME_PAUSE);
            }
            result => return result,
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

#[cfg(test)]
mod tests {
    use super::*;

    fn count_files(folder: &Path) -> usize {
        fs::read_dir(folder).unwrap().count()
    }

    #[test]
    fn write_creates_the_folder_and_replaces_the_file() {
        let root = tempfile::tempdir().unwrap();
        let path = root.path().join("a/b/file");
        write(&path, b"the first").unwrap();
        write(&path, b"second").unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"second");
        assert_eq!(count_files(&root.path().join("a/b")), 1);
    }

    #[test]
    fn a_file_that_is_not_kept_changes_nothing() {
        let root = tempfile::tempdir().unwrap();
        let path = root.path().join("file");
        write(&path, b"old").unwrap();
        let mut file = NewFile::create(&path).unwrap();
        file.write_all(b"new").unwrap();
        drop(file);
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(count_files(root.path()), 1);
    }

    #[test]
    fn only_the_given_length_is_kept() {
        let root = tempfile::tempdir().unwrap();
        let path = root.path().join("file");
        let mut file = NewFile::create(&path).unwrap();
        file.write_all(b"abcdef").unwrap();
        file.keep(4).unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"abcd");
    }

    #[cfg(unix)]
    #[test]
    fn a_link_stays_a_link() {
        let root = tempfile::tempdir().unwrap();
        let target = root.path().join("target");
        let link = root.path().join("link");
        write(&target, b"old").unwrap();
        std::os::unix::fs::symlink(&target, &link).unwrap();
        write(&link, b"new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&target).unwrap(), b"new");
    }
}
