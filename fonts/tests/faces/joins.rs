use tallyroll_fonts::Face;

use crate::{all_faces, full_narrow_faces, full_row, glyph, narrow_faces, overlap};

#[derive(Debug, Clone, Copy)]
enum Side {
    Top,
    Bottom,
    Left,
    Right,
}

/// A bit for each inked dot along one side of the cell.
fn edge(face: Face, character: char, side: Side) -> u32 {
    let rows = &glyph(face, character).rows[..face.height() as usize];
    let column = |x: u32| {
        rows.iter()
            .fold(0, |dots, row| dots << 1 | row >> (31 - x) & 1)
    };
    match side {
        Side::Top => rows[0],
        Side::Bottom => rows[rows.len() - 1],
        Side::Left => column(0),
        Side::Right => column(face.width() - 1),
    }
}

/// Checks that `characters` meet `side` exactly where `line` leaves the opposite one.
fn assert_joins(line: char, side: Side, characters: &str) {
    let opposite = match side {
        Side::Top => Side::Bottom,
        Side::Bottom => Side::Top,
        Side::Left => Side::Right,
        Side::Right => Side::Left,
    };
    for face in all_faces() {
        let expected = edge(face, line, opposite);
        assert_eq!(expected == 0, line == ' ', "{face:?} {line}");
        for character in characters.chars() {
            assert_eq!(
                edge(face, character, side),
                expected,
                "{face:?} {character} {side:?}"
            );
        }
    }
}

#[test]
fn single_lines_join() {
    assert_joins('─', Side::Left, "─┐┘┤┬┴┼╮╯╖╜╢╥╨╫┨┰");
    assert_joins('─', Side::Right, "─┌└├┬┴┼╭╰╓╙╟╥╨╫┠┰");
    assert_joins('│', Side::Top, "│└┘├┤┴┼╰╯╘╛╞╡╧╪┝┷");
    assert_joins('│', Side::Bottom, "│┌┐├┤┬┼╭╮╒╕╞╡╤╪┝┯");
}

#[test]
fn double_lines_join() {
    assert_joins('═', Side::Left, "═╗╝╣╦╩╬╕╛╡╤╧╪");
    assert_joins('═', Side::Right, "═╔╚╠╦╩╬╒╘╞╤╧╪");
    assert_joins('║', Side::Top, "║╚╝╠╣╩╬╙╜╟╢╨╫");
    assert_joins('║', Side::Bottom, "║╔╗╠╣╦╬╓╖╟╢╥╫");
}

#[test]
fn heavy_lines_join() {
    assert_joins('━', Side::Left, "━┓┛┫┳┻╋┥┯");
    assert_joins('━', Side::Right, "━┏┗┣┳┻╋┝┷");
    assert_joins('┃', Side::Top, "┃┗┛┣┫┻╋┠┸");
    assert_joins('┃', Side::Bottom, "┃┏┓┣┫┳╋┨┰");
}

#[test]
fn corners_are_closed_on_their_other_sides() {
    assert_joins(' ', Side::Left, "│┌└├╭╰╔╚╠┏");
    assert_joins(' ', Side::Top, "─┌┐┬╭╮╔╗╦┏");
    assert_joins(' ', Side::Bottom, "─└┘┴╰╯╚╝╩┗");
}

#[test]
fn opposite_blocks_fill_the_cell_between_them() {
    for face in all_faces() {
        let full = glyph(face, '█').rows;
        assert!(
            full[..face.height() as usize]
                .iter()
                .all(|&row| row == full_row(face)),
            "{face:?}"
        );
        for (one, other) in [('▀', '▄'), ('▌', '▐'), ('░', '▓'), ('▚', '▞'), ('▘', '▟')]
        {
            let first = glyph(face, one);
            let second = glyph(face, other);
            assert!(!overlap(first, second), "{face:?} {one}");
            assert_eq!(
                std::array::from_fn(|y| first.rows[y] | second.rows[y]),
                full,
                "{face:?} {one}"
            );
        }
    }
}

#[test]
fn underscores_make_a_line_and_integral_halves_meet() {
    for face in narrow_faces() {
        assert!(glyph(face, '_').rows.contains(&full_row(face)), "{face:?}");
        assert_ne!(
            edge(face, '⌠', Side::Bottom) & edge(face, '⌡', Side::Top),
            0,
            "{face:?}"
        );
    }
}

#[test]
fn medial_arabic_letters_meet_the_joining_stroke() {
    let medial = "\u{FE92}\u{FE98}\u{FEA0}\u{FEB4}\u{FEBC}\u{FECC}\
                  \u{FED4}\u{FEDC}\u{FEE0}\u{FEE4}\u{FEEC}\u{FB59}";
    for face in full_narrow_faces() {
        for side in [Side::Left, Side::Right] {
            for character in medial.chars() {
                let shared = edge(face, character, side) & edge(face, '\u{640}', side);
                assert_ne!(
                    shared,
                    0,
                    "{face:?} {} {side:?}",
                    character.escape_unicode()
                );
            }
        }
    }
}
