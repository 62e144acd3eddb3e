//! What every face must hold, and how its glyphs must sit in the cell.

mod cells;
mod coverage;
mod joins;
mod large_packs;
mod marks;
mod receipt;
mod released;
mod shapes;

use std::ops::Range;

use tallyroll_fonts::{Face, Glyph, Typeface};

/// Every face for single-byte text, in both typefaces.
fn narrow_faces() -> impl Iterator<Item = Face> {
    Face::NARROW.into_iter().chain(receipt_faces())
}

fn receipt_faces() -> impl Iterator<Item = Face> {
    Face::NARROW
        .into_iter()
        .filter(|&face| face != Face::Narrow6x8)
        .map(|face| face.in_typeface(Typeface::Receipt))
}

/// The narrow faces that hold every script.
fn full_narrow_faces() -> impl Iterator<Item = Face> {
    narrow_faces().filter(|&face| face != Face::Narrow6x8)
}

fn all_faces() -> impl Iterator<Item = Face> {
    narrow_faces().chain(Face::WIDE)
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

/// The rows from a glyph's first dot to its last.
fn inked_rows(glyph: Glyph) -> Range<usize> {
    let first = glyph.rows.iter().position(|&row| row != 0).unwrap();
    let last = glyph.rows.iter().rposition(|&row| row != 0).unwrap();
    first..last + 1
}

/// Emphasis prints each dot again, one dot to the right.
fn emphasised(glyph: Glyph) -> Glyph {
    Glyph {
        rows: glyph.rows.map(|row| row | row >> 1),
    }
}
