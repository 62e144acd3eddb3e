//! How much some bytes look like a print job.

use crate::outline::{self, CAN, ESC, Language};

/// A job shows what it is well within this many bytes.
pub(crate) const SURVEYED_BYTES: usize = 4096;

/// How sure we can be that bytes are a job.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    /// The bytes are noise.
    None,
    /// They are printable, but hold no line of words.
    Printable,
    /// They hold one command, which a few random bytes may do too.
    Command,
    /// They hold lines of words, or more commands than chance gives.
    Job,
}

/// What the start of some bytes holds, up to the first control byte that nothing explains.
///
/// Surveys are ordered by their fields, so the greater of two is the more like a job.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Survey {
    pub likeness: Likeness,
    pub opens_with_command: bool,
    pub commands: usize,
}

impl Survey {
    /// Surveys the bytes in the language that explains them best.
    pub fn of(bytes: &[u8]) -> Self {
        let job = without_wake_up(bytes);
        let escpos = Self::in_language(job, Language::EscPos);
        let star = Self::in_language(job, Language::Star);
        if star.commands > 0 {
            escpos.max(star)
        } else {
            escpos
        }
    }

    pub fn is_job(self) -> bool {
        self.likeness == Likeness::Job
    }

    fn in_language(job: &[u8], language: Language) -> Self {
        let head = head_of(job);
        let walk = Walk::through(head, language);

        // Noise holds a command now and then, but seldom straight after plain ASCII.
        let first_other = head.iter().position(|&byte| !is_ascii_text(byte));
        let leads_to_command =
            first_other.is_some_and(|at| language.outline(&head[at..]).is_some());
        let has_commands = opens_with_reset(job)
            || walk.has_picture
            || walk.commands >= 3
            || leads_to_command && walk.commands + walk.line_feeds >= 2
            || outline::ends_with_cut(job) && job.len() > 4;

        // A dump that shows words pads a job of odd length with a NUL.
        let is_padded = job.ends_with(b"\n\0");
        let is_unbroken = walk.length >= head.len() - usize::from(is_padded);
        let ends_line = is_padded || job.ends_with(b"\n");
        let has_lines = is_unbroken && walk.line_feeds > 0 && is_wording(head, ends_line);

        let likeness = if has_commands || has_lines {
            Likeness::Job
        } else if leads_to_command {
            Likeness::Command
        } else if !head.is_empty() && first_other.is_none() {
            Likeness::Printable
        } else {
            Likeness::None
        };
        Self {
            likeness,
            opens_with_command: language.outline(head).is_some(),
            commands: walk.commands,
        }
    }
}

/// Whether the bytes open with `ESC @`, as most jobs do. Star's may send `CAN` first.
pub(crate) fn opens_with_reset(bytes: &[u8]) -> bool {
    matches!(
        without_wake_up(bytes),
        [ESC, b'@', ..] | [CAN, ESC, b'@', ..]
    )
}

/// Whether four letters stand together near the start.
pub(crate) fn has_word(bytes: &[u8]) -> bool {
    head_of(without_wake_up(bytes))
        .windows(4)
        .any(|letters| letters.iter().all(u8::is_ascii_alphabetic))
}

/// What is met on the way through commands and text, until something else is.
#[derive(Default)]
struct Walk {
    length: usize,
    commands: usize,
    line_feeds: usize,
    has_picture: bool,
}

impl Walk {
    fn through(bytes: &[u8], language: Language) -> Walk {
        let mut walk = Walk::default();
        while let Some(&byte) = bytes.get(walk.length) {
            if let Some(command) = language.outline(&bytes[walk.length..]) {
                walk.commands += 1;
                walk.has_picture |= command.is_picture;
                walk.length = walk.length.saturating_add(command.length);
            } else if byte >= b' ' || byte.is_ascii_whitespace() || language.is_lone_control(byte) {
                walk.line_feeds += usize::from(byte == b'\n');
                walk.length += 1;
            } else {
                break;
            }
        }
        walk
    }
}

fn head_of(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SURVEYED_BYTES)]
}

/// Some drivers wake the printer with NULs before the job.
fn without_wake_up(bytes: &[u8]) -> &[u8] {
    let nuls = head_of(bytes).iter().take_while(|&&byte| byte == 0).count();
    &bytes[nuls..]
}

fn is_ascii_text(byte: u8) -> bool {
    matches!(byte, b' '..=b'~' | b'\n' | b'\r' | b'\t')
}

/// Whether bytes that have no stray controls are too many, or too tidy, to be so by chance.
fn is_wording(text: &[u8], ends_line: bool) -> bool {
    let ascii = text.iter().filter(|&&byte| is_ascii_text(byte)).count();
    let is_utf8 = str::from_utf8(text).is_ok();
    let is_mostly_ascii = ascii * 4 >= text.len() * 3;
    let enough = if is_utf8 {
        if ends_line { 3 } else { 8 }
    } else if ends_line {
        if is_mostly_ascii { 5 } else { 12 }
    } else {
        64
    };
    text.len() >= enough && text.iter().any(|&byte| byte > b' ')
}
