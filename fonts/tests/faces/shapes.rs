use tallyroll_fonts::Face;

use crate::{
    all_faces, all_glyphs, emphasised, full_narrow_faces, full_row, glyph, narrow_faces, overlap,
};

#[test]
fn no_dot_lies_outside_the_cell() {
    for face in all_faces() {
        for (character, glyph) in all_glyphs(face).chain([('\0', face.missing())]) {
            let (inside, below) = glyph.rows.split_at(face.height() as usize);
            assert!(
                inside.iter().all(|row| row & !full_row(face) == 0),
                "{face:?} {character:?}"
            );
            assert!(below.iter().all(|&row| row == 0), "{face:?} {character:?}");
        }
    }
}

#[test]
fn rows_run_from_the_top_and_dots_from_the_left() {
    let rows = glyph(Face::Narrow6x8, 'F').rows.map(|row| row >> 26);
    assert_eq!(
        rows[..8],
        [
            0b111110, 0b100000, 0b100000, 0b111100, 0b100000, 0b100000, 0b100000, 0
        ]
    );
}

#[test]
fn the_missing_glyph_is_a_hollow_box() {
    let rows = Face::Narrow6x8.missing().rows.map(|row| row >> 26);
    assert_eq!(
        rows[..8],
        [
            0, 0b111110, 0b100010, 0b100010, 0b100010, 0b100010, 0b111110, 0
        ]
    );
}

#[test]
fn letters_of_all_scripts_stand_level_and_near_the_baseline() {
    for face in narrow_faces() {
        let foot = |character| {
            glyph(face, character)
                .rows
                .iter()
                .rposition(|&row| row != 0)
                .unwrap() as u32
                + 1
        };
        assert!(
            (face.baseline() - 2..=face.baseline()).contains(&foot('H')),
            "{face:?}"
        );
        for character in "x1ÉơиΩ".chars() {
            assert_eq!(foot(character), foot('H'), "{face:?} {character}");
        }
    }
}

#[test]
fn look_alikes_differ_even_when_emphasised() {
    let vietnamese = ["aàảãáạăằẳẵắặâầẩẫấậ", "OÒỎÕÓỌÔỒỔỖỐỘƠỜỞỠỚỢ", "uưyỵ"];
    for face in narrow_faces() {
        let vietnamese = vietnamese.into_iter().filter(|_| face != Face::Narrow6x8);
        for group in ["0O8B", "1lI|", "uи", "ŭй", ".,:;", "■□"]
            .into_iter()
            .chain(vietnamese)
        {
            let mut shapes: Vec<_> = group
                .chars()
                .map(|character| emphasised(glyph(face, character)).rows)
                .collect();
            shapes.sort_unstable();
            shapes.dedup();
            assert_eq!(shapes.len(), group.chars().count(), "{face:?} {group}");
        }
    }
}

#[test]
fn marks_stay_clear_of_what_they_print_over() {
    let thai_upper_vowels = "\u{E31}\u{E34}\u{E35}\u{E36}\u{E37}";
    let layers = [
        ("\u{E48}\u{E49}\u{E4A}\u{E4B}\u{E4C}", thai_upper_vowels),
        (thai_upper_vowels, "กขคงนมรวสอ"),
        ("\u{E38}\u{E39}", "กขคงนมรวสอป"),
        (
            "\u{5B4}\u{5B7}\u{5B8}\u{5B9}\u{5C1}",
            "\u{5D1}\u{5DE}\u{5E9}",
        ),
    ];
    for face in full_narrow_faces() {
        for (marks, bases) in layers {
            for (mark, base) in marks
                .chars()
                .flat_map(|mark| bases.chars().map(move |base| (mark, base)))
            {
                assert!(
                    !overlap(glyph(face, mark), glyph(face, base)),
                    "{face:?} {mark:?} on {base:?}"
                );
            }
        }
    }
}

/// The receipt faces move the letter instead, which marks.rs tests.
#[test]
fn accents_stay_clear_of_terminal_letters() {
    for face in Face::NARROW
        .into_iter()
        .filter(|&face| face != Face::Narrow6x8)
    {
        for mark in "\u{300}\u{301}\u{303}\u{309}\u{323}".chars() {
            for base in "aăâeêoôơuưAEOU".chars() {
                assert!(
                    !overlap(glyph(face, mark), glyph(face, base)),
                    "{face:?} {mark:?} on {base:?}"
                );
            }
        }
    }
}

#[test]
fn the_18_dot_cell_centres_the_16_dot_glyphs_on_its_baseline() {
    let small = glyph(Face::Wide16x16, '円').rows;
    let large = glyph(Face::Wide18x24, '円').rows;
    assert_eq!(large[7..23], small.map(|row| row >> 1)[..16]);
}
