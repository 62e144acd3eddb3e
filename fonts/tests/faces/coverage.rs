use std::collections::BTreeSet;

use tallyroll_charsets::{CodePage, Decoded, Encoding, international, is_combining, is_wide};
use tallyroll_fonts::{Face, Glyph};

use crate::{all_faces, full_narrow_faces, glyph, narrow_faces};

const JOINERS_AND_DIRECTION_MARKS: std::ops::RangeInclusive<char> = '\u{200C}'..='\u{200F}';
const HANGUL_FILLER: char = '\u{3164}';

fn assert_covers(face: Face, characters: impl IntoIterator<Item = char>) {
    let is_blank = |character: char| {
        character.is_whitespace()
            || character == HANGUL_FILLER
            || JOINERS_AND_DIRECTION_MARKS.contains(&character)
    };
    let is_right = |&character: &char| {
        face.glyph(character)
            .is_some_and(|glyph| (glyph == Glyph::default()) == is_blank(character))
    };
    let wrong: BTreeSet<char> = characters
        .into_iter()
        .filter(|character| !is_right(character))
        .collect();
    assert!(
        wrong.is_empty(),
        "{face:?} has no glyph, or the wrong amount of ink, for {wrong:?}"
    );
}

fn characters_of(page: CodePage) -> impl Iterator<Item = char> {
    (0..=0xFF).filter_map(move |byte| page.decode(byte))
}

fn double_byte_characters() -> BTreeSet<char> {
    let encodings = [
        Encoding::Gb18030,
        Encoding::Big5,
        Encoding::ShiftJis,
        Encoding::Jis,
        Encoding::EucKr,
    ];
    let pairs = encodings
        .into_iter()
        .flat_map(|encoding| (0..=u16::MAX).map(move |pair| (encoding, pair)));
    pairs
        .filter_map(
            |(encoding, pair)| match encoding.decode(&pair.to_be_bytes()) {
                Decoded::Character(character, 2) => Some(character),
                _ => None,
            },
        )
        .collect()
}

#[test]
fn narrow_faces_hold_every_code_page() {
    for face in full_narrow_faces() {
        assert_covers(face, CodePage::all().flat_map(characters_of));
    }
}

#[test]
fn the_smallest_face_holds_the_european_pages() {
    let partial = [
        "cp720",
        "cp864",
        "cp874",
        "cp1098",
        "cp3841",
        "iran",
        "iso-8859-6",
        "katakana",
        "tcvn",
        "thai",
    ];
    let is_partial = |name: &str| {
        partial.iter().any(|start| name.starts_with(start))
            || matches!(name, "windows-1255" | "windows-1256")
    };
    assert_covers(
        Face::Narrow6x8,
        CodePage::all()
            .filter(|page| !is_partial(page.name()))
            .flat_map(characters_of),
    );
    assert_covers(Face::Narrow6x8, '｡'..='ﾟ');
}

#[test]
fn narrow_faces_hold_the_international_sets() {
    let characters =
        || (0..18).flat_map(|set| (0x20..=0x7E).map(move |byte| international(set, byte)));
    for face in narrow_faces() {
        assert_covers(face, characters().chain(['■', '□']));
    }
}

#[test]
fn narrow_faces_hold_what_people_send_as_utf8() {
    let ranges = [
        '\u{A0}'..='ɏ',
        'Ḁ'..='ỹ',
        'Α'..='Ρ',
        'Σ'..='ώ',
        'Ѐ'..='ӿ',
        '‐'..='‧',
        '₠'..='₿',
        '←'..='↙',
        '─'..='◿',
    ];
    for face in full_narrow_faces() {
        assert_covers(
            face,
            ranges
                .clone()
                .into_iter()
                .flatten()
                .chain("‰′″‹›※℃№™−≠★☆☎☐☑☺♥✓✔✗\u{202F}".chars()),
        );
    }
}

#[test]
fn wide_faces_hold_the_double_byte_sets_and_extension_a() {
    let characters = double_byte_characters();
    assert!(
        characters.len() > 20_902 + 11_172,
        "the unified ideographs and Hangul alone are that many"
    );
    for face in Face::WIDE {
        assert_covers(
            face,
            characters.iter().copied().chain('\u{3400}'..='\u{4DBF}'),
        );
    }
}

#[test]
fn text_of_the_double_byte_sets_also_prints_as_utf8() {
    let narrow = double_byte_characters()
        .into_iter()
        .filter(|&character| !is_wide(character));
    // Big5's pictures of the control codes are three letters wide.
    let narrow: Vec<char> = narrow
        .filter(|character| !('␀'..='␡').contains(character))
        .collect();
    for face in full_narrow_faces() {
        assert_covers(face, narrow.iter().copied());
    }
}

#[test]
fn spaces_and_format_characters_are_blank() {
    for face in all_faces() {
        for character in [
            ' ', '\u{A0}', '\u{3000}', '\u{200D}', '\u{FE0F}', '\u{FEFF}',
        ] {
            assert_eq!(
                glyph(face, character),
                Glyph::default(),
                "{face:?} {character:?}"
            );
            assert_eq!(is_combining(character), !character.is_whitespace());
        }
    }
}

#[test]
fn controls_private_use_and_other_planes_have_no_glyph() {
    for face in all_faces() {
        for character in [
            '\0',
            '\n',
            '\u{7F}',
            '\u{9F}',
            '\u{E000}',
            '\u{FFFF}',
            '\u{10041}',
            char::MAX,
        ] {
            assert_eq!(face.glyph(character), None, "{face:?} {character:?}");
        }
    }
}
