//! Sixels, DEC's pictures for terminals: each character holds a column of six pixels.
//!
//! Paper has at most 18 colours, so it needs no quantiser and every dot stays exact.

use image::{Rgb, RgbImage};

const BAND_ROWS: u32 = 6;

/// The character of a column with no pixel set. Each pixel adds a bit, the top one lowest.
const BLANK: u8 = b'?';

/// A shorter run is no shorter with a count.
const SHORTEST_RUN: usize = 4;

pub fn encode(image: &RgbImage) -> String {
    // Square pixels, and the picture's size.
    let mut text = format!("\x1bPq\"1;1;{};{}", image.width(), image.height());
    let palette = palette_of(image);
    for (register, colour) in palette.iter().enumerate() {
        let [red, green, blue] = colour.0.map(|level| u32::from(level) * 100 / 255);
        text += &format!("#{register};2;{red};{green};{blue}");
    }
    for top in (0..image.height()).step_by(BAND_ROWS as usize) {
        if top > 0 {
            text.push('-');
        }
        for (register, colour) in palette.iter().enumerate() {
            let columns: Vec<u8> = (0..image.width())
                .map(|x| column_of(image, x, top, colour))
                .collect();
            if columns.iter().any(|&bits| bits != 0) {
                // `$` goes back to the start of the band, for the next colour.
                text += &format!("#{register}{}$", with_runs(&columns));
            }
        }
    }
    text + "\x1b\\"
}

fn palette_of(image: &RgbImage) -> Vec<Rgb<u8>> {
    let mut palette = Vec::new();
    for pixel in image.pixels() {
        if !palette.contains(pixel) {
            palette.push(*pixel);
        }
    }
    palette
}

/// The pixels of one colour in a column of a band, as bits.
fn column_of(image: &RgbImage, x: u32, top: u32, colour: &Rgb<u8>) -> u8 {
    (0..BAND_ROWS)
        .filter(|row| image.get_pixel_checked(x, top + row) == Some(colour))
        .map(|row| 1 << row)
        .sum()
}

fn with_runs(columns: &[u8]) -> String {
    let mut text = String::new();
    for run in columns.chunk_by(u8::eq) {
        let character = char::from(BLANK + run[0]);
        if run.len() >= SHORTEST_RUN {
            text += &format!("!{}{character}", run.len());
        } else {
            text.extend(std::iter::repeat_n(character, run.len()));
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_colour_of_a_band_is_a_pass_of_its_own() {
        let mut image = RgbImage::from_pixel(5, 7, Rgb([255; 3]));
        image.put_pixel(4, 1, Rgb([0; 3]));
        let head = "\x1bPq\"1;1;5;7#0;2;100;100;100#1;2;0;0;0";
        let bands = "#0!4~|$#1!4?A$-#0!5@$";
        assert_eq!(encode(&image), format!("{head}{bands}\x1b\\"));
    }
}
