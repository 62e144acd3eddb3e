//! Characters that some printers draw in more than one way.

use tallyroll_fonts::Glyph;

/// Whether a character is a piece of a rule or a box.
pub(super) fn is_rule(character: char) -> bool {
    matches!(character, '─'..='▟')
}

/// Whether Western fonts draw a character narrow, and East Asian fonts wide.
pub(super) fn has_both_widths(character: char) -> bool {
    let is_sign = matches!(
        character,
        '§' | '¨' | '°' | '±' | '´' | '¶' | '×' | '÷' | '‐'..='♯'
    );
    let is_letter = matches!(character, 'Α'..='ω' | 'Ё'..='ё');
    (is_sign && character != '€') || is_letter
}

/// A zero with a stroke from its upper right to its lower left.
pub(super) fn slashed(mut zero: Glyph) -> Glyph {
    let columns = zero.rows.iter().fold(0, |all, row| all | row);
    let top = zero.rows.iter().position(|&row| row != 0);
    let bottom = zero.rows.iter().rposition(|&row| row != 0);
    let (Some(top), Some(bottom)) = (top, bottom) else {
        return zero;
    };
    // The stroke is two dots wide, and stays off the rows where the outline curves.
    let margin = (bottom - top) / 5;
    let rows = &mut zero.rows[top + margin..=bottom - margin];
    let right = columns.trailing_zeros() as usize;
    let travel = (u32::BITS - columns.leading_zeros()) as usize - right;
    let height = rows.len();
    for (y, row) in rows.iter_mut().enumerate() {
        *row |= 0b11 << (right + y * (travel - 1) / height) & columns;
    }
    zero
}
