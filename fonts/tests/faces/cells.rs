//! Finding a face by its cell and typeface.

use tallyroll_fonts::{Face, Typeface};

use crate::{full_narrow_faces, full_row, glyph, receipt_faces};

#[test]
fn a_face_is_found_by_its_cell() {
    assert_eq!(Face::narrow(13, 24), Some(Face::Narrow13x24));
    assert_eq!(Face::narrow(9, 17), Some(Face::Narrow9x17));
    assert_eq!(Face::narrow(24, 24), None);
    assert_eq!(Face::wide(24, 24), Some(Face::Wide24x24));
    assert_eq!(Face::wide(12, 24), None);
}

#[test]
fn a_typeface_is_found_by_its_name() {
    assert_eq!(Typeface::from_name("receipt"), Some(Typeface::Receipt));
    assert_eq!(Typeface::from_name("terminal"), Some(Typeface::Terminal));
    assert_eq!(Typeface::from_name("gothic"), None);
}

#[test]
fn the_typeface_changes_the_letters_and_never_the_cell() {
    for face in receipt_faces() {
        let terminal = face.in_typeface(Typeface::Terminal);
        assert_eq!(Face::narrow(face.width(), face.height()), Some(terminal));
        assert_eq!(face.baseline(), terminal.baseline(), "{face:?}");
        assert_ne!(glyph(face, 'H'), glyph(terminal, 'H'), "{face:?}");
    }
    for face in Face::WIDE.into_iter().chain([Face::Narrow6x8]) {
        assert_eq!(face.in_typeface(Typeface::Receipt), face);
    }
}

#[test]
fn wider_cells_keep_the_letters_of_the_narrower_ones() {
    for typeface in Typeface::ALL {
        for character in "Ag0-éЖΩ€אก".chars() {
            let rows = |face: Face| glyph(face.in_typeface(typeface), character).rows;
            let font_a = rows(Face::Narrow12x24);
            assert_eq!(rows(Face::Narrow13x24), font_a);
            assert_eq!(rows(Face::Narrow16x24), font_a.map(|row| row >> 2));
            assert_eq!(rows(Face::Narrow10x24), rows(Face::Narrow9x24));
        }
    }
}

#[test]
fn long_dashes_reach_both_edges_of_every_cell() {
    for face in full_narrow_faces() {
        for dash in "—―‾".chars() {
            assert!(
                glyph(face, dash).rows.contains(&full_row(face)),
                "{face:?} {dash}"
            );
        }
    }
}
