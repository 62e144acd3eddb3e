//! Pictures for people.

use tallyroll::Dot;
use tallyroll_check::{Style, styled_png};

use crate::jobs::{Image, print};

/// A solid cell of 12 by 24 dots.
const CELL: &[u8] = b"\x1dB\x01 \x1dB\x00\n";

#[test]
fn each_dot_becomes_a_square() {
    let picture = &print(b"Total\n").pictures[0];
    let image = Image::decode(&styled_png(picture, Style::Dots, 3).unwrap());
    assert_eq!((image.width, image.height()), (3 * 576, 3 * 30));
    for (x, y) in (0..image.width).flat_map(|x| (0..image.height()).map(move |y| (x, y))) {
        let level = if picture.dot(x as u32 / 3, y as u32 / 3) == Dot::Black {
            0
        } else {
            255
        };
        assert_eq!(image.at(x, y), [level, level, level, 255]);
    }
}

#[test]
fn paper_has_margins_and_toothed_ends_on_a_clear_ground() {
    let image = Image::decode(&styled_png(&print(CELL).pictures[0], Style::Paper, 2).unwrap());
    let paper: Vec<usize> = (0..image.width)
        .filter(|&x| image.at(x, image.height() / 2)[3] == 255)
        .collect();
    assert_eq!(paper.len(), 2 * 80 * 8);
    assert_eq!(image.at(0, 0)[3], 0);

    let is_ink = |pixel: &[u8; 4]| pixel[3] == 255 && pixel[0] < 64;
    assert_eq!(
        image.pixels.iter().filter(|pixel| is_ink(pixel)).count(),
        2 * 12 * 2 * 24
    );
    assert_eq!(
        image.pixels.iter().position(is_ink).unwrap() % image.width,
        paper[0] + 2 * 4 * 8
    );

    let tops = paper
        .iter()
        .map(|&x| (0..).find(|&y| image.at(x, y)[3] == 255).unwrap());
    assert!(
        tops.clone().max().unwrap() - tops.min().unwrap() >= 8,
        "the top edge is straight"
    );
}

#[test]
fn each_cut_starts_a_slip() {
    let job = [CELL, b"\x1dVB\x00"].concat().repeat(3);
    let image = Image::decode(&styled_png(&print(&job).pictures[0], Style::Paper, 1).unwrap());
    let mut is_paper: Vec<bool> = (0..image.height())
        .map(|y| image.at(300, y)[3] == 255)
        .collect();
    is_paper.dedup();
    assert_eq!(is_paper, [false, true, false, true, false, true, false]);
}

#[test]
fn refuses_what_is_too_large() {
    let picture = &print(&[&b"\x1bd\xff".repeat(4), CELL].concat()).pictures[0];
    assert!(
        styled_png(picture, Style::Paper, 8)
            .unwrap_err()
            .to_string()
            .starts_with("limit-exceeded")
    );
    assert_eq!(
        styled_png(picture, Style::Dots, 9).unwrap_err().to_string(),
        "the scale cannot be 9; use 1 to 8"
    );
}
