//! Pictures for people.

use image::{Rgba, RgbaImage};
use tallyroll::{Dot, Model, Picture, render};
use tallyroll_style::{Style, styled_png};

/// A solid cell of 12 by 24 dots.
const CELL: &[u8] = b"\x1dB\x01 \x1dB\x00\n";

fn print(job: &[u8]) -> Picture {
    render(job, &Model::default()).pictures.remove(0)
}

fn draw(picture: &Picture, style: Style, scale: u32) -> RgbaImage {
    let png = styled_png(picture, style, scale).unwrap();
    image::load_from_memory(&png).unwrap().into_rgba8()
}

fn is_opaque(pixel: &Rgba<u8>) -> bool {
    pixel[3] == 255
}

fn is_ink(pixel: &Rgba<u8>) -> bool {
    is_opaque(pixel) && pixel[0] < 64
}

#[test]
fn each_dot_becomes_a_square() {
    for job in [&b"Total\n"[..], b"Total \x1br\x01void\n"] {
        let picture = print(job);
        for scale in 2..=8 {
            let image = draw(&picture, Style::Dots, scale);
            assert_eq!(image.dimensions(), (scale * 576, scale * 30));
            for (x, y, pixel) in image.enumerate_pixels() {
                let dot: Dot = picture.dot(x / scale, y / scale);
                assert!(is_opaque(pixel));
                assert_eq!(pixel.0[..3], dot.rgb());
            }
        }
    }
}

#[test]
fn paper_has_margins_and_toothed_ends_on_a_clear_ground() {
    let image = draw(&print(CELL), Style::Paper, 2);
    let paper: Vec<u32> = (0..image.width())
        .filter(|&x| is_opaque(&image[(x, image.height() / 2)]))
        .collect();
    assert_eq!(paper.len(), 2 * 80 * 8);
    assert_eq!(image[(0, 0)][3], 0);

    let inked_columns: Vec<u32> = image
        .enumerate_pixels()
        .filter(|(_, _, pixel)| is_ink(pixel))
        .map(|(x, _, _)| x)
        .collect();
    assert_eq!(inked_columns.len(), 2 * 12 * 2 * 24);
    assert_eq!(inked_columns[0], paper[0] + 2 * 4 * 8);

    let tops = paper
        .iter()
        .map(|&x| (0..).find(|&y| is_opaque(&image[(x, y)])).unwrap());
    let tooth_height = tops.clone().max().unwrap() - tops.min().unwrap();
    assert!(tooth_height >= 8, "the top edge is straight");
}

#[test]
fn each_cut_starts_a_slip() {
    let job = [CELL, b"\x1dVB\x00"].concat().repeat(3);
    let image = draw(&print(&job), Style::Paper, 1);
    let mut is_paper: Vec<bool> = (0..image.height())
        .map(|y| is_opaque(&image[(300, y)]))
        .collect();
    is_paper.dedup();
    assert_eq!(is_paper, [false, true, false, true, false, true, false]);
}

#[test]
fn refuses_what_is_too_large() {
    let picture = print(&[&b"\x1bd\xff".repeat(4), CELL].concat());
    let error = |style, scale| styled_png(&picture, style, scale).unwrap_err().to_string();
    assert!(error(Style::Paper, 8).starts_with("limit-exceeded"));
    assert_eq!(error(Style::Dots, 9), "the scale cannot be 9; use 1 to 8");
}

#[test]
fn paper_has_every_dot_on_any_width_and_in_any_colour() {
    let text = "Tea 2.00 ".repeat(20);
    for width in [203, 384, 571] {
        let file = format!("extends = 'generic-80'\nwidth = {width}");
        let model = Model::from_toml(&file, "own").unwrap();
        for colour in ["", "\x1br\x01"] {
            let job = format!("\x1dB\x01{text}\n{colour}{text}\n");
            let picture = render(job.as_bytes(), &model).pictures.remove(0);
            for scale in [1, 3] {
                let image = draw(&picture, Style::Paper, scale);
                let left = (image.width() - width * scale) / 2;
                let top = (image.height() - picture.height() * scale) / 2;
                // The margin beside the last dot must stay paper.
                for x in 0..(width + 8) * scale {
                    for y in 0..picture.height() * scale {
                        let expected = match picture.dot(x / scale, y / scale) {
                            Dot::Black => [30, 31, 38, 255],
                            Dot::Red => [200, 38, 42, 255],
                            _ => [253, 252, 248, 255],
                        };
                        assert_eq!(image[(left + x, top + y)].0, expected, "{width} {x},{y}");
                    }
                }
            }
        }
    }
}

#[test]
fn a_picture_states_the_printers_resolution() {
    let model = Model::named("epson-tm-t88v").unwrap();
    let picture = render(CELL, &model).pictures.remove(0);
    for style in [Style::Dots, Style::Paper] {
        let png = styled_png(&picture, style, 2).unwrap();
        let chunk = png.windows(4).position(|name| name == b"pHYs").unwrap();
        // Two pixels for each dot, at 180 dots to the inch.
        assert_eq!(png[chunk + 4..][..4], (2 * 7087_u32).to_be_bytes());
    }
}
