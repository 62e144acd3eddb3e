//! Two mistakes of encoding that one run of text shows: UTF-8, and Kanji mode that was left on.

use tallyroll_charsets::{CodePage, Decoded, Encoding, is_combining};

use crate::journal::Journal;
use crate::model::entries::Page;
use crate::text::{Charset, Stated, TextRun};
use crate::{Code, Language, Model};

/// The most characters that a message quotes.
const MOST_QUOTED: usize = 30;

/// The text of bytes that are all UTF-8. A long run may be cut inside its last character.
fn as_utf8(bytes: &[u8]) -> Option<&str> {
    let may_be_cut = bytes.len() >= tallyroll_escpos::LONGEST_RUN;
    match str::from_utf8(bytes) {
        Err(error) if may_be_cut && error.error_len().is_none() => {
            str::from_utf8(&bytes[..error.valid_up_to()]).ok()
        }
        text => text.ok(),
    }
    .filter(|text| !text.is_ascii())
}

/// Whether characters read as words of a script other than Latin. Short words are often valid UTF-8
/// by chance.
fn reads_as_words(characters: impl Iterator<Item = Option<char>>) -> bool {
    let mut before = ' ';
    characters.into_iter().all(|character| {
        let Some(character) = character else {
            return false;
        };
        let letter =
            character >= '\u{370}' && (character.is_alphabetic() || is_combining(character));
        let odd_case = character.is_uppercase() && before.is_lowercase();
        let mixed = (before.is_ascii_alphabetic() && letter)
            || (character.is_ascii_alphabetic() && !before.is_ascii());
        before = character;
        (letter || character.is_ascii()) && (character.is_ascii() || !odd_case) && !mixed
    })
}

/// Whether characters are just two pieces of box drawing, such as a corner.
fn is_piece_of_box(characters: impl Iterator<Item = Option<char>>) -> bool {
    let shown: Vec<Option<char>> = characters
        .filter(|character| *character != Some(' '))
        .collect();
    shown.len() == 2
        && shown
            .iter()
            .all(|character| character.is_some_and(|piece| ('─'..='╬').contains(&piece)))
}

/// Whether text is surely UTF-8, although its bytes may also be valid in a multibyte encoding.
fn is_surely_utf8(text: &str) -> bool {
    let characters: Vec<char> = text.chars().collect();
    let latin = |character: char| ('\u{A0}'..'\u{180}').contains(&character);
    let accented_word = characters
        .windows(2)
        .any(|pair| pair[0].is_ascii_alphabetic() && ('\u{C0}'..'\u{100}').contains(&pair[1]));
    let others = || characters.iter().filter(|character| !character.is_ascii());
    let greek_or_cyrillic = others().count() >= 3
        && others().all(|character| ('\u{386}'..'\u{460}').contains(character));
    others().any(|character| character.len_utf8() >= 3)
        || greek_or_cyrillic
        || accented_word && others().all(|&character| latin(character))
}

/// Whether all of some bytes are characters, and those of the encoding's everyday range.
fn decodes(encoding: Encoding, mut bytes: &[u8], everyday: bool) -> bool {
    while let Some(first) = bytes.first() {
        bytes = match encoding.decode(bytes) {
            Decoded::Character(_, 2)
                if everyday
                    && encoding == Encoding::Gb18030
                    && (*first < 0xA1 || bytes[1] < 0xA1) =>
            {
                return false;
            }
            Decoded::Character(_, length) | Decoded::Unmapped(length) => &bytes[length..],
            Decoded::Single => &bytes[1..],
            Decoded::Incomplete => return bytes.len() > 1,
            Decoded::Broken => return false,
        };
    }
    true
}

/// The code page with this number, for messages.
fn describe_page(number: u8, model: &Model) -> String {
    let name = model
        .spec
        .code_pages
        .get(&number)
        .map_or("none", Page::name);
    format!("code page {number} ({name})")
}

/// Reports a run that was sent as UTF-8, and returns whether it was. `number` is that of the code
/// page in force.
pub(super) fn check_utf8(
    run: &TextRun<'_>,
    charset: &Charset,
    number: u8,
    model: &Model,
    journal: &mut Journal,
) -> bool {
    let bytes = &*run.bytes;
    let table = model.spec.code_pages.get(&number).and_then(Page::table);
    let encoding = charset.encoding();
    let Some(text) = as_utf8(bytes).filter(|text| was_meant_as_utf8(text, bytes, encoding, table))
    else {
        return false;
    };
    let shown = text.trim().chars().filter(|letter| !letter.is_control());
    let sample: String = shown.take(MOST_QUOTED).collect();
    let expected = match encoding {
        Some(encoding) => encoding.name().to_owned(),
        None => describe_page(number, model),
    };
    let select = journal.wording().code_page_command;
    let switch = match model.language() {
        Language::EscPos if !model.dialect.has(b"\x1C(C") => "",
        Language::EscPos => ", or select UTF-8 with FS ( C (1C 28 43 02 00 30 02)",
        _ => ", or select UTF-8 with ESC GS ) U (1B 1D 29 55 02 00 30 01)",
    };
    journal.diagnose_at(
        run.span.clone(),
        Code::LooksLikeUtf8,
        format_args!("\"{sample}\" was sent as UTF-8, and the printer read it as {expected}"),
        format_args!("encode the text for a code page and select that with {select}{switch}"),
    );
    true
}

/// Reports a run that was meant for the code page `number`, and was read in Kanji mode.
pub(super) fn check_kanji_mode(
    run: &TextRun<'_>,
    charset: &Charset,
    number: u8,
    model: &Model,
    journal: &mut Journal,
) {
    let Some(encoding) = charset.encoding() else {
        return;
    };
    if charset.utf8 || charset.stated == Stated::Multibyte {
        return;
    }
    let bytes = &*run.bytes;
    let table = model.spec.code_pages.get(&number).and_then(Page::table);
    // Clients always select page 0, and Japanese ones page 1, so those alone say nothing.
    let last_routine_page = u8::from(encoding == Encoding::ShiftJis);
    let chose_page = charset.stated == Stated::CodePage;
    let meant_page =
        chose_page && table.is_some() && number > last_routine_page && number != u8::MAX;
    let is_whole = bytes.len() >= tallyroll_escpos::LONGEST_RUN
        || decodes(encoding, bytes, chose_page && has_latin_words(bytes));
    if meant_page || !is_whole {
        journal.diagnose_at(
            run.span.clone(),
            Code::CodePageInKanjiMode,
            format_args!(
                "Kanji mode is on, so these bytes were read as {} and not as {}",
                encoding.name(),
                describe_page(number, model)
            ),
            journal.wording().leave_kanji_mode,
        );
    }
}

/// Whether `bytes`, which are valid UTF-8 for `text`, make less sense as the printer reads them.
fn was_meant_as_utf8(
    text: &str,
    bytes: &[u8],
    encoding: Option<Encoding>,
    table: Option<CodePage>,
) -> bool {
    match (encoding, table) {
        (Some(Encoding::Utf8), _) => false,
        (Some(encoding), _) => {
            let is_short_japanese =
                encoding == Encoding::ShiftJis && bytes.len() < 6 && decodes(encoding, bytes, true);
            is_surely_utf8(text) && !is_short_japanese
        }
        (None, Some(table)) => {
            let characters = || bytes.iter().map(|&byte| table.decode(byte));
            !reads_as_words(characters()) && !is_piece_of_box(characters())
        }
        (None, None) => is_surely_utf8(text),
    }
}

/// Whether a byte above ASCII stands alone inside a Latin word, as an accented letter does.
fn has_latin_words(bytes: &[u8]) -> bool {
    bytes.windows(3).any(|three| {
        three[0].is_ascii_alphabetic() && !three[1].is_ascii() && three[2].is_ascii_lowercase()
    })
}
