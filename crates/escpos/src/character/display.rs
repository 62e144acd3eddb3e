//! The character commands in words.

use std::fmt;

use super::{Character, Colour};
use crate::syntax::on_off;

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Colour::None => "none",
            Colour::First => "first",
            Colour::Second => "second",
            Colour::Third => "third",
        })
    }
}

/// The letter that manuals give a font, or its number if the alphabet is too short.
fn font_letter(index: u8) -> String {
    match b'A'.saturating_add(index) {
        letter @ ..=b'Z' => char::from(letter).to_string(),
        _ => index.to_string(),
    }
}

/// Adds a mode's name to a list, if the mode is on.
fn mention(f: &mut fmt::Formatter<'_>, on: bool, name: &str) -> fmt::Result {
    if on { write!(f, ", {name}") } else { Ok(()) }
}

impl fmt::Display for Character<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Character::*;
        match *self {
            PrintMode(mode) => {
                write!(f, "print mode: font {}", font_letter(mode.font))?;
                mention(f, mode.emphasis, "emphasis")?;
                mention(f, mode.double_width, "double width")?;
                mention(f, mode.double_height, "double height")?;
                mention(f, mode.underline, "underline")?;
                mention(f, mode.reverse == Some(true), "reverse")?;
                mention(f, mode.upside_down == Some(true), "upside-down")
            }
            Font(index) => write!(f, "font {}", font_letter(index)),
            SmallSet(number) => write!(f, "small character set {number}"),
            Size { width, height }
            | Magnify {
                width: Some(width),
                height: Some(height),
            } => {
                write!(f, "character size {width} wide, {height} high")
            }
            Magnify {
                width: Some(width), ..
            } => write!(f, "character size {width} wide"),
            Magnify { height, .. } => write!(f, "character size {} high", height.unwrap_or(1)),
            Emphasis(on) => write!(f, "emphasis {}", on_off(on)),
            DoubleStrike(on) => write!(f, "double strike {}", on_off(on)),
            Underline(0) => write!(f, "underline off"),
            Underline(dots) => write!(f, "{dots}-dot underline"),
            Overline(on) => write!(f, "overline {}", on_off(on)),
            Reverse(on) => write!(f, "white on black {}", on_off(on)),
            Rotate(turns) => write!(f, "characters turned {}° clockwise", u32::from(turns) * 90),
            Smoothing(on) => write!(f, "smoothing {}", on_off(on)),
            Spacing(units) => write!(f, "character spacing {units} units"),
            CodePage(number) => write!(f, "code page {number}"),
            InternationalSet(number) => write!(f, "international set {number}"),
            DefineGlyphs {
                first, ref glyphs, ..
            } => write!(f, "define {} glyphs from 0x{first:02X}", glyphs.len()),
            UseGlyphs(on) => write!(f, "user-defined glyphs {}", on_off(on)),
            ForgetGlyph(code) => write!(f, "forget glyph 0x{code:02X}"),
            Colour { second: false, .. } => write!(f, "print in the first colour"),
            Colour { second: true, .. } => write!(f, "print in the second colour"),
            TwoColourMode(on) => write!(f, "two-colour mode {}", on_off(on)),
            TextColour(colour) => write!(f, "text colour: {colour}"),
            Background(colour) => write!(f, "background colour: {colour}"),
            Shadow(colour) => write!(f, "shadow colour: {colour}"),
            KanjiMode(on) => write!(f, "Kanji mode {}", on_off(on)),
            KanjiPrintMode {
                double_width,
                double_height,
                underline,
            } => {
                write!(f, "Kanji print mode: plain")?;
                mention(f, double_width, "double width")?;
                mention(f, double_height, "double height")?;
                mention(f, underline, "underline")
            }
            KanjiUnderline(0) => write!(f, "Kanji underline off"),
            KanjiUnderline(dots) => write!(f, "{dots}-dot Kanji underline"),
            KanjiQuadruple(on) => write!(f, "quadruple Kanji {}", on_off(on)),
            KanjiSpacing { left, right } => {
                write!(f, "Kanji spacing {left} units left, {right} right")
            }
            ShiftJis(on) => write!(f, "Shift JIS {}", on_off(on)),
            KanjiEncoding(encoding) => write!(f, "Kanji encoding {encoding}"),
            KanjiFont(index) => write!(f, "Kanji font {}", font_letter(index)),
            ChineseFont { big5: true, font } => write!(f, "Big5 font {}", font_letter(font)),
            ChineseFont { big5: false, font } => write!(f, "GB font {}", font_letter(font)),
            Utf8(on) => write!(f, "UTF-8 {}", on_off(on)),
            FontPriority => write!(f, "font priority under UTF-8"),
            DefineKanji {
                code: [lead, trail],
                ..
            } => write!(f, "define Kanji 0x{lead:02X}{trail:02X}"),
            ForgetKanji([lead, trail]) => write!(f, "forget Kanji 0x{lead:02X}{trail:02X}"),
        }
    }
}

impl fmt::Display for super::KanjiEncoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Gb18030 => "GB18030",
            Self::Big5 => "Big5",
            Self::EucKr => "EUC-KR",
            Self::Utf8 => "UTF-8",
        })
    }
}
