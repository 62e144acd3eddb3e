//! The receipt typeface against the measurements of real paper in docs/fonts.md.

use std::collections::HashMap;

use tallyroll_charsets::CodePage;
use tallyroll_fonts::{Face, Glyph, Typeface};

use crate::{emphasised, glyph, inked_rows, receipt_faces};

const FONT_A: Face = Face::Receipt12x24;
const FONT_B: Face = Face::Receipt9x17;

/// The capitals that have no tail or accent.
const CAPITALS: &str = "ABCDEFGHIJKLMNOPRSTUVWXYZÆŒÐÞŁΓΔΘΛΞΠΣΦΨΩБЖЗИЛУФЧШЪЫЬЭЮЯЄ";

fn inked_columns(glyph: Glyph) -> u32 {
    glyph.rows.iter().fold(0, |columns, row| columns | row)
}

/// The number of separate strokes that a row crosses.
fn strokes(row: u32) -> u32 {
    (row & !(row >> 1)).count_ones()
}

#[test]
fn font_a_capitals_and_digits_are_20_dots_tall_and_stand_on_row_21() {
    for character in CAPITALS.chars().chain('0'..='9') {
        assert_eq!(inked_rows(glyph(FONT_A, character)), 1..21, "{character}");
    }
}

#[test]
fn font_b_digits_are_14_dots_tall() {
    for digit in '0'..='9' {
        assert_eq!(inked_rows(glyph(FONT_B, digit)).len(), 14, "{digit}");
    }
}

#[test]
fn the_letters_of_all_three_scripts_are_level() {
    for face in receipt_faces() {
        let rows = |character| inked_rows(glyph(face, character));
        for capital in CAPITALS.chars() {
            assert_eq!(rows(capital), rows('H'), "{face:?} {capital}");
        }
        for small in "acemnorsuvwzæœαεικνπστυωвгжзиклмнптчшъыьэюя".chars()
        {
            assert_eq!(rows(small), rows('x'), "{face:?} {small}");
        }
    }
}

#[test]
fn the_stems_of_font_a_are_two_dots_thick() {
    // Row 15 is below the crossbars and above the curves.
    for letter in "BDEFHILMOPTUbdhilmnpqruПШГпшгΠΓη".chars() {
        let row = glyph(FONT_A, letter).rows[15];
        assert_eq!(row.count_ones(), 2 * strokes(row), "{letter}");
    }
}

#[test]
fn ascii_leaves_the_last_two_columns_blank() {
    for face in [FONT_A, FONT_B] {
        for character in ('!'..='~').filter(|&character| character != '_') {
            let columns = inked_columns(glyph(face, character));
            assert_eq!(columns << (face.width() - 2), 0, "{face:?} {character}");
        }
    }
}

#[test]
fn the_zero_has_no_slash() {
    for face in receipt_faces() {
        let zero = glyph(face, '0');
        let rows = inked_rows(zero);
        let middle = zero.rows[rows.start + rows.len() / 2];
        assert_eq!(strokes(middle), 2, "{face:?}");
        assert!(zero.rows.iter().all(|&row| strokes(row) <= 2), "{face:?}");
    }
}

#[test]
fn a_row_of_hyphens_is_dashed() {
    assert_eq!(inked_columns(glyph(FONT_A, '-')).count_ones(), 6);
    for face in receipt_faces() {
        let width = inked_columns(emphasised(glyph(face, '-'))).count_ones();
        assert!(width + 2 <= face.width(), "{face:?}");
    }
}

#[test]
fn an_accent_stands_clear_of_its_capital() {
    for face in receipt_faces() {
        let foot = inked_rows(glyph(face, 'H')).end;
        for capital in "ÀÁÂÃÄÅÉÑÖÜĀĂČĖĞİŐŠŮŽẤẦẨẪẮẰẲẴΪЁЙЇЎ".chars()
        {
            let dots = glyph(face, capital);
            let rows = inked_rows(dots);
            assert_eq!(rows.end, foot, "{face:?} {capital}");
            assert!(dots.rows[rows].contains(&0), "{face:?} {capital}");
        }
    }
}

#[test]
fn emphasis_keeps_the_stems_of_crowded_letters_apart() {
    for face in receipt_faces() {
        for letter in "mwWШшЩщЫыЮюФфЖжΨψω".chars() {
            let bold = emphasised(glyph(face, letter));
            assert!(
                bold.rows.iter().any(|&row| strokes(row) >= 3),
                "{face:?} {letter}"
            );
        }
    }
}

#[test]
fn no_two_letters_of_an_alphabet_look_the_same() {
    let ascii: String = ('!'..='~').collect();
    let latin: String = ('A'..='z')
        .chain('À'..='ž')
        .chain('Ạ'..='ỹ')
        .filter(|&letter| letter != 'Đ')
        .collect();
    let greek: String = ('Α'..='Ρ').chain('Σ'..='ώ').collect();
    let cyrillic: String = ('Ѐ'..='џ')
        .chain("ҐґҒғҚқҢңҮүҰұҺһӘәӨө0369".chars())
        .collect();
    for face in receipt_faces() {
        for alphabet in [&ascii, &latin, &greek, &cyrillic] {
            let mut seen = HashMap::new();
            for letter in alphabet.chars() {
                let twin = seen.insert(glyph(face, letter).rows, letter);
                assert_eq!(twin, None, "{face:?} {letter}");
            }
        }
    }
}

#[test]
fn the_code_pages_take_no_european_letter_or_currency_from_the_terminal_face() {
    let is_european = |character: &char| matches!(character, '\0'..='ԯ' | 'Ḁ'..='ỿ');
    // Ten rare letters of Central Asia, which only this page has, do come from the terminal face.
    let letters: Vec<char> = CodePage::all()
        .filter(|page| page.name() != "cp3841")
        .flat_map(|page| (0..=0xFF).filter_map(move |byte| page.decode(byte)))
        .filter(|character| character.is_alphanumeric())
        .filter(is_european)
        .chain("ȘșȚțƏə$¢£¥€₩₪₫₱₴₸₹₺₼₽".chars())
        .collect();
    assert!(letters.len() > 500);
    // In Font A the two typefaces stand on different rows, so no letter is the same by chance.
    let terminal = FONT_A.in_typeface(Typeface::Terminal);
    for letter in letters {
        assert_ne!(glyph(FONT_A, letter), glyph(terminal, letter), "{letter}");
    }
}

#[test]
fn other_scripts_and_boxes_are_those_of_the_terminal_face() {
    for face in receipt_faces() {
        let terminal = face.in_typeface(Typeface::Terminal);
        for character in "אبกｱ円Աა┼╬▒".chars() {
            assert_eq!(
                glyph(face, character),
                glyph(terminal, character),
                "{face:?} {character}"
            );
        }
    }
}
