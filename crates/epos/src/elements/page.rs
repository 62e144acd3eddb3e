//! The elements that lay out a page.

use crate::attributes::{Choices, Element};
use crate::document::RemarkKind;
use crate::error::Error;
use crate::output::{ESC, GS, Output, with_words};

/// Whether `element` stands where it can act. If it does not, a remark says so.
pub(super) fn is_in_page(element: Element<'_>, output: &mut Output) -> bool {
    if !output.in_page {
        output.remark(
            RemarkKind::NoEffect,
            format!("<{}> does nothing outside <page>", element.name()),
            "put it between <page> and </page>",
        );
    }
    output.in_page
}

pub(super) fn area(element: Element<'_>, output: &mut Output) -> Result<(), Error> {
    element.allow_empty(&["x", "y", "width", "height"])?;
    let parameters = [
        element.dots("x")?,
        element.dots("y")?,
        element.dots("width")?,
        element.dots("height")?,
    ];
    if is_in_page(element, output) {
        output.write_in_dots(&with_words(&[ESC, b'W'], &parameters));
    }
    Ok(())
}

pub(super) fn direction(element: Element<'_>, output: &mut Output) -> Result<(), Error> {
    const DIRECTIONS: Choices<u8> = &[
        ("left_to_right", 0),
        ("bottom_to_top", 1),
        ("right_to_left", 2),
        ("top_to_bottom", 3),
    ];
    element.allow_empty(&["dir"])?;
    let direction = element.required("dir", DIRECTIONS)?;
    if is_in_page(element, output) {
        output.write(&[ESC, b'T', direction]);
    }
    Ok(())
}

pub(super) fn position(element: Element<'_>, output: &mut Output) -> Result<(), Error> {
    element.allow_empty(&["x", "y"])?;
    let mut commands = with_words(&[ESC, b'$'], &[element.dots("x")?]);
    commands.extend(with_words(&[GS, b'$'], &[element.dots("y")?]));
    if is_in_page(element, output) {
        output.write_in_dots(&commands);
    }
    Ok(())
}
