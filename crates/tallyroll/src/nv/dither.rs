//! Turns the greys of a picture into what a printer can print.

use std::mem;

use image::{GrayAlphaImage, LumaA};
use tallyroll_paper::{Canvas, Ink};

/// The darkness of black. That of white paper is 0.
const BLACK: i32 = 255;
/// The difference in darkness from one of the 16 tones to the next.
const TONE_STEP: i32 = BLACK / 15;

/// The picture in 16 tones.
pub(super) fn to_tones(picture: &GrayAlphaImage) -> Canvas {
    let mut canvas = blank_canvas(picture);
    for (x, y, &pixel) in picture.enumerate_pixels() {
        let tone = ((darkness(pixel) + TONE_STEP / 2) / TONE_STEP) as u8;
        for weight in [8, 4, 2, 1] {
            if tone & weight != 0 {
                canvas.layer(Ink::Grey(weight)).set(x as usize, y as usize);
            }
        }
    }
    canvas
}

/// The picture in black and white, by Floyd-Steinberg dithering. Each dot passes on its error to
/// the neighbours that come after it.
pub(super) fn to_black_and_white(picture: &GrayAlphaImage) -> Canvas {
    let mut canvas = blank_canvas(picture);
    // The errors passed to each dot, in sixteenths. Each row has a spare place at both ends.
    let mut this_row = vec![0; canvas.width() + 2];
    let mut next_row = this_row.clone();
    for (y, pixels) in picture.rows().enumerate() {
        for (x, &pixel) in pixels.enumerate() {
            let here = x + 1;
            let wanted = match darkness(pixel) {
                // Pure black and white take no error, which keeps their edges clean beside a grey.
                pure @ (0 | BLACK) => pure,
                grey => grey + this_row[here] / 16,
            };
            let mut error = wanted;
            if wanted > BLACK / 2 {
                canvas.layer(Ink::Black).set(x, y);
                error -= BLACK;
            }
            this_row[here + 1] += 7 * error;
            next_row[here - 1] += 3 * error;
            next_row[here] += 5 * error;
            next_row[here + 1] += error;
        }
        mem::swap(&mut this_row, &mut next_row);
        next_row.fill(0);
    }
    canvas
}

fn blank_canvas(picture: &GrayAlphaImage) -> Canvas {
    Canvas::new(picture.width() as usize, picture.height() as usize)
}

/// How dark a pixel is when it lies on white paper.
fn darkness(LumaA([lightness, opacity]): LumaA<u8>) -> i32 {
    (BLACK - i32::from(lightness)) * i32::from(opacity) / i32::from(u8::MAX)
}
