//! What every face must hold, and how its glyphs must sit in the cell.

mod coverage;
mod joins;
mod shapes;

use tallyroll_fonts::{Face, Glyph};

const FULL_NARROW_FACES: [Face; 5] = [
    Face::Narrow12x24,
    Face::Narrow9x17,
    Face::Narrow8x16,
    Face::Narrow9x24,
    Face::Narrow16x18,
];
const WIDE_FACES: [Face; 3] = [Face::Wide24x24, Face::Wide16x16, Face::Wide18x24];

fn narrow_faces() -> impl Iterator<Item = Face> {
    FULL_NARROW_FACES.into_iter().chain([Face::Narrow6x8])
}

fn all_faces() -> impl Iterator<Item = Face> {
    narrow_faces().chain(WIDE_FACES)
}

fn glyph(face: Face, character: char) -> Glyph {
    face.glyph(character)
        .unwrap_or_else(|| panic!("{face:?} lacks {character:?}"))
}

fn all_glyphs(face: Face) -> impl Iterator<Item = (char, Glyph)> {
    ('\0'..='\u{FFFF}').filter_map(move |character| Some((character, face.glyph(character)?)))
}

/// A row with every dot of the cell set.
fn full_row(face: Face) -> u32 {
    !(u32::MAX >> face.width())
}

fn overlap(first: Glyph, second: Glyph) -> bool {
    first
        .rows
        .iter()
        .zip(second.rows)
        .any(|(one, other)| one & other != 0)
}
