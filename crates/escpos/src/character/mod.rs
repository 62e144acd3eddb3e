//! Commands that choose how characters look and how bytes become characters.

mod display;
pub(crate) mod parse;

/// A command that changes how characters look, or which characters the bytes stand for.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Character<'a> {
    /// `ESC !`: several modes at once.
    PrintMode(PrintMode),
    /// `ESC M`: selects a font, by its index among the printer's fonts.
    Font(u8),
    /// `ESC 6`, `ESC 7`: selects the small font together with a code page.
    SmallSet(u8),
    /// `GS !`: how many times characters are enlarged.
    Size { width: u8, height: u8 },
    /// `ESC U`, `ESC V` and `ESC X` on printers that borrow from ESC/P: enlarges characters. `None`
    /// leaves a direction as it is.
    Magnify {
        width: Option<u8>,
        height: Option<u8>,
    },
    /// `ESC E`: bold on or off.
    Emphasis(bool),
    /// `ESC G`: double strike on or off.
    DoubleStrike(bool),
    /// `ESC -`: the thickness of the underline in dots, or 0 for none.
    Underline(u8),
    /// `ESC +`: a line above characters, on or off.
    Overline(bool),
    /// `GS B`: white on black, on or off.
    Reverse(bool),
    /// `ESC V`, `FS I`: turns each character clockwise by this many quarter turns.
    Rotate(u8),
    /// `GS b`: smoothing of enlarged characters, on or off.
    Smoothing(bool),
    /// `ESC SP`: the space to the right of each character, in motion units.
    Spacing(u8),
    /// `ESC t`: selects a code page, by the printer's number for it.
    CodePage(u8),
    /// `ESC R`: selects the national characters that replace a few ASCII ones.
    InternationalSet(u8),
    /// `ESC &`: defines glyphs for the codes from `first` on. Each is columns of `column_bytes`
    /// bytes.
    DefineGlyphs {
        first: u8,
        column_bytes: u8,
        glyphs: Vec<&'a [u8]>,
    },
    /// `ESC %`: whether user-defined glyphs replace the built-in ones.
    UseGlyphs(bool),
    /// `ESC ?`: deletes the user-defined glyph of one code.
    ForgetGlyph(u8),
    /// `ESC r`, `ESC C`: selects the first or the second colour. `ESC C` works `anywhere` in a
    /// line.
    Colour { second: bool, anywhere: bool },
    /// `ESC r` on printers where it only switches two-colour printing on or off.
    TwoColourMode(bool),
    /// `GS ( N` 48: the colour of characters.
    TextColour(Colour),
    /// `GS ( N` 49: the colour behind characters.
    Background(Colour),
    /// `GS ( N` 50: the colour of their shadow.
    Shadow(Colour),
    /// `FS &`, `FS .`: whether bytes are read as multibyte characters.
    KanjiMode(bool),
    /// `FS !`: several modes at once, for multibyte characters.
    KanjiPrintMode {
        double_width: bool,
        double_height: bool,
        underline: bool,
    },
    /// `FS -`: the thickness of their underline in dots.
    KanjiUnderline(u8),
    /// `FS W`: double width and double height for them, on or off.
    KanjiQuadruple(bool),
    /// `FS S`: the space on each side of them, in motion units.
    KanjiSpacing { left: u8, right: u8 },
    /// `FS C`: whether they are encoded in Shift JIS instead of JIS.
    ShiftJis(bool),
    /// Sunmi's `FS C`: chooses the encoding of Kanji mode.
    KanjiEncoding(KanjiEncoding),
    /// `FS ( A`: selects a font, by its index among the printer's Kanji fonts.
    KanjiFont(u8),
    /// `ESC M` 16-19: selects a font for GB or Big5 characters.
    ChineseFont { big5: bool, font: u8 },
    /// `FS ( C` 48: whether text is UTF-8.
    Utf8(bool),
    /// `FS ( C` 60: sets which language's font is tried first under UTF-8.
    FontPriority,
    /// `FS 2`: defines the glyph of a multibyte code.
    DefineKanji { code: [u8; 2], columns: &'a [u8] },
    /// `FS ?`: deletes such a glyph.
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

/// One of the colours of multi-colour paper, or none.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Colour {
    None,
    First,
    Second,
    Third,
}

/// Whether bit `number` of `bits` is set. Bit 0 is the lowest, as in the manuals.
fn bit(bits: u8, number: u8) -> bool {
    bits & (1 << number) != 0
}

impl PrintMode {
    /// Reads the bits as Epson's printers do.
    pub(crate) fn epson(bits: u8) -> PrintMode {
        PrintMode {
            font: bits & 1,
            kanji_font: None,
            emphasis: bit(bits, 3),
            double_height: bit(bits, 4),
            double_width: bit(bits, 5),
            underline: bit(bits, 7),
            reverse: None,
            upside_down: None,
        }
    }

    /// Bits 0 and 1 choose among three fonts, for Kanji too.
    pub(crate) fn three_fonts(bits: u8) -> PrintMode {
        let font = match bits & 0b11 {
            0b01 => 1,
            0b11 => 2,
            _ => 0,
        };
        PrintMode {
            font,
            kanji_font: Some(font),
            ..PrintMode::epson(bits)
        }
    }

    /// Bit 0 is the third font, bit 1 reverse, bit 2 upside-down and bit 6 underline.
    pub(crate) fn with_reverse(bits: u8) -> PrintMode {
        PrintMode {
            font: if bit(bits, 0) { 2 } else { 0 },
            underline: bit(bits, 6),
            reverse: Some(bit(bits, 1)),
            upside_down: Some(bit(bits, 2)),
            ..PrintMode::epson(bits)
        }
    }
}

/// An encoding that Sunmi's `FS C` can choose.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum KanjiEncoding {
    Gb18030,
    Big5,
    EucKr,
    Utf8,
}
