//! Combining accents in the receipt typeface, whose capitals leave no room above them.

use crate::glyph::Glyph;

/// Written by `tools/pack.py`. Each entry is three big-endian code points of two bytes: a mark, a
/// letter, and the single character that stands for both.
static ACCENTED_LETTERS: &[u8] = include_bytes!("../packed/accented-letters.bin");
const ENTRY_LENGTH: usize = 6;

/// A letter that would have to be shorter than this keeps its height, and the accent touches it.
const SHORTEST_LETTER: usize = 8;

/// A letter, and the character that it becomes with one more mark.
pub(crate) struct Accented {
    pub letter: char,
    pub with_mark: char,
}

/// Whether `mark` is one of the accents of Latin, Greek and Cyrillic.
pub(crate) fn is_accent(mark: char) -> bool {
    ('\u{300}'..='\u{36F}').contains(&mark)
}

/// The letters that are drawn ready-made with `mark`.
pub(crate) fn letters_with(mark: char) -> impl Iterator<Item = Accented> {
    let (entries, _) = ACCENTED_LETTERS.as_chunks::<ENTRY_LENGTH>();
    entries
        .iter()
        .filter(move |entry| character_at(entry, 0) == Some(mark))
        .filter_map(|entry| {
            Some(Accented {
                letter: character_at(entry, 2)?,
                with_mark: character_at(entry, 4)?,
            })
        })
}

fn character_at(entry: &[u8; ENTRY_LENGTH], offset: usize) -> Option<char> {
    let point = u16::from_be_bytes([entry[offset], entry[offset + 1]]);
    char::from_u32(point.into())
}

/// Prints `mark` with `letter`. If the mark belongs above and the letter is in its way, the mark
/// moves to the top of the cell and the letter is shortened.
pub(crate) fn make_room(mut letter: Glyph, mut mark: Glyph, baseline: usize) -> Glyph {
    let (Some(letter_rows), Some(mark_rows)) = (letter.inked_rows(), mark.inked_rows()) else {
        return letter.overprinted(mark);
    };
    let is_above = mark_rows.end <= baseline / 2;
    let is_in_the_way = letter_rows.start <= mark_rows.end;
    // One blank row is left between the mark and the letter.
    let new_top = mark_rows.len() + 1;
    let foot = letter_rows.end.min(baseline);
    if is_above && is_in_the_way && new_top + SHORTEST_LETTER <= foot {
        mark.rows.rotate_left(mark_rows.start);
        for top in letter_rows.start..new_top {
            remove_a_row(&mut letter.rows[top..foot]);
        }
    }
    letter.overprinted(mark)
}

/// Takes out the row that is most like its neighbours, and moves the rows above it down.
fn remove_a_row(rows: &mut [u32]) {
    let difference = |y: usize| {
        let above = (rows[y] ^ rows[y - 1]).count_ones();
        let below = (rows[y] ^ rows[y + 1]).count_ones();
        above + below
    };
    // The longest run of equal rows goes first, so that the halves of a letter stay in proportion.
    let run = |y: usize| rows[y..].iter().take_while(|&&row| row == rows[y]).count();
    let inner_rows = 1..rows.len() - 1;
    if let Some(y) = inner_rows.min_by_key(|&y| (difference(y), std::cmp::Reverse(run(y)))) {
        rows.copy_within(..y, 1);
        rows[0] = 0;
    }
}
