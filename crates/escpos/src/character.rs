//! Commands that choose how characters look and how bytes become characters.

use std::fmt;

use crate::Fault;
use crate::syntax::{
    Context, Parse, array, byte, choice, counted, done, fail, mapped, on_off, one_of, take,
    undigit, whole, with, within,
};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Character<'a> {
    /// `ESC !`
    PrintMode(PrintMode),
    /// `ESC M`: an index into the printer's fonts.
    Font(u8),
    /// `ESC 6`, `ESC 7`: the small font, with a code page.
    SmallSet(u8),
    /// `GS !`
    Size { width: u8, height: u8 },
    /// `ESC U`, `ESC V`, `ESC X` on ESC/P relatives. `None` leaves a direction as it is.
    Magnify {
        width: Option<u8>,
        height: Option<u8>,
    },
    /// `ESC E`
    Emphasis(bool),
    /// `ESC G`
    DoubleStrike(bool),
    /// `ESC -`: the thickness in dots.
    Underline(u8),
    /// `ESC +`
    Overline(bool),
    /// `GS B`
    Reverse(bool),
    /// `ESC V`, `FS I`: clockwise quarter turns.
    Rotate(u8),
    /// `GS b`
    Smoothing(bool),
    /// `ESC SP`: motion units to the right of each character.
    Spacing(u8),
    /// `ESC t`
    CodePage(u8),
    /// `ESC R`
    InternationalSet(u8),
    /// `ESC &`: each glyph is columns of `column_bytes` bytes.
    DefineGlyphs {
        first: u8,
        column_bytes: u8,
        glyphs: Vec<&'a [u8]>,
    },
    /// `ESC %`
    UseGlyphs(bool),
    /// `ESC ?`
    ForgetGlyph(u8),
    /// `ESC r`, and `ESC C`, which also works within a line.
    Colour { second: bool, anywhere: bool },
    /// `ESC r` where it picks no colour.
    TwoColourMode(bool),
    /// `GS ( N` 48
    TextColour(Colour),
    /// `GS ( N` 49
    Background(Colour),
    /// `GS ( N` 50
    Shadow(Colour),
    /// `FS &`, `FS .`
    KanjiMode(bool),
    /// `FS !`
    KanjiPrintMode {
        double_width: bool,
        double_height: bool,
        underline: bool,
    },
    /// `FS -`
    KanjiUnderline(u8),
    /// `FS W`
    KanjiQuadruple(bool),
    /// `FS S`
    KanjiSpacing { left: u8, right: u8 },
    /// `FS C`
    ShiftJis(bool),
    /// `FS ( A`: an index into the printer's Kanji fonts.
    KanjiFont(u8),
    /// `ESC M` 16-19
    ChineseFont { big5: bool, font: u8 },
    /// `FS ( C` 48
    Utf8(bool),
    /// `FS ( C` 60
    FontPriority,
    /// `FS 2`
    DefineKanji { code: [u8; 2], columns: &'a [u8] },
    /// `FS ?`
    ForgetKanji([u8; 2]),
}

/// What `ESC !` sets. `None` is a mode that this printer's `ESC !` leaves alone.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct PrintMode {
    pub font: u8,
    pub kanji_font: Option<u8>,
    pub emphasis: bool,
    pub double_height: bool,
    pub double_width: bool,
    pub underline: bool,
    pub reverse: Option<bool>,
    pub upside_down: Option<bool>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Colour {
    None,
    First,
    Second,
    Third,
}

impl PrintMode {
    pub(crate) fn epson(bits: u8) -> PrintMode {
        PrintMode {
            font: bits & 1,
            kanji_font: None,
            emphasis: bits & 0x08 != 0,
            double_height: bits & 0x10 != 0,
            double_width: bits & 0x20 != 0,
            underline: bits & 0x80 != 0,
            reverse: None,
            upside_down: None,
        }
    }

    /// Bits 0 and 1 choose among three fonts, for Kanji too.
    pub(crate) fn three_fonts(bits: u8) -> PrintMode {
        let font = [0, 1, 0, 2][usize::from(bits & 3)];
        PrintMode {
            font,
            kanji_font: Some(font),
            ..PrintMode::epson(bits)
        }
    }

    /// Bit 0 is the third font, bit 1 reverse, bit 2 upside-down and bit 6 underline.
    pub(crate) fn with_reverse(bits: u8) -> PrintMode {
        PrintMode {
            font: (bits & 1) * 2,
            underline: bits & 0x40 != 0,
            reverse: Some(bits & 2 != 0),
            upside_down: Some(bits & 4 != 0),
            ..PrintMode::epson(bits)
        }
    }
}

pub(crate) fn font(input: &[u8]) -> Parse<'_> {
    // Some clients select font A by its letter.
    with(byte(input), |value| {
        Character::Font(if value == b'a' { 0 } else { undigit(value) })
    })
}

pub(crate) fn font_or_chinese(input: &[u8]) -> Parse<'_> {
    match byte(input)? {
        (rest, value @ 16..=19) => done(
            rest,
            Character::ChineseFont {
                big5: value >= 18,
                font: value & 1,
            },
        ),
        _ => font(input),
    }
}

pub(crate) fn size(input: &[u8]) -> Parse<'_> {
    with(byte(input), |value| Character::Size {
        width: (value >> 4) + 1,
        height: (value & 15) + 1,
    })
}

pub(crate) fn magnification(input: &[u8]) -> Parse<'_, Option<u8>> {
    within(input, "magnification", 0..=8).map(|(rest, times)| (rest, Some(times.max(1))))
}

pub(crate) fn magnify(input: &[u8]) -> Parse<'_> {
    let (rest, [width, height]) = array(input)?;
    done(
        rest,
        Character::Magnify {
            width: Some(width),
            height: Some(height),
        },
    )
}

pub(crate) fn define_glyphs<'a>(input: &'a [u8], context: Context<'_>) -> Parse<'a> {
    let (rest, column_bytes) = one_of(
        input,
        "glyph height in bytes",
        &[context.state.font_height.div_ceil(8)],
    )?;
    let (rest, first) = within(rest, "first character", 32..=context.framing.last_glyph)?;
    let (mut rest, last) = within(rest, "last character", first..=context.framing.last_glyph)?;
    let mut glyphs = Vec::new();
    for _ in first..=last {
        let (data, width) = within(rest, "glyph width", 0..=context.state.font_width)?;
        let (after, columns) = take(data, usize::from(width) * usize::from(column_bytes))?;
        glyphs.push(columns);
        rest = after;
    }
    done(
        rest,
        Character::DefineGlyphs {
            first,
            column_bytes,
            glyphs,
        },
    )
}

pub(crate) fn define_kanji<'a>(input: &'a [u8], context: Context<'_>) -> Parse<'a> {
    let (rest, code) = array(input)?;
    with(take(rest, context.state.kanji_bytes.into()), |columns| {
        Character::DefineKanji { code, columns }
    })
}

pub(crate) fn kanji_print_mode(input: &[u8]) -> Parse<'_> {
    with(byte(input), |bits| Character::KanjiPrintMode {
        double_width: bits & 4 != 0,
        double_height: bits & 8 != 0,
        underline: bits & 0x80 != 0,
    })
}

pub(crate) fn kanji_font(input: &[u8]) -> Parse<'_> {
    counted(input, |body| {
        let (rest, _) = one_of(body, "function", &[48])?;
        with(choice(rest, "font", &[0, 1, 2]), Character::KanjiFont)
    })
}

pub(crate) fn encoding(input: &[u8]) -> Parse<'_> {
    counted(input, |body| match byte(body)? {
        (rest, 48) => {
            let read = |value| matches!(undigit(value), 1 | 2).then_some(undigit(value) == 2);
            with(mapped(rest, "encoding", read), Character::Utf8)
        }
        (_, 60) => whole(Character::FontPriority),
        (rest, _) => fail(rest, Fault::UnknownFunction),
    })
}

pub(crate) fn colours(input: &[u8]) -> Parse<'_> {
    let colour = |input| {
        choice(
            input,
            "colour",
            &[Colour::None, Colour::First, Colour::Second, Colour::Third],
        )
    };
    counted(input, |body| match byte(body)? {
        (rest, 48) => with(colour(rest), Character::TextColour),
        (rest, 49) => with(colour(rest), Character::Background),
        (rest, 50) => {
            let (rest, on) = choice(rest, "shadow switch", &[false, true])?;
            with(colour(rest), |colour| {
                Character::Shadow(if on { colour } else { Colour::None })
            })
        }
        (rest, _) => fail(rest, Fault::UnknownFunction),
    })
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["none", "first", "second", "third"][*self as usize])
    }
}

fn font_letter(index: u8) -> String {
    if index < 26 {
        char::from(b'A' + index).to_string()
    } else {
        index.to_string()
    }
}

fn list(f: &mut fmt::Formatter<'_>, modes: &[(bool, &str)]) -> fmt::Result {
    modes
        .iter()
        .filter(|(on, _)| *on)
        .try_for_each(|(_, name)| write!(f, ", {name}"))
}

impl fmt::Display for Character<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Character::*;
        match *self {
            PrintMode(mode) => {
                write!(f, "print mode: font {}", font_letter(mode.font))?;
                list(
                    f,
                    &[
                        (mode.emphasis, "emphasis"),
                        (mode.double_width, "double width"),
                    ],
                )?;
                list(
                    f,
                    &[
                        (mode.double_height, "double height"),
                        (mode.underline, "underline"),
                    ],
                )?;
                list(
                    f,
                    &[
                        (mode.reverse == Some(true), "reverse"),
                        (mode.upside_down == Some(true), "upside-down"),
                    ],
                )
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
            Colour { second, .. } => write!(
                f,
                "print in the {} colour",
                if second { "second" } else { "first" }
            ),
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
                list(
                    f,
                    &[
                        (double_width, "double width"),
                        (double_height, "double height"),
                        (underline, "underline"),
                    ],
                )
            }
            KanjiUnderline(0) => write!(f, "Kanji underline off"),
            KanjiUnderline(dots) => write!(f, "{dots}-dot Kanji underline"),
            KanjiQuadruple(on) => write!(f, "quadruple Kanji {}", on_off(on)),
            KanjiSpacing { left, right } => {
                write!(f, "Kanji spacing {left} units left, {right} right")
            }
            ShiftJis(on) => write!(f, "Shift JIS {}", on_off(on)),
            KanjiFont(index) => write!(f, "Kanji font {}", font_letter(index)),
            ChineseFont { big5, font } => write!(
                f,
                "{} font {}",
                if big5 { "Big5" } else { "GB" },
                font_letter(font)
            ),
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
