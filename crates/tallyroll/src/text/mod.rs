//! From the bytes of text to cells on the press, in any command language.

mod cells;
mod charset;
mod variants;

use std::borrow::Cow;

use tallyroll_charsets::{Decoded, Encoding};

use crate::journal::{Journal, cost};
use crate::machine::Machine;
use crate::press::{Leading, Style};
use crate::span::Span;
use cells::CellWriter;
pub(crate) use charset::{Charset, LowerHalf, Stated, glyph_from_columns};

const DELETE: u8 = 0x7F;

/// How text looks at one moment.
pub(crate) struct TextStyles {
    /// The style of one-byte characters.
    pub narrow: Style,
    /// The style of Kanji and other wide characters.
    pub wide: Style,
    /// How far the paper moves when the text wraps.
    pub leading: Leading,
    /// Whether the font follows the choice of code page and international set.
    pub follows_pages: bool,
    /// Whether box-drawing characters get the lines under and over a cell.
    pub underlines_rules: bool,
}

/// Text that is ready to be set.
pub(crate) struct TextRun<'a> {
    /// With the start of a character that the run before it ended in.
    pub bytes: Cow<'a, [u8]>,
    pub span: Span,
    /// Text from a macro or a counter has no bytes of its own in the input.
    in_input: bool,
}

/// Sets runs of text. A multibyte character may be split between two runs.
#[derive(Default)]
pub(crate) struct Typesetter {
    /// The first bytes of a character that a run ended in.
    unfinished: Vec<u8>,
    unfinished_span: Span,
    /// The guessed code page that this job has been told about.
    guessed_page: Option<u8>,
}

impl TextStyles {
    /// The number of the code page that bytes above ASCII are read in.
    pub fn code_page(&self, charset: &Charset) -> u8 {
        if self.follows_pages {
            charset.code_page
        } else {
            0
        }
    }
}

impl TextRun<'_> {
    /// The input that some of its bytes came from.
    pub fn span_of(&self, at: usize, length: usize) -> Span {
        if self.in_input {
            let start = self.span.start + at;
            start..start + length
        } else {
            self.span.clone()
        }
    }
}

impl Typesetter {
    /// Begins the current command's text, unless the job has been stopped. `in_input` says that
    /// these bytes are the command's own.
    pub fn start_run<'a>(
        &mut self,
        bytes: &'a [u8],
        in_input: bool,
        journal: &mut Journal,
    ) -> Option<TextRun<'a>> {
        if !journal.spend(bytes.len() * cost::CHARACTER) {
            return None;
        }
        let mut span = journal.span();
        span.start = span.start.saturating_sub(self.unfinished.len());
        let bytes = if self.unfinished.is_empty() {
            Cow::Borrowed(bytes)
        } else {
            let mut joined = std::mem::take(&mut self.unfinished);
            joined.extend_from_slice(bytes);
            Cow::Owned(joined)
        };
        Some(TextRun {
            in_input: in_input && span.len() == bytes.len(),
            bytes,
            span,
        })
    }

    /// Puts a run's characters on the line.
    pub fn set(
        &mut self,
        run: &TextRun<'_>,
        charset: &Charset,
        styles: &TextStyles,
        machine: &mut Machine,
    ) {
        let encoding = charset.encoding();
        let ascii_is_plain = charset.international_set == 0
            && charset.lower_half == LowerHalf::Ascii
            && !charset.use_glyphs
            && !charset.slashed_zero
            && encoding != Some(Encoding::Jis);
        let mut at = 0;
        while at < run.bytes.len() && !machine.journal.is_stopped() {
            if ascii_is_plain && run.bytes[at] < DELETE {
                at += set_ascii(run, at, styles, machine);
            } else {
                at += self.set_character(run, at, charset, styles, machine);
            }
        }
    }

    /// Sets the character that starts `at` in the run, and returns its length.
    fn set_character(
        &mut self,
        run: &TextRun<'_>,
        at: usize,
        charset: &Charset,
        styles: &TextStyles,
        machine: &mut Machine,
    ) -> usize {
        let rest = &run.bytes[at..];
        let decoded = match charset.encoding() {
            Some(encoding) => encoding.decode(rest),
            None => Decoded::Single,
        };
        let length = match decoded {
            Decoded::Character(_, length) | Decoded::Unmapped(length) => length,
            Decoded::Single | Decoded::Broken => 1,
            Decoded::Incomplete => rest.len(),
        };
        let code = &rest[..length];
        let span = run.span_of(at, length);
        let mut writer = CellWriter::new(charset, styles, span.clone(), machine);
        match decoded {
            Decoded::Single => writer.single_byte(code[0], &mut self.guessed_page),
            Decoded::Character(character, _) => writer.multibyte(Some(character), code),
            Decoded::Unmapped(_) => writer.multibyte(None, code),
            Decoded::Broken => writer.broken(code),
            Decoded::Incomplete => {
                self.unfinished = code.to_vec();
                self.unfinished_span = span;
            }
        }
        length
    }

    /// Whether the last run ended inside a character.
    pub fn has_unfinished(&self) -> bool {
        !self.unfinished.is_empty()
    }

    /// Prints a box for an unfinished character, when a command or the end of the job has come.
    pub fn end_text(&mut self, charset: &Charset, styles: &TextStyles, machine: &mut Machine) {
        if self.has_unfinished() {
            let code = std::mem::take(&mut self.unfinished);
            let span = self.unfinished_span.clone();
            CellWriter::new(charset, styles, span, machine).broken(&code);
        }
    }

    pub fn end_job(&mut self) {
        self.guessed_page = None;
    }
}

/// Sets as much of the ASCII that starts `at` in the run as the line holds, and returns how much.
fn set_ascii(run: &TextRun<'_>, at: usize, styles: &TextStyles, machine: &mut Machine) -> usize {
    let rest = &run.bytes[at..];
    let length = rest.iter().position(|&byte| byte >= DELETE);
    let ascii = str::from_utf8(&rest[..length.unwrap_or(rest.len())]).unwrap_or("?");
    machine.press.add_ascii(
        ascii,
        |count| run.span_of(at, count),
        &styles.narrow,
        styles.leading,
        &mut machine.journal,
    )
}
