//! The paper as a real picture, for terminals that can show one.

use std::io::{self, Cursor, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use image::{ImageFormat, Rgb, RgbImage};
use tallyroll::{Dot, Picture};

use super::sixel;
use crate::terminal;

/// The bare paper that is drawn around the print, in dots.
const MARGIN: u32 = 16;

/// Terminals limit the size of one picture, so a long receipt is sent in strips.
const STRIP_ROWS: u32 = 4000;

/// xterm, by default, crops sixels after 1,000 rows.
const SIXEL_STRIP_ROWS: u32 = 960;

pub fn draw_for_kitty(
    out: &mut impl Write,
    picture: &Picture,
    columns: Option<u32>,
) -> io::Result<()> {
    /// The protocol takes at most this much base64 in one message.
    const CHUNK_BYTES: usize = 4096;
    /// Few fonts are narrower than this many pixels.
    const NARROW_COLUMN: u32 = 7;

    for strip in strips(picture, STRIP_ROWS) {
        // Transmit a PNG and display it, with no reply.
        let mut keys = "a=T,f=100,q=2,".to_owned();
        // kitty crops a picture that is wider than the window, unless it is told to scale it.
        if let Some(columns) = columns.filter(|columns| columns * NARROW_COLUMN < strip.width()) {
            keys += &format!("c={columns},");
        }
        let data = BASE64.encode(png_of(&strip)?);
        let mut chunks = data.as_bytes().chunks(CHUNK_BYTES).peekable();
        while let Some(chunk) = chunks.next() {
            let more = u8::from(chunks.peek().is_some());
            write!(out, "\x1b_G{keys}m={more};")?;
            out.write_all(chunk)?;
            write!(out, "\x1b\\")?;
            keys.clear();
        }
        writeln!(out)?;
    }
    Ok(())
}

pub fn draw_for_iterm2(out: &mut impl Write, picture: &Picture) -> io::Result<()> {
    for strip in strips(picture, STRIP_ROWS) {
        let png = png_of(&strip)?;
        let size = png.len();
        let data = BASE64.encode(png);
        writeln!(out, "\x1b]1337;File=inline=1;size={size}:{data}\x07")?;
    }
    Ok(())
}

pub fn draw_in_sixels(out: &mut impl Write, picture: &Picture) -> io::Result<()> {
    for strip in strips(picture, SIXEL_STRIP_ROWS) {
        writeln!(out, "{}", sixel::encode(&strip))?;
    }
    Ok(())
}

/// The paper with its margins, cut into strips of so many `rows`.
fn strips(picture: &Picture, rows: u32) -> impl Iterator<Item = RgbImage> {
    let width = picture.width() + 2 * MARGIN;
    let height = picture.height() + 2 * MARGIN;
    let pixel = |x: u32, y: u32| match (x.checked_sub(MARGIN), y.checked_sub(MARGIN)) {
        (Some(x), Some(y)) => Rgb(picture.dot(x, y).rgb()),
        _ => Rgb(Dot::Paper.rgb()),
    };
    (0..height)
        .step_by(rows as usize)
        .take_while(|_| !terminal::is_closed())
        .map(move |top| RgbImage::from_fn(width, rows.min(height - top), |x, y| pixel(x, top + y)))
}

fn png_of(strip: &RgbImage) -> io::Result<Vec<u8>> {
    let mut png = Cursor::new(Vec::new());
    strip
        .write_to(&mut png, ImageFormat::Png)
        .map_err(io::Error::other)?;
    Ok(png.into_inner())
}
