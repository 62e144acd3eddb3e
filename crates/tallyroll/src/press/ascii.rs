//! The printable ASCII glyphs of the face in use, each looked up only once.

use tallyroll_fonts::{Face, Glyph};

const FIRST: u8 = b' ';
const COUNT: usize = 95;

#[derive(Default)]
pub(super) struct AsciiGlyphs {
    face: Option<Face>,
    glyphs: Vec<Option<Glyph>>,
}

impl AsciiGlyphs {
    /// The glyphs of `text`, which must be printable ASCII.
    pub fn of(&mut self, text: &str, face: Face) -> impl Iterator<Item = Glyph> {
        if self.face != Some(face) {
            self.face = Some(face);
            self.glyphs.clear();
            self.glyphs.resize(COUNT, None);
        }
        text.bytes().map(move |byte| {
            let look_up = || face.glyph(byte.into()).unwrap_or(face.missing());
            *self.glyphs[usize::from(byte - FIRST)].get_or_insert_with(look_up)
        })
    }
}
