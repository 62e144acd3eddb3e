//! A combining mark, printed with the character before it.

use tallyroll_fonts::{Face, Glyph};

use crate::{glyph, inked_rows, receipt_faces};

/// Prints the first character of `text`, and then adds the others to it as marks.
fn combined(face: Face, text: &str) -> Glyph {
    let mut characters = text.chars();
    let letter = glyph(face, characters.next().unwrap());
    characters.fold(letter, |letter, mark| face.with_mark(letter, mark))
}

fn overprinted(face: Face, letter: char, mark: char) -> Glyph {
    let letter = glyph(face, letter);
    let mark = glyph(face, mark);
    Glyph {
        rows: std::array::from_fn(|y| letter.rows[y] | mark.rows[y]),
    }
}

#[test]
fn terminal_faces_print_the_mark_over_the_letter() {
    for face in Face::NARROW {
        assert_eq!(
            combined(face, "E\u{301}"),
            overprinted(face, 'E', '\u{301}')
        );
    }
}

#[test]
fn receipt_faces_print_the_ready_made_letter() {
    for face in receipt_faces() {
        assert_eq!(combined(face, "E\u{301}"), glyph(face, 'É'));
        assert_eq!(combined(face, "i\u{300}"), glyph(face, 'ì'));
        assert_eq!(combined(face, "И\u{306}"), glyph(face, 'Й'));
        // Windows-1258 sends these, and the marks of one letter may come in either order.
        assert_eq!(combined(face, "Ư\u{303}"), glyph(face, 'Ữ'));
        assert_eq!(combined(face, "â\u{309}"), glyph(face, 'ẩ'));
        assert_eq!(combined(face, "ê\u{323}"), glyph(face, 'ệ'));
        assert_eq!(combined(face, "e\u{323}\u{302}"), glyph(face, 'ệ'));
    }
}

#[test]
fn a_capital_with_no_ready_made_form_is_shortened() {
    for face in receipt_faces() {
        for text in ["Ы\u{301}", "Я\u{301}", "Q\u{303}"] {
            let plain = glyph(face, text.chars().next().unwrap());
            let accented = combined(face, text);
            let rows = inked_rows(accented);
            assert_eq!(rows.end, inked_rows(plain).end, "{face:?} {text}");
            let has_gap = accented.rows[rows].contains(&0);
            assert!(has_gap, "{face:?} {text}");
        }
    }
}

#[test]
fn other_marks_leave_a_receipt_letter_as_it_is() {
    for face in receipt_faces() {
        assert_eq!(
            combined(face, "ы\u{301}"),
            overprinted(face, 'ы', '\u{301}')
        );
        assert_eq!(
            combined(face, "Ы\u{323}"),
            overprinted(face, 'Ы', '\u{323}')
        );
        assert_eq!(
            combined(face, "ป\u{E34}"),
            overprinted(face, 'ป', '\u{E34}')
        );
        assert_eq!(combined(face, "A\u{E000}"), glyph(face, 'A'));
    }
}

#[test]
fn any_mark_on_any_letter_stays_in_the_cell() {
    for face in receipt_faces() {
        for mark in '\u{300}'..='\u{36F}' {
            for letter in " .¯_█Ẫj".chars() {
                let rows = combined(face, &format!("{letter}{mark}{mark}")).rows;
                let below_the_cell = &rows[face.height() as usize..];
                assert!(
                    below_the_cell.iter().all(|&row| row == 0),
                    "{face:?} {mark:?}"
                );
            }
        }
    }
}
