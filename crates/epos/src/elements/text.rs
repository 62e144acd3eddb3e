//! `text` and `feed`.

use super::characters::{Encoder, Language};
use crate::attributes::{Choices, Element};
use crate::document::RemarkKind;
use crate::error::Error;
use crate::output::{ESC, FS, GS, Output, with_words};

const ATTRIBUTES: &[&str] = &[
    "lang", "font", "smooth", "width", "height", "dw", "dh", "reverse", "em", "ul", "color", "x",
    "y", "align", "rotate", "linespc",
];
pub(super) const FONTS: Choices<u8> = &[
    ("font_a", 0),
    ("font_b", 1),
    ("font_c", 2),
    ("font_d", 3),
    ("font_e", 4),
    ("special_a", 97),
    ("special_b", 98),
];
/// The colours as `GS ( N` and `GS ( L` number them.
pub(super) const COLOURS: Choices<u8> = &[
    ("none", NO_COLOUR),
    ("color_1", FIRST_COLOUR),
    ("color_2", b'2'),
    ("color_3", b'3'),
    ("color_4", b'4'),
];
pub(super) const NO_COLOUR: u8 = b'0';
pub(super) const FIRST_COLOUR: u8 = b'1';
const LAST_TEXT_COLOUR: u8 = b'3';

/// The settings that one `text` element leaves for the next.
pub(super) struct Text {
    width: u8,
    height: u8,
    colour: u8,
    encoder: Encoder,
}

impl Default for Text {
    fn default() -> Text {
        Text {
            width: 1,
            height: 1,
            colour: FIRST_COLOUR,
            encoder: Encoder::default(),
        }
    }
}

impl Text {
    pub fn translate(&mut self, element: Element<'_>, output: &mut Output) -> Result<(), Error> {
        element.allow(ATTRIBUTES)?;
        output.place(element)?;
        if let Some(tag) = element.attribute("lang") {
            self.encoder.set_language(Language::named(tag), output);
        }
        if let Some(font) = element.choice("font", FONTS)? {
            output.write(&[ESC, b'M', font]);
        }
        self.set_size(element, output)?;
        self.set_style(element, output)?;
        set_line_spacing(element, output)?;
        set_position(element, output)?;
        let content = element.content()?;
        self.encoder.write(&content, output);
        if !content.is_empty() {
            output.mid_line = !content.ends_with('\n');
        }
        Ok(())
    }

    /// Raw commands may have selected another code page.
    pub fn forget_code_page(&mut self) {
        self.encoder.forget_code_page();
    }

    fn set_size(&mut self, element: Element<'_>, output: &mut Output) -> Result<(), Error> {
        let scale = |name, doubling| -> Result<Option<u8>, Error> {
            let doubled = element.boolean(doubling)?.map(|on| if on { 2 } else { 1 });
            Ok(element.number(name, 1..=8)?.or(doubled))
        };
        let width = scale("width", "dw")?;
        let height = scale("height", "dh")?;
        if width.is_some() || height.is_some() {
            self.width = width.unwrap_or(self.width);
            self.height = height.unwrap_or(self.height);
            output.write(&[GS, b'!', ((self.width - 1) << 4) | (self.height - 1)]);
        }
        Ok(())
    }

    fn set_style(&mut self, element: Element<'_>, output: &mut Output) -> Result<(), Error> {
        if let Some(on) = element.boolean("smooth")? {
            output.write(&[GS, b'b', on.into()]);
        }
        if let Some(on) = element.boolean("reverse")? {
            output.write(&[GS, b'B', on.into()]);
        }
        if let Some(on) = element.boolean("em")? {
            output.write(&[ESC, b'E', on.into()]);
        }
        if let Some(on) = element.boolean("ul")? {
            output.write(&[ESC, b'-', on.into()]);
            self.encoder.underline = on;
        }
        // The SDK names the first colour with every style, even to printers that have no other.
        let colour = element.choice("color", COLOURS)?;
        if let Some(colour) = colour.filter(|colour| *colour != self.colour) {
            self.colour = colour;
            output.write_counted(&[GS, b'(', b'N'], &[48, colour.min(LAST_TEXT_COLOUR)]);
        }
        Ok(())
    }
}

fn set_line_spacing(element: Element<'_>, output: &mut Output) -> Result<(), Error> {
    if let Some(dots) = element.number("linespc", 0..=u8::MAX)? {
        output.write_in_dots(&[ESC, b'3', dots]);
    }
    Ok(())
}

fn set_position(element: Element<'_>, output: &mut Output) -> Result<(), Error> {
    if let Some(x) = element.number("x", 0..=u16::MAX)? {
        let command = with_words(&[ESC, b'$'], &[x]);
        // Only a page that is written sideways measures x in the vertical unit.
        if output.in_page {
            output.write_in_dots(&command);
        } else {
            output.write(&command);
        }
        output.mid_line |= x > 0;
    }
    match element.number("y", 0..=u16::MAX)? {
        Some(y) if output.in_page => output.write_in_dots(&with_words(&[GS, b'$'], &[y])),
        Some(_) => output.remark(
            RemarkKind::NoEffect,
            "y does nothing outside <page>",
            "move down with <feed unit=\"…\"/>",
        ),
        None => {}
    }
    Ok(())
}

pub(super) fn feed(element: Element<'_>, output: &mut Output) -> Result<(), Error> {
    /// The function and the parameter of `FS ( L`.
    const LABEL_POSITIONS: Choices<&[u8]> = &[
        ("peeling", b"A1"),
        ("cutting", b"B1"),
        ("current_tof", b"C2"),
        ("next_tof", b"C1"),
    ];
    element.allow_empty(&["unit", "line", "linespc", "pos"])?;
    set_line_spacing(element, output)?;
    let dots = element.number("unit", 0..=u8::MAX)?;
    let lines = element.number("line", 0..=u8::MAX)?;
    let position = element.choice("pos", LABEL_POSITIONS)?;
    if let Some(dots) = dots {
        output.write_in_dots(&[ESC, b'J', dots]);
    }
    if let Some(lines) = lines {
        output.write(&[ESC, b'd', lines]);
    }
    if let Some(position) = position {
        output.write_counted(&[FS, b'(', b'L'], position);
    } else if dots.is_none() && lines.is_none() {
        output.write(b"\n");
    }
    output.mid_line = false;
    Ok(())
}
