//! The NV file. docs/stored-images.md gives the layout.

use std::sync::Arc;

use tallyroll_paper::{Bitmap, Canvas, Ink};

use super::{Contents, NvError, NvMemory, USER_BYTES};

const MAGIC: &[u8] = b"TALLYNV\n";
const VERSION: u16 = 1;
const INKS: [Ink; 6] = [
    Ink::Black,
    Ink::Red,
    Ink::Grey(8),
    Ink::Grey(4),
    Ink::Grey(2),
    Ink::Grey(1),
];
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
    file.extend(
        contents
            .mark_offsets
            .iter()
            .flat_map(|offset| offset.to_le_bytes()),
    );
    file.extend(crc32fast::hash(&file).to_le_bytes());
    file
}

fn write_image(file: &mut Vec<u8>, image: &Canvas) {
    file.extend(
        [image.width(), image.height()]
            .into_iter()
            .flat_map(|size| (size as u16).to_le_bytes()),
    );
    file.push(image.layers().count() as u8);
    for (ink, layer) in image.layers() {
        file.push(INKS.iter().position(|known| *known == ink).unwrap_or(0) as u8);
        file.extend(layer.rows(0..layer.height()));
    }
}

pub(super) fn read(file: &[u8]) -> Result<Contents, NvError> {
    let refuse = |cause: &str| {
        NvError(format!(
            "{cause}; restore it, or delete it to start with empty NV memory"
        ))
    };
    if file.len() > NvMemory::LARGEST_FILE {
        return Err(refuse("limit-exceeded: it is too large to be an NV file"));
    }
    let mut header = Reader(
        file.strip_prefix(MAGIC)
            .ok_or_else(|| refuse("it is not a Tallyroll NV file"))?,
    );
    if let Some(version) = header.word().filter(|version| *version > VERSION) {
        return Err(NvError(format!(
            "it is an NV file of version {version}; use a newer Tallyroll"
        )));
    }
    let sound =
        |(checked, sum): &(&[u8], &[u8; 4])| crc32fast::hash(checked) == u32::from_le_bytes(**sum);
    let records = file
        .split_last_chunk()
        .filter(sound)
        .and_then(|(checked, _)| checked.get(MAGIC.len() + 2..));
    records
        .and_then(|records| Reader(records).contents())
        .ok_or_else(|| refuse("the NV file is damaged or cut short"))
}

struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    fn byte(&mut self) -> Option<u8> {
        self.0.split_off_first().copied()
    }

    fn word(&mut self) -> Option<u16> {
        Some(u16::from_le_bytes([self.byte()?, self.byte()?]))
    }

    fn contents(mut self) -> Option<Contents> {
        let mut contents = Contents::default();
        while let Some(kind) = self.byte() {
            match kind {
                NUMBERED => drop(contents.numbered.insert(self.byte()?, self.image()?)),
                KEYED => drop(
                    contents
                        .keyed
                        .insert([self.byte()?, self.byte()?], self.image()?),
                ),
                USER => contents.user = self.take(USER_BYTES)?.to_vec(),
                MARKS => contents.mark_offsets = [self.word()?, self.word()?],
                _ => return None,
            }
        }
        Some(contents)
    }

    fn image(&mut self) -> Option<Arc<Canvas>> {
        let (width, height) = (usize::from(self.word()?), usize::from(self.word()?));
        let mut image: Option<Canvas> = None;
        for _ in 0..self.byte()? {
            let ink = *INKS.get(usize::from(self.byte()?))?;
            // The dots are taken first, so that a size alone allocates nothing.
            let dots = self
                .take(width.div_ceil(8) * height)
                .filter(|dots| !dots.is_empty())?;
            let layer = Bitmap::from_rows(dots, width.div_ceil(8), width);
            *image
                .get_or_insert_with(|| Canvas::new(width, height))
                .layer(ink) = layer;
        }
        image.map(Arc::new)
    }
}
