//! Reads and writes the NV file. docs/stored-images.md gives its layout.

use std::sync::Arc;

use tallyroll_paper::{Bitmap, Canvas, Ink};

use super::{Contents, NvError, NvMemory, USER_BYTES};

const MAGIC: &[u8] = b"TALLYNV\n";
const VERSION: u16 = 1;
/// The file gives a layer's ink as its position in this list.
const INKS: [Ink; 6] = [
    Ink::Black,
    Ink::Red,
    Ink::Grey(8),
    Ink::Grey(4),
    Ink::Grey(2),
    Ink::Grey(1),
];

// The letter that starts each kind of record.
const NUMBERED: u8 = b'N';
const KEYED: u8 = b'K';
const USER: u8 = b'U';
const MARKS: u8 = b'M';

pub(super) fn write(contents: &Contents) -> Vec<u8> {
    let mut file = [MAGIC, &VERSION.to_le_bytes()].concat();
    for (number, image) in &contents.numbered {
        file.extend([NUMBERED, *number]);
        write_image(&mut file, image);
    }
    for ([first, second], image) in &contents.keyed {
        file.extend([KEYED, *first, *second]);
        write_image(&mut file, image);
    }
    if !contents.user.is_empty() {
        file.push(USER);
        file.extend(&contents.user);
    }
    file.push(MARKS);
    for offset in contents.mark_offsets {
        file.extend(offset.to_le_bytes());
    }
    let checksum = crc32fast::hash(&file);
    file.extend(checksum.to_le_bytes());
    file
}

fn write_image(file: &mut Vec<u8>, image: &Canvas) {
    file.extend((image.width() as u16).to_le_bytes());
    file.extend((image.height() as u16).to_le_bytes());
    file.push(image.layers().count() as u8);
    for (ink, layer) in image.layers() {
        let ink_number = INKS.iter().position(|&known| known == ink).unwrap_or(0);
        file.push(ink_number as u8);
        file.extend(layer.rows(0..layer.height()));
    }
}

pub(super) fn read(file: &[u8]) -> Result<Contents, NvError> {
    if file.len() > NvMemory::LARGEST_FILE {
        return Err(unusable("limit-exceeded: it is too large to be an NV file"));
    }
    let Some(rest) = file.strip_prefix(MAGIC) else {
        return Err(unusable("it is not a Tallyroll NV file"));
    };
    // The version is checked first, because a newer file may have another kind of checksum.
    let version = Reader { rest }.number();
    if let Some(version) = version.filter(|&version| version > VERSION) {
        let message = format!("it is an NV file of version {version}; use a newer Tallyroll");
        return Err(NvError(message));
    }
    let contents = records(file).and_then(|rest| Reader { rest }.contents());
    contents.ok_or_else(|| unusable("the NV file is damaged or cut short"))
}

fn unusable(cause: &str) -> NvError {
    let remedy = "restore it, or delete it to start with empty NV memory";
    NvError(format!("{cause}; {remedy}"))
}

/// The bytes between the version and the checksum, if the checksum is right.
fn records(file: &[u8]) -> Option<&[u8]> {
    let (checked, &checksum) = file.split_last_chunk()?;
    if crc32fast::hash(checked) != u32::from_le_bytes(checksum) {
        return None;
    }
    checked.get(MAGIC.len() + size_of_val(&VERSION)..)
}

/// Takes values from the front of a file. Each method gives `None` if the file is damaged.
struct Reader<'a> {
    rest: &'a [u8],
}

impl<'a> Reader<'a> {
    fn bytes(&mut self, count: usize) -> Option<&'a [u8]> {
        self.rest.split_off(..count)
    }

    fn byte(&mut self) -> Option<u8> {
        self.rest.split_off_first().copied()
    }

    fn number(&mut self) -> Option<u16> {
        Some(u16::from_le_bytes([self.byte()?, self.byte()?]))
    }

    fn contents(mut self) -> Option<Contents> {
        let mut contents = Contents::default();
        while let Some(kind) = self.byte() {
            match kind {
                NUMBERED => {
                    let number = self.byte()?;
                    contents.numbered.insert(number, self.image()?);
                }
                KEYED => {
                    let key = [self.byte()?, self.byte()?];
                    contents.keyed.insert(key, self.image()?);
                }
                USER => contents.user = self.bytes(USER_BYTES)?.to_vec(),
                MARKS => contents.mark_offsets = [self.number()?, self.number()?],
                _ => return None,
            }
        }
        Some(contents)
    }

    fn image(&mut self) -> Option<Arc<Canvas>> {
        let width = usize::from(self.number()?);
        let height = usize::from(self.number()?);
        let layer_count = self.byte()?;
        if width == 0 || height == 0 {
            return None;
        }
        let row_length = width.div_ceil(8);
        let mut image = None;
        for _ in 0..layer_count {
            let ink = *INKS.get(usize::from(self.byte()?))?;
            let dots = self.bytes(row_length * height)?;
            // The canvas is made only now, so that a huge size with no dots allocates nothing.
            let canvas = image.get_or_insert_with(|| Canvas::new(width, height));
            *canvas.layer(ink) = Bitmap::from_rows(dots, row_length, width);
        }
        image.map(Arc::new)
    }
}
