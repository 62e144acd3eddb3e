//! Users keep golden pictures of these glyphs. A new glyph may change a checksum here, but a
//! redrawn one would break their tests.

use tallyroll_fonts::Face;

use crate::all_glyphs;

fn assert_checksum(face: Face, expected: &str) {
    let mut hasher = crc32fast::Hasher::new();
    for (character, glyph) in all_glyphs(face) {
        hasher.update(&u32::from(character).to_be_bytes());
        hasher.update(glyph.rows.map(u32::to_be_bytes).as_flattened());
    }
    assert_eq!(format!("{:08x}", hasher.finalize()), expected, "{face:?}");
}

#[test]
fn terminal_glyphs_are_as_released() {
    assert_checksum(Face::Narrow12x24, "72e21284");
    assert_checksum(Face::Narrow9x17, "cf1b9d33");
    assert_checksum(Face::Narrow8x16, "7c1a4567");
    assert_checksum(Face::Narrow9x24, "84a69afe");
    assert_checksum(Face::Narrow16x18, "732fb5be");
    assert_checksum(Face::Narrow6x8, "55fba57e");
    assert_checksum(Face::Narrow13x24, "cc112a41");
    assert_checksum(Face::Narrow10x24, "ae960655");
    assert_checksum(Face::Narrow16x24, "ff3776c5");
}

#[test]
fn wide_glyphs_are_as_released() {
    assert_checksum(Face::Wide24x24, "ca60ebc9");
    assert_checksum(Face::Wide16x16, "0a4724ad");
    assert_checksum(Face::Wide18x24, "1e132151");
}

#[test]
fn receipt_glyphs_are_as_released() {
    assert_checksum(Face::Receipt12x24, "ca7e29eb");
    assert_checksum(Face::Receipt9x17, "f6829497");
    assert_checksum(Face::Receipt8x16, "552d3226");
    assert_checksum(Face::Receipt9x24, "aabb037c");
    assert_checksum(Face::Receipt16x18, "6af42c39");
    assert_checksum(Face::Receipt13x24, "ae50717e");
    assert_checksum(Face::Receipt10x24, "fa809b02");
    assert_checksum(Face::Receipt16x24, "5ed5edf7");
}
