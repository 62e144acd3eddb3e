//! Commands that choose how characters look, and which character a byte stands for.

use std::fmt;

use crate::Device;
use crate::syntax::{
    Parse, array, byte, counted, done, hex_value, mapped, number, on_off, switch, take, whole_body,
    with, within,
};

/// A command that changes the characters that follow it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Character<'a> {
    /// `ESC RS F`: 0 is font A, 1 is B, 2 is C and 16 is OCR-B.
    Font(u8),
    /// `ESC SP`, `ESC M`, `ESC g`, `ESC P`, `ESC :`: blank dots to the right of each character.
    Spacing(u8),
    /// `ESC i`: how many times characters are enlarged, 1 to 6.
    Size { height: u8, width: u8 },
    /// `ESC W`, `SO`, `DC4`: the enlargement across.
    Width(u8),
    /// `ESC h`, `ESC SO`, `ESC DC4`: the enlargement down.
    Height(u8),
    /// `ESC E`, `ESC F`.
    Bold(bool),
    /// `ESC -`.
    Underline(bool),
    /// `ESC _`.
    Overline(bool),
    /// `ESC 4`, `ESC 5`: white on black.
    Reverse(bool),
    /// `ESC /`: whether the zero has a slash.
    SlashedZero(bool),
    /// `ESC R`: the international set, which replaces twelve ASCII characters.
    International(u8),
    /// `ESC GS t`: the code page of the bytes 80-FF.
    CodePage(u8),
    /// `ESC %`: whether downloaded characters are used.
    UseGlyphs(bool),
    /// `ESC &`: downloads a character as 24 rows of 2 bytes.
    DefineGlyph { code: u8, rows: &'a [u8] },
    /// `ESC &`: deletes a downloaded character.
    ForgetGlyph(u8),
    /// `ESC $`: whether text is Shift JIS.
    ShiftJis(bool),
    /// `ESC p`, `ESC q`: whether text is pairs of JIS bytes.
    Jis(bool),
    /// `ESC s`: blank dots on each side of two-byte characters.
    WideSpacing { left: u8, right: u8 },
    /// `ESC t`: blank dots on each side of one-byte characters in Kanji text.
    NarrowSpacing { left: u8, right: u8 },
    /// `ESC r`: downloads a Kanji as 24 rows of 3 bytes.
    DefineKanji { code: [u8; 2], rows: &'a [u8] },
    /// `ESC GS ) U`: whether text is UTF-8.
    Utf8(bool),
    /// `ESC GS ) U`: whether UTF-8 characters that have both widths are wide.
    AmbiguousWide(bool),
}

const GLYPH_BYTES: usize = 24 * 2;
const KANJI_BYTES: usize = 24 * 3;
/// The international set for legal texts. The others are numbered from 0.
const LEGAL_SET: u8 = 64;

/// Reads an enlargement, which is sent as one less.
pub(crate) fn enlargement<'a>(input: &'a [u8], parameter: &'static str) -> Parse<'a, u8> {
    let (rest, extra) = number(input, parameter, 0..=5)?;
    Ok((rest, extra + 1))
}

pub(crate) fn size(input: &[u8]) -> Parse<'_> {
    let (rest, height) = enlargement(input, "height")?;
    let (rest, width) = enlargement(rest, "width")?;
    done(rest, Character::Size { height, width })
}

pub(crate) fn international(input: &[u8]) -> Parse<'_> {
    let read = |value| Some(hex_value(value)).filter(|&set| set <= 14 || set == LEGAL_SET);
    with(mapped(input, "set", read), Character::International)
}

pub(crate) fn glyph(input: &[u8]) -> Parse<'_> {
    let (rest, _) = number(input, "c1", 1..=1)?;
    let (rest, defines) = switch(rest)?;
    let (rest, code) = within(rest, "character", 32..=127)?;
    if !defines {
        return done(rest, Character::ForgetGlyph(code));
    }
    let (rest, rows) = take(rest, GLYPH_BYTES)?;
    done(rest, Character::DefineGlyph { code, rows })
}

pub(crate) fn kanji(input: &[u8]) -> Parse<'_> {
    let (rest, code) = array(input)?;
    let (rest, rows) = take(rest, KANJI_BYTES)?;
    done(rest, Character::DefineKanji { code, rows })
}

/// Reads the dots to the left and to the right of a character, and gives them to `command`.
pub(crate) fn sides(input: &[u8], command: fn(u8, u8) -> Character<'static>) -> Parse<'_> {
    let (rest, left) = number(input, "left spacing", 0..=7)?;
    let (rest, right) = number(rest, "right spacing", 0..=15)?;
    done(rest, command(left, right))
}

pub(crate) fn unicode(input: &[u8]) -> Parse<'_> {
    counted(input, |body| match byte(body)? {
        (rest, 0x30) => with(switch(rest), Character::Utf8),
        (rest, 0x40) => with(switch(rest), Character::AmbiguousWide),
        (_, 0x41) => whole_body(Device::Inert("order of the CJK fonts")),
        _ => whole_body(Device::Unmodelled("a UTF-8 setting")),
    })
}

impl fmt::Display for Character<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Character::*;
        match *self {
            Font(number @ 0..=2) => write!(f, "font {}", char::from(b'A' + number)),
            Font(16) => write!(f, "font OCR-B"),
            Font(number) => write!(f, "font {number}"),
            Spacing(dots) => write!(f, "character spacing {dots} dots"),
            Size { height, width } => write!(f, "size {width} wide, {height} high"),
            Width(times) => write!(f, "size {times} wide"),
            Height(times) => write!(f, "size {times} high"),
            Bold(on) => write!(f, "bold {}", on_off(on)),
            Underline(on) => write!(f, "underline {}", on_off(on)),
            Overline(on) => write!(f, "overline {}", on_off(on)),
            Reverse(on) => write!(f, "reverse {}", on_off(on)),
            SlashedZero(on) => write!(f, "slashed zero {}", on_off(on)),
            International(set) => write!(f, "international set {set}"),
            CodePage(number) => write!(f, "code page {number}"),
            UseGlyphs(on) => write!(f, "downloaded characters {}", on_off(on)),
            DefineGlyph { code, .. } => write!(f, "download character 0x{code:02X}"),
            ForgetGlyph(code) => write!(f, "delete downloaded character 0x{code:02X}"),
            ShiftJis(on) => write!(f, "Shift JIS {}", on_off(on)),
            Jis(on) => write!(f, "JIS Kanji {}", on_off(on)),
            WideSpacing { left, right } => {
                write!(f, "two-byte spacing {left} dots left, {right} right")
            }
            NarrowSpacing { left, right } => {
                write!(f, "one-byte spacing {left} dots left, {right} right")
            }
            DefineKanji { code, .. } => {
                write!(f, "download Kanji 0x{:04X}", u16::from_be_bytes(code))
            }
            Utf8(on) => write!(f, "UTF-8 {}", on_off(on)),
            AmbiguousWide(true) => write!(f, "characters of ambiguous width are wide"),
            AmbiguousWide(false) => write!(f, "characters of ambiguous width are narrow"),
        }
    }
}
