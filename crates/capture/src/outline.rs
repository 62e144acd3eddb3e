//! The outlines of common commands: where one starts and how long it is, but not what it means.
//!
//! This is enough to tell a print job from noise. The printers have the full grammars.

const SOH: u8 = 0x01;
const ETX: u8 = 0x03;
const EOT: u8 = 0x04;
const ACK: u8 = 0x06;
const BEL: u8 = 0x07;
const DLE: u8 = 0x10;
pub(crate) const CAN: u8 = 0x18;
pub(crate) const ESC: u8 = 0x1b;
const FS: u8 = 0x1c;
pub(crate) const GS: u8 = 0x1d;
const RS: u8 = 0x1e;

/// The outline of one command.
pub(crate) struct Outline {
    /// The bytes that are certainly not text: the command, its parameters and any dots.
    pub length: usize,
    /// It starts an image or a symbol, with a signature that is too long to be chance.
    pub is_picture: bool,
}

/// A language that printers speak.
#[derive(Clone, Copy)]
pub(crate) enum Language {
    EscPos,
    Star,
}

impl Language {
    /// The common command that `bytes` starts with, if any.
    pub fn outline(self, bytes: &[u8]) -> Option<Outline> {
        let picture = match self {
            Language::EscPos => escpos_picture_length(bytes),
            Language::Star => star_picture_length(bytes),
        };
        let length = picture.or_else(|| match self {
            Language::EscPos => escpos_command_length(bytes),
            Language::Star => star_command_length(bytes),
        })?;
        Some(Outline {
            length,
            is_picture: picture.is_some(),
        })
    }

    /// Whether `byte` is a whole command by itself. Such a byte is too short to be evidence.
    pub fn is_lone_control(self, byte: u8) -> bool {
        /// EOT, BEL, VT, SO, SI, DC2, DC4, ETB, CAN, EM, SUB and FS.
        const STAR_CONTROLS: &[u8] = b"\x04\x07\x0b\x0e\x0f\x12\x14\x17\x18\x19\x1a\x1c";
        matches!(self, Language::Star) && STAR_CONTROLS.contains(&byte)
    }
}

/// Whether a common command of either language starts with these two bytes.
pub(crate) fn starts_command(prefix: u8, code: u8) -> bool {
    let needs_third_byte = match prefix {
        ESC => [b'*', GS, RS].contains(&code),
        GS => b"(8v*".contains(&code),
        _ => false,
    };
    let bytes = [prefix, code];
    needs_third_byte
        || escpos_command_length(&bytes).is_some()
        || star_command_length(&bytes).is_some()
}

/// Whether `bytes` holds a byte that starts commands, and that text never has.
pub(crate) fn has_command_prefix(bytes: &[u8]) -> bool {
    memchr::memchr2(ESC, GS, bytes).is_some()
}

/// Whether the last command is an ESC/POS cut.
pub(crate) fn ends_with_cut(job: &[u8]) -> bool {
    matches!(
        job,
        [.., GS, b'V', 0 | 1 | b'0' | b'1'] | [.., GS, b'V', b'A' | b'B', _]
    )
}

fn count(low: u8, high: u8) -> usize {
    usize::from(u16::from_le_bytes([low, high]))
}

/// The length of a head and of the rows after it. On a 32-bit machine that could overflow.
fn with_rows(head: usize, width: usize, height: usize) -> usize {
    width.saturating_mul(height).saturating_add(head)
}

fn escpos_picture_length(bytes: &[u8]) -> Option<usize> {
    Some(match *bytes {
        [ESC, b'*', 0 | 1, low, high, ..] => 5 + count(low, high),
        [ESC, b'*', 32 | 33, low, high, ..] => 5 + 3 * count(low, high),
        [GS, b'v', b'0', _, xl, xh, yl, yh, ..] => with_rows(8, count(xl, xh), count(yl, yh)),
        [GS, b'(', b'L', low, high, ..] => 5 + count(low, high),
        [GS, b'8', b'L', low, high, ..] => 7 + count(low, high),
        [GS, b'(', b'k', ..] => 7,
        _ => return None,
    })
}

fn escpos_command_length(bytes: &[u8]) -> Option<usize> {
    Some(match *bytes {
        [GS, b'*', x, y, ..] => 4 + 8 * usize::from(x) * usize::from(y),
        [ESC, code, ..] if b"@2LSimD&".contains(&code) => 2,
        [ESC, code, ..] if b" !%-3=?EGJMRTVadertu{".contains(&code) => 3,
        [ESC, code, ..] if b"$\\cB".contains(&code) => 4,
        [ESC, b'p' | b'7', ..] => 5,
        [ESC, b'W', ..] => 10,
        [GS, b'V', b'A' | b'B', ..] | [GS, b'k', b'A'..=b'O', ..] => 4,
        [GS, code, ..] if b"!/BHIVabfhkrw".contains(&code) => 3,
        [GS, code, ..] if b"$\\LPW".contains(&code) => 4,
        [GS, b'(', b'A'..=b'Z', ..] => 5,
        [FS, b'&' | b'.', ..] => 2,
        [FS, code, ..] if b"!-CWq".contains(&code) => 3,
        [FS, b'p' | b'S', ..] => 4,
        [DLE, EOT, 1..=4, ..] => 3,
        _ => return None,
    })
}

fn star_picture_length(bytes: &[u8]) -> Option<usize> {
    Some(match *bytes {
        [ESC, GS, b'S', 1, xl, xh, yl, yh, ..] => with_rows(9, count(xl, xh), count(yl, yh)),
        [ESC, GS, b'x' | b'y', b'S' | b'D' | b'P', ..] => 4,
        [ESC, b'*', b'r', b'A'..=b'Z', ..] => 4,
        _ => return None,
    })
}

fn star_command_length(bytes: &[u8]) -> Option<usize> {
    Some(match *bytes {
        [ESC, GS, b'a' | b't' | b'P', ..] => 4,
        [ESC, GS, b'A' | b'R', ..] => 5,
        [ESC, GS, ETX, ..] => 6,
        [ESC, GS, b'(' | b')', b'A'..=b'Z', low, high, ..] => 6 + count(low, high),
        [ESC, RS, b'A'..=b'z', ..] => 4,
        [ESC, FS, b'p', ..] => 5,
        [ESC, ACK, SOH | CAN, ..] => 3,
        [ESC, b'k', width, 0, ..] => 4 + 24 * usize::from(width),
        [ESC, b'X', low, high @ 0..=3, ..] => 4 + 3 * count(low, high),
        [ESC, b'b', 0..=13 | b'0'..=b'9', _, _, _, ref data @ ..] => 7 + memchr::memchr(RS, data)?,
        [ESC, code, ..] if b"@EF450MP:".contains(&code) => 2,
        [ESC, code, ..] if b" -_/RWhadJIlQz$".contains(&code) => 3,
        [ESC, BEL | b'i' | b's', ..] => 4,
        _ => return None,
    })
}
