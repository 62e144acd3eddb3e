//! The sizes of images.

use tallyroll_escpos::{Dialect, ESC, GS};

use super::mistake::{Mistake, as_word, bytes, word_at};
use super::next_command;

/// How far from its end an image is searched for commands.
const REACH: usize = 512;
/// The same for one that the end of the job cut off, which may have taken a whole receipt.
const REACH_IF_CUT_OFF: usize = 16_384;
/// The bytes of the body of `GS ( L` function 112 that come before the dots.
const GRAPHIC_HEADER: usize = 10;

/// The size that a command gives for its image. The data comes as a number of lines, which are rows
/// or columns.
#[derive(Clone, Copy)]
pub(super) struct Size {
    name: &'static str,
    /// Where the data starts in the command.
    header: usize,
    line_bytes: usize,
    lines: usize,
    in_columns: bool,
}

impl Size {
    /// The size that `GS v 0` or `ESC *` gives.
    pub fn of(command: &[u8]) -> Option<Size> {
        let size = match command {
            [GS, b'v', b'0', ..] => Size {
                name: "GS v 0",
                header: 8,
                line_bytes: word_at(command, 4)?,
                lines: word_at(command, 6)?,
                in_columns: false,
            },
            [ESC, b'*', mode, ..] => Size {
                name: "ESC *",
                header: 5,
                line_bytes: if *mode < 32 { 1 } else { 3 },
                lines: word_at(command, 3)?,
                in_columns: true,
            },
            _ => return None,
        };
        (size.line_bytes > 0).then_some(size)
    }

    fn bytes(self) -> usize {
        self.line_bytes * self.lines
    }

    /// The name of the parameter that counts the lines.
    fn parameter(self) -> &'static str {
        if self.in_columns { "width" } else { "height" }
    }

    /// Whether `extra` bytes are what a forgotten high byte would leave.
    pub fn lacks_high_byte(self, extra: usize) -> bool {
        extra > 0
            && self
                .high_byte_step()
                .is_some_and(|step| extra.is_multiple_of(step))
    }

    /// The bytes of data that each unit of the high byte stands for, if that byte is 0.
    pub fn high_byte_step(self) -> Option<usize> {
        (self.lines < 256).then_some(256 * self.line_bytes)
    }

    /// Whether `extra` bytes are whole rows or columns.
    pub fn fills_lines(self, extra: usize) -> bool {
        extra.is_multiple_of(self.line_bytes)
    }

    /// What to send for `length` bytes of data, if a known slip explains that length.
    fn known_remedy(self, length: usize) -> Option<String> {
        let row_bytes = self.line_bytes.div_ceil(8);
        if !self.in_columns && row_bytes > 1 && length == row_bytes * self.lines {
            return Some(format!(
                "send the width in bytes, {}, and not in dots",
                as_word(row_bytes)
            ));
        }
        if self.in_columns
            && self.line_bytes > 1
            && length == self.lines
            && self.fills_lines(length)
        {
            let width = as_word(length / self.line_bytes);
            return Some(format!(
                "send the width in dots, {width}: each column takes 3 bytes"
            ));
        }
        if self.in_columns && self.line_bytes == 1 && length == 3 * self.lines {
            return Some("send the mode 33 for columns of 24 dots".to_owned());
        }
        None
    }

    fn remedy(self, length: usize) -> String {
        self.known_remedy(length).unwrap_or_else(|| {
            let lines = as_word(length / self.line_bytes);
            format!(
                "send the {} {lines}, or exactly {} of data",
                self.parameter(),
                bytes(self.bytes())
            )
        })
    }

    /// Judges an image that was followed by `extra` more bytes of dots.
    pub fn too_small(self, extra: usize) -> Mistake {
        let (why, amount) = if self.lacks_high_byte(extra) {
            ("lacks its high byte", "the last")
        } else {
            ("is too small", "about")
        };
        let message = format!(
            "the {} of {} ({}) {why}, so {amount} {} of the image were read as text and commands",
            self.parameter(),
            self.name,
            self.lines,
            bytes(extra)
        );
        Mistake::mismatch(message, self.remedy(self.bytes() + extra))
    }

    /// Judges a command whose data may hold what came after the image.
    pub fn too_large(self, command: &[u8], dialect: &Dialect) -> Option<Mistake> {
        let data = command.get(self.header..)?;
        let is_cut_off = data.len() < self.bytes();
        let reach = if is_cut_off { REACH_IF_CUT_OFF } else { REACH };
        let asks = || format!("the size of {} asks for {}", self.name, bytes(self.bytes()));
        let Some(next) = next_command::in_dots(data, reach, dialect) else {
            let length = without_line_feeds(data);
            let hint = self.known_remedy(length).filter(|_| is_cut_off)?;
            return Some(Mistake::mismatch(
                format!("{}, but its data has {length}", asks()),
                hint,
            ));
        };
        let length = without_line_feeds(&data[..next.index]);
        let message = format!(
            "{}, but its data ends after about {}, so the {} after it was taken as dots",
            asks(),
            bytes(length),
            next.name
        );
        Some(Mistake::swallowed(message, self.remedy(length)))
    }
}

/// The length of data without the line feeds that may have been sent after it.
fn without_line_feeds(data: &[u8]) -> usize {
    data.len() - data.iter().rev().take_while(|&&byte| byte == b'\n').count()
}

/// Judges the count of a graphic against its width and height, which give the length a second time.
pub(super) fn judge_graphic(window: &[u8]) -> Option<Mistake> {
    let (name, count, body) = match window {
        [GS, b'(', b'L', _, _, body @ ..] => ("GS ( L", word_at(window, 3)?, body),
        [GS, b'8', b'L', a, b, c, d, body @ ..] => (
            "GS 8 L",
            u32::from_le_bytes([*a, *b, *c, *d]) as usize,
            body,
        ),
        _ => return None,
    };
    let [b'0', b'p', b'0' | b'4', ..] = body else {
        return None;
    };
    let (width, height) = (word_at(body, 6)?, word_at(body, 8)?);
    let dots = width.div_ceil(8) * height;
    let right = GRAPHIC_HEADER + dots;
    if count == right || dots == 0 {
        return None;
    }
    let why = match count {
        _ if count == dots => ": it leaves out the 10 bytes before the dots",
        _ if count == right % 256 => ": it lacks its high byte",
        _ => "",
    };
    let message = format!(
        "the count of {name} is {count}, but a graphic of {width}x{height} dots needs {right}{why}"
    );
    let hint = match u16::try_from(right) {
        Ok(_) if window[1] == b'(' => format!(
            "send the count {}, or correct the width and the height",
            as_word(right)
        ),
        _ => format!("send GS 8 L, with the count {right} in four bytes"),
    };
    Some(match body.get(right) {
        Some(&(ESC | GS | b'\n')) if count > right => {
            Mistake::swallowed(format!("{message}, so it took in what came after it"), hint)
        }
        _ => Mistake::mismatch(message, hint),
    })
}
