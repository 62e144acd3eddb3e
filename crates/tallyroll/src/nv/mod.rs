//! What a printer remembers when it is switched off.

mod dither;
mod format;
pub(crate) mod logo;

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use tallyroll_paper::Canvas;

/// The bytes of user memory that `FS g` reads and writes.
pub(crate) const USER_BYTES: usize = 1024;

/// A printer's non-volatile memory: stored images and a few settings. Cloning it is cheap.
///
/// ```
/// use tallyroll::{Model, NvMemory, Options, Printer, render};
///
/// // One job stores an 8x8 block as image 1 with FS q, and a later one prints it with FS p.
/// let store = [b"\x1cq\x01\x01\x00\x01\x00".as_slice(), &[0xFF; 8]].concat();
/// let file = render(&store, &Model::default()).nv.to_bytes();
///
/// let mut printer = Printer::new(&Model::default(), Options::new().nv(NvMemory::from_bytes(&file)?));
/// printer.feed(b"\x1cp\x01\x00");
/// assert_eq!(printer.finish().pictures[0].height(), 8);
/// # Ok::<(), tallyroll::NvError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct NvMemory(Arc<Contents>);

#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub(crate) struct Contents {
    /// The images of `FS q`.
    pub numbered: BTreeMap<u8, Arc<Canvas>>,
    /// The graphics of `GS ( L`.
    pub keyed: BTreeMap<[u8; 2], Arc<Canvas>>,
    /// Empty until written.
    pub user: Vec<u8>,
    /// Dots from a black mark to where printing starts, and to where the paper is cut.
    pub mark_offsets: [u16; 2],
}

impl NvMemory {
    /// The most bytes in an NV file or in a logo's file.
    pub const LARGEST_FILE: usize = 32 << 20;

    /// Empty memory, as from the factory.
    pub fn new() -> NvMemory {
        NvMemory::default()
    }

    /// Reads an NV file.
    pub fn from_bytes(file: &[u8]) -> Result<NvMemory, NvError> {
        format::read(file).map(|contents| NvMemory(Arc::new(contents)))
    }

    /// The memory as an NV file.
    pub fn to_bytes(&self) -> Vec<u8> {
        format::write(&self.0)
    }

    /// Stores a PNG, JPEG or BMP picture, a pixel to the dot and dithered to black and white, as a
    /// vendor's tool would.
    ///
    /// A `key` of two characters (`A1`) or two decimal codes (`32,32`) is for `GS ( L`, and a
    /// number (`1`) is for `FS p`. Two digits are both.
    pub fn add_logo(&mut self, key: &str, picture: &[u8]) -> Result<(), NvError> {
        let (number, key) = logo::keys(key)?;
        let image = Arc::new(logo::decode_any(picture)?);
        let contents = self.edit();
        contents
            .numbered
            .extend(number.map(|number| (number, image.clone())));
        contents.keyed.extend(key.map(|key| (key, image)));
        Ok(())
    }

    /// Makes here the changes that turned `before` into `after`, and keeps all else.
    ///
    /// Two jobs that each start from a copy of this memory can so both store their graphics.
    pub fn merge(&mut self, before: &NvMemory, after: &NvMemory) {
        if self == before {
            return self.clone_from(after);
        }
        if before == after {
            return;
        }
        let (before, after) = (before.contents(), after.contents());
        let contents = self.edit();
        // FS q replaces all the numbered images at once.
        if before.numbered != after.numbered {
            contents.numbered = after.numbered.clone();
        }
        for key in before.keyed.keys() {
            if !after.keyed.contains_key(key) {
                contents.keyed.remove(key);
            }
        }
        for (key, image) in &after.keyed {
            if before.keyed.get(key) != Some(image) {
                contents.keyed.insert(*key, image.clone());
            }
        }
        for (address, &byte) in after.user.iter().enumerate() {
            if before.user.get(address).copied().unwrap_or(0) != byte {
                contents.user.resize(USER_BYTES, 0);
                contents.user[address] = byte;
            }
        }
        for (index, &offset) in after.mark_offsets.iter().enumerate() {
            if before.mark_offsets[index] != offset {
                contents.mark_offsets[index] = offset;
            }
        }
    }

    pub(crate) fn contents(&self) -> &Contents {
        &self.0
    }

    pub(crate) fn edit(&mut self) -> &mut Contents {
        Arc::make_mut(&mut self.0)
    }
}

/// A damaged NV file, or a logo that cannot be used. It displays as one line that says what to do.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct NvError(String);

impl fmt::Display for NvError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for NvError {}
