//! The parsers of the character commands.

use super::{Character, Colour, KanjiEncoding, bit};
use crate::Fault;
use crate::syntax::{
    Context, Parse, array, byte, choice, counted, digit_value, done, fail, mapped, one_of, take,
    whole_body, with, within,
};

pub(crate) fn kanji_encoding(input: &[u8]) -> Parse<'_> {
    let encoding = mapped(input, "encoding", |value| match digit_value(value) {
        0 => Some(KanjiEncoding::Gb18030),
        1 => Some(KanjiEncoding::Big5),
        2 => Some(KanjiEncoding::EucKr),
        255 => Some(KanjiEncoding::Utf8),
        _ => None,
    });
    with(encoding, Character::KanjiEncoding)
}

pub(crate) fn font(input: &[u8]) -> Parse<'_> {
    // Some clients select font A by its letter.
    with(byte(input), |value| {
        Character::Font(if value == b'a' { 0 } else { digit_value(value) })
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
        height: (value & 0x0F) + 1,
    })
}

pub(crate) fn magnification(input: &[u8]) -> Parse<'_, Option<u8>> {
    let (rest, times) = within(input, "magnification", 0..=8)?;
    Ok((rest, Some(times.max(1))))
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
    let font_column_bytes = context.state.font_height.div_ceil(8);
    let (rest, column_bytes) = one_of(input, "glyph height in bytes", &[font_column_bytes])?;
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
        double_width: bit(bits, 2),
        double_height: bit(bits, 3),
        underline: bit(bits, 7),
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
            let is_utf8 = |value| match digit_value(value) {
                1 => Some(false),
                2 => Some(true),
                _ => None,
            };
            with(mapped(rest, "encoding", is_utf8), Character::Utf8)
        }
        (_, 60) => whole_body(Character::FontPriority),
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
