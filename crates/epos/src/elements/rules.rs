//! Ruled lines: `hline`, `vline-begin`, `vline-end`, `line` and `rectangle`.

use super::image::{Picture, WIDEST};
use super::page::is_in_page;
use super::text::FIRST_COLOUR;
use crate::attributes::{Choices, Element};
use crate::document::RemarkKind;
use crate::error::Error;
use crate::output::{GS, Output, with_words};

#[derive(Clone, Copy)]
struct Style {
    /// The thickness in dots. The gap in a double line is as thick as each stroke.
    weight: u8,
    double: bool,
}

impl Style {
    const fn single(weight: u8) -> Style {
        Style {
            weight,
            double: false,
        }
    }

    const fn double(weight: u8) -> Style {
        Style {
            weight,
            double: true,
        }
    }

    fn read(element: Element<'_>) -> Result<Style, Error> {
        const STYLES: Choices<Style> = &[
            ("thin", Style::single(1)),
            ("medium", Style::single(2)),
            ("thick", Style::single(3)),
            ("thin_double", Style::double(1)),
            ("medium_double", Style::double(2)),
            ("thick_double", Style::double(3)),
        ];
        Ok(element.choice("style", STYLES)?.unwrap_or(Style::single(1)))
    }
}

/// Few printers have a command for a horizontal rule, so it is sent as an image.
pub(super) fn horizontal(element: Element<'_>, output: &mut Output) -> Result<(), Error> {
    element.allow_empty(&["x1", "x2", "style"])?;
    let style = Style::read(element)?;
    let x1 = usize::from(element.dots("x1")?);
    let x2 = usize::from(element.dots("x2")?);
    if output.in_page {
        let message = "<hline> does nothing inside <page>";
        output.remark(RemarkKind::NoEffect, message, "use <line> there");
        return Ok(());
    }
    let width = (x1.max(x2) + 1).next_multiple_of(8).min(WIDEST);
    let mut row = vec![0; width / 8];
    for x in x1.min(x2)..=x1.max(x2).min(width - 1) {
        row[x / 8] |= 0x80 >> (x % 8);
    }
    let stroke = row.repeat(style.weight.into());
    let mut data = stroke.clone();
    if style.double {
        data.resize(2 * stroke.len(), 0);
        data.extend(stroke);
    }
    output.remark(
        RemarkKind::Approximated,
        "few printers draw <hline>; thin, medium and thick are taken to be 1, 2 and 3 dots",
        "check it on the printer itself, or print a row of hyphens",
    );
    let picture = Picture {
        width,
        bits_per_dot: 1,
        colour: FIRST_COLOUR,
        data: &data,
    };
    output.at_left_edge(|output| picture.write(output));
    Ok(())
}

pub(super) fn vertical(element: Element<'_>, output: &mut Output) -> Result<(), Error> {
    element.allow_empty(&["x", "style"])?;
    Style::read(element)?;
    let x = element.dots("x")?;
    if element.name() == "vline-begin" {
        output.remark(
            RemarkKind::Approximated,
            format!("the vertical rule at x = {x} is not drawn; few printers draw one"),
            "draw it with <line> inside <page>, or with the character │",
        );
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Point {
    x: u16,
    y: u16,
}

struct Figure {
    is_rectangle: bool,
    from: Point,
    to: Point,
}

/// `line` or `rectangle`.
pub(super) fn figure(element: Element<'_>, output: &mut Output) -> Result<(), Error> {
    element.allow_empty(&["x1", "y1", "x2", "y2", "style"])?;
    let style = Style::read(element)?;
    let figure = Figure {
        is_rectangle: element.name() == "rectangle",
        from: Point {
            x: element.dots("x1")?,
            y: element.dots("y1")?,
        },
        to: Point {
            x: element.dots("x2")?,
            y: element.dots("y2")?,
        },
    };
    if is_in_page(element, output) {
        figure.write(style.weight, output);
        if style.double {
            let distance = 2 * u16::from(style.weight);
            figure.second_stroke(distance).write(style.weight, output);
        }
    }
    Ok(())
}

impl Figure {
    fn write(&self, weight: u8, output: &mut Output) {
        let corners = [self.from.x, self.from.y, self.to.x, self.to.y];
        let mut command = if self.is_rectangle {
            with_words(&[GS, b'(', b'Q', 14, 0, 49], &corners)
        } else {
            with_words(&[GS, b'(', b'Q', 12, 0, 48], &corners)
        };
        command.extend([1, weight, 48]);
        if self.is_rectangle {
            command.extend([48, 1]);
        }
        output.write_in_dots(&command);
    }

    /// The other stroke of a double figure: inside a rectangle, and below or right of a line.
    fn second_stroke(&self, distance: u16) -> Figure {
        let mut from = self.from;
        let mut to = self.to;
        if self.is_rectangle {
            from.x = self.from.x.min(self.to.x).saturating_add(distance);
            from.y = self.from.y.min(self.to.y).saturating_add(distance);
            to.x = self.from.x.max(self.to.x).saturating_sub(distance);
            to.y = self.from.y.max(self.to.y).saturating_sub(distance);
        } else if from.y == to.y {
            from.y = from.y.saturating_add(distance);
            to.y = from.y;
        } else {
            from.x = from.x.saturating_add(distance);
            to.x = to.x.saturating_add(distance);
        }
        Figure { from, to, ..*self }
    }
}
