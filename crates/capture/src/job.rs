//! How much some bytes look like a print job. This knows the outline of common commands, not their meaning.

pub(crate) const ESC: u8 = 0x1b;
pub(crate) const GS: u8 = 0x1d;
const FS: u8 = 0x1c;
const DLE: u8 = 0x10;

/// A job shows what it is well within this many bytes.
pub(crate) const SURVEYED_BYTES: usize = 4096;

/// The outline of a command.
pub(crate) struct Command {
    /// The bytes that are certainly not text: the command, its parameters and any dots.
    pub length: usize,
    /// It heads an image or a symbol, with a signature too long to be chance.
    is_picture: bool,
}

/// The common command that `bytes` starts with, if any.
pub(crate) fn command(bytes: &[u8]) -> Option<Command> {
    let word = |low: u8, high: u8| usize::from(u16::from_le_bytes([low, high]));
    let (length, is_picture) = match *bytes {
        [ESC, b'*', 0 | 1, low, high, ..] => (5 + word(low, high), true),
        [ESC, b'*', 32 | 33, low, high, ..] => (5 + 3 * word(low, high), true),
        [GS, b'v', b'0', _, xl, xh, yl, yh, ..] => (8 + word(xl, xh) * word(yl, yh), true),
        [GS, b'(', b'L', low, high, ..] => (5 + word(low, high), true),
        [GS, b'8', b'L', low, high, ..] => (7 + word(low, high), true),
        [GS, b'(', b'k', ..] => (7, true),
        [GS, b'*', x, y, ..] => (4 + 8 * usize::from(x) * usize::from(y), false),
        [
            ESC,
            b'@' | b'2' | b'L' | b'S' | b'i' | b'm' | b'D' | b'&',
            ..,
        ]
        | [FS, b'&' | b'.', ..] => (2, false),
        [ESC, code, ..] if b" !%-3=?EGJMRTVadertu{".contains(&code) => (3, false),
        [GS, b'V', 65 | 66, ..] | [GS, b'k', 65..=79, ..] => (4, false),
        [GS, code, ..] if b"!/BHIVabfhkrw".contains(&code) => (3, false),
        [FS, b'!' | b'-' | b'C' | b'W' | b'q', ..] | [DLE, 4, 1..=4, ..] => (3, false),
        [ESC, b'$' | b'\\' | b'c' | b'B', ..] | [GS, b'$' | b'\\' | b'L' | b'P' | b'W', ..] => {
            (4, false)
        }
        [FS, b'p' | b'S', ..] => (4, false),
        [ESC, b'p' | b'7', ..] | [GS, b'(', b'A'..=b'Z', ..] => (5, false),
        [ESC, b'W', ..] => (10, false),
        _ => return None,
    };
    Some(Command { length, is_picture })
}

/// How sure we can be that bytes are a job.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    /// Noise.
    None,
    /// Printable, but with no line of words.
    Printable,
    /// One command, which chance may give in a few bytes.
    Command,
    /// Lines of words, or commands beyond chance.
    Job,
}

/// What the start of some bytes holds, up to the first control byte that nothing explains.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Survey {
    pub likeness: Likeness,
    pub commands: usize,
    pub opens_with_command: bool,
    /// It opens with `ESC @`, as most jobs do.
    pub opens_with_reset: bool,
    /// Four letters stand together.
    pub has_word: bool,
}

impl Survey {
    pub fn of(bytes: &[u8]) -> Self {
        // Some drivers wake the printer with NULs.
        let job = &bytes[bytes
            .iter()
            .take(SURVEYED_BYTES)
            .take_while(|&&byte| byte == 0)
            .count()..];
        let head = &job[..job.len().min(SURVEYED_BYTES)];
        let (mut at, mut commands, mut line_feeds, mut has_picture) = (0, 0, 0, false);
        while let Some(&byte) = head.get(at) {
            if let Some(command) = command(&head[at..]) {
                commands += 1;
                has_picture |= command.is_picture;
                at += command.length;
            } else if byte >= b' ' || byte.is_ascii_whitespace() {
                line_feeds += usize::from(byte == b'\n');
                at += 1;
            } else {
                break;
            }
        }
        let opens_with_command = command(head).is_some();
        // A dump in words pads the job with a NUL.
        let is_unbroken = at + usize::from(job.ends_with(b"\n\0")) >= head.len();
        // Noise holds a command now and then, but seldom after plain ASCII.
        let leads_to_command = head
            .iter()
            .position(|&byte| !is_ascii_text(byte))
            .is_some_and(|at| command(&head[at..]).is_some());
        let ends_with_cut = matches!(
            job,
            [.., GS, b'V', 0 | 1 | 48 | 49] | [.., GS, b'V', 65 | 66, _]
        );
        let opens_with_reset = head.starts_with(&[ESC, b'@']);
        let has_commands = opens_with_reset
            || has_picture
            || commands >= 3
            || leads_to_command && commands + line_feeds >= 2
            || ends_with_cut && job.len() > 4;
        let likeness = if has_commands
            || is_unbroken
                && line_feeds > 0
                && is_wording(head, matches!(job, [.., b'\n'] | [.., b'\n', 0]))
        {
            Likeness::Job
        } else if leads_to_command {
            Likeness::Command
        } else if !head.is_empty() && head.iter().all(|&byte| is_ascii_text(byte)) {
            Likeness::Printable
        } else {
            Likeness::None
        };
        let has_word = head
            .windows(4)
            .any(|letters| letters.iter().all(u8::is_ascii_alphabetic));
        Self {
            likeness,
            commands,
            opens_with_command,
            opens_with_reset,
            has_word,
        }
    }

    /// Orders rival readings of one file: the greater is more like a job.
    pub fn rank(self) -> (Likeness, bool, usize) {
        (self.likeness, self.opens_with_command, self.commands)
    }
}

fn is_ascii_text(byte: u8) -> bool {
    matches!(byte, b' '..=b'~' | b'\n' | b'\r' | b'\t')
}

/// Whether bytes that are free of stray controls are too many, or too tidy, to be so by chance.
fn is_wording(text: &[u8], ends_line: bool) -> bool {
    let ascii = text.iter().filter(|&&byte| is_ascii_text(byte)).count();
    let enough = match (
        ascii == text.len() || str::from_utf8(text).is_ok(),
        ends_line,
    ) {
        (true, true) => 3,
        (true, false) => 8,
        (false, true) if ascii * 4 >= text.len() * 3 => 5,
        (false, true) => 12,
        (false, false) => 64,
    };
    text.len() >= enough && text.iter().any(|&byte| byte > b' ')
}
