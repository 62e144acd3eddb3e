//! Makes rows at random, encodes them and checks the result with another decoder.

use std::io::Cursor;

use fastrand::Rng;
use tallyroll_png::{BLACK, Encoder, RED, WHITE};

/// One call to the encoder.
#[derive(Clone)]
pub enum Call {
    Dots(Vec<u8>),
    Blank(u32),
    Tones(Vec<u8>),
}

pub fn encode(width: usize, calls: &[Call]) -> Vec<u8> {
    encode_with(Encoder::new(Cursor::new(Vec::new()), width as u32), calls)
}

pub fn encode_with(mut encoder: Encoder<Cursor<Vec<u8>>>, calls: &[Call]) -> Vec<u8> {
    for call in calls {
        match call {
            Call::Dots(rows) => encoder.dots(rows).unwrap(),
            Call::Blank(rows) => encoder.blank(*rows).unwrap(),
            Call::Tones(rows) => encoder.tones(rows).unwrap(),
        }
    }
    let (out, length) = encoder.finish().unwrap();
    out.get_ref()[..length as usize].to_vec()
}

/// The pixels that a decoder should give. With a palette each is a byte. Otherwise each is a bit,
/// and 1 is white.
fn expected_pixels(width: usize, calls: &[Call], palette: bool) -> Vec<u8> {
    let mut pixels = Vec::new();
    for call in calls {
        match call {
            Call::Dots(rows) if palette => {
                for row in rows.chunks(width.div_ceil(8)) {
                    pixels.extend((0..width).map(|x| {
                        if row[x / 8] & 0x80 >> (x % 8) != 0 {
                            BLACK
                        } else {
                            WHITE
                        }
                    }));
                }
            }
            Call::Dots(rows) => pixels.extend(rows.iter().map(|byte| !byte)),
            Call::Blank(rows) if palette => pixels.extend(vec![WHITE; *rows as usize * width]),
            Call::Blank(rows) => pixels.extend(vec![0xFF; *rows as usize * width.div_ceil(8)]),
            Call::Tones(rows) => pixels.extend(rows),
        }
    }
    pixels
}

/// Checks that the picture decodes to the rows that went in, and returns the file.
#[track_caller]
pub fn round_trip(width: usize, calls: &[Call]) -> Vec<u8> {
    let file = encode(width, calls);
    let mut reader = png::Decoder::new(Cursor::new(&file)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    reader.finish().unwrap();

    let palette = calls.iter().any(|call| matches!(call, Call::Tones(_)));
    let format = match palette {
        true => (png::ColorType::Indexed, png::BitDepth::Eight),
        false => (png::ColorType::Grayscale, png::BitDepth::One),
    };
    assert_eq!(reader.info().width as usize, width);
    assert_eq!(reader.output_color_type(), format);
    assert!(
        pixels == expected_pixels(width, calls, palette),
        "the pixels differ at width {width}"
    );
    assert!(file.ends_with(b"IEND\xAE\x42\x60\x82"));
    // The decoder stops at the last pixel, short of the stream's own checksum.
    let lines = miniz_oxide::inflate::decompress_to_vec_zlib(&zlib_stream(&file))
        .map_err(|error| error.status)
        .unwrap();
    assert_eq!(lines.len(), pixels.len() + reader.info().height as usize);
    file
}

fn zlib_stream(file: &[u8]) -> Vec<u8> {
    let mut stream = Vec::new();
    let mut rest = &file[8..];
    while let Some(&length) = rest.first_chunk() {
        let end = 8 + u32::from_be_bytes(length) as usize;
        if &rest[4..8] == b"IDAT" {
            stream.extend_from_slice(&rest[8..end]);
        }
        rest = &rest[end + 4..];
    }
    stream
}

/// Random bytes below `values` that look like printed paper: noise, runs, and copies from the row
/// above or from further back.
fn texture(rng: &mut Rng, row_len: usize, rows: usize, values: u16) -> Vec<u8> {
    let mut bytes = Vec::new();
    let longest = [4, 20, 70, 600, 5000][rng.usize(..5)];
    while bytes.len() < row_len * rows {
        let len = rng.usize(1..=longest);
        let distance = match rng.u8(..6) {
            0 | 1 => row_len,
            2 => row_len * rng.usize(1..40),
            3 => rng.usize(1..40_000),
            4 => 1,
            _ => usize::MAX,
        };
        for _ in 0..len {
            let byte = match bytes.len().checked_sub(distance) {
                Some(earlier) => bytes[earlier],
                None => rng.u16(..values) as u8,
            };
            bytes.push(byte);
        }
    }
    bytes.truncate(row_len * rows);
    bytes
}

pub fn dots(rng: &mut Rng, width: usize, rows: usize) -> Call {
    let row_len = width.div_ceil(8);
    let mut bytes = texture(rng, row_len, rows, 256);
    bytes
        .chunks_mut(row_len)
        .for_each(|row| row[row_len - 1] &= 0xFF << (row_len * 8 - width));
    Call::Dots(bytes)
}

pub fn tones(rng: &mut Rng, width: usize, rows: usize) -> Call {
    let values = [2, u16::from(RED) + 1][rng.usize(..2)];
    Call::Tones(texture(rng, width, rows, values))
}

pub fn noise(rng: &mut Rng, len: usize) -> Vec<u8> {
    std::iter::repeat_with(|| rng.u8(..)).take(len).collect()
}
