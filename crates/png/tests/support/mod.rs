//! Makes rows at random, encodes them and checks the result with another decoder.

use std::io::Cursor;

use fastrand::Rng;
use tallyroll_png::{BLACK, Encoder, RED, WHITE, rgb};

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

/// The red, green and blue of each dot that the calls add.
fn expected_colours(width: usize, calls: &[Call]) -> Vec<u8> {
    let mut tones = Vec::new();
    for call in calls {
        match call {
            Call::Dots(rows) => {
                for row in rows.chunks(width.div_ceil(8)) {
                    let is_black = |x: usize| row[x / 8] & (0x80 >> (x % 8)) != 0;
                    tones.extend((0..width).map(|x| if is_black(x) { BLACK } else { WHITE }));
                }
            }
            Call::Blank(rows) => tones.resize(tones.len() + *rows as usize * width, WHITE),
            Call::Tones(rows) => tones.extend(rows),
        }
    }
    let colours: Vec<[u8; 3]> = tones.into_iter().map(rgb).collect();
    colours.into_flattened()
}

/// The rows of a picture that has one bit for each dot. A 1 is white.
fn expected_bits(width: usize, calls: &[Call]) -> Vec<u8> {
    let mut bytes = Vec::new();
    for call in calls {
        match call {
            Call::Dots(rows) => bytes.extend(rows.iter().map(|byte| !byte)),
            Call::Blank(rows) => bytes.extend(vec![0xFF; *rows as usize * width.div_ceil(8)]),
            Call::Tones(_) => panic!("tones need a palette"),
        }
    }
    bytes
}

/// The fewest bits for each dot that hold what the calls add.
fn expected_depth(calls: &[Call]) -> u8 {
    let is_grey = |&tone: &u8| WHITE < tone && tone < BLACK;
    let depth = |call: &Call| match call {
        Call::Tones(tones) if tones.iter().any(is_grey) => 8,
        Call::Tones(_) => 2,
        Call::Dots(_) | Call::Blank(_) => 1,
    };
    calls.iter().map(depth).max().unwrap()
}

/// Checks that the picture decodes to the rows that went in, and returns the file.
#[track_caller]
pub fn round_trip(width: usize, calls: &[Call]) -> Vec<u8> {
    let file = encode(width, calls);
    let depth = expected_depth(calls);
    let mut decoder = png::Decoder::new(Cursor::new(&file));
    let expected = if depth == 1 {
        expected_bits(width, calls)
    } else {
        decoder.set_transformations(png::Transformations::EXPAND);
        expected_colours(width, calls)
    };
    let mut reader = decoder.read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    reader.finish().unwrap();

    let info = reader.info();
    let colour_type = match depth {
        1 => png::ColorType::Grayscale,
        _ => png::ColorType::Indexed,
    };
    assert_eq!(info.width as usize, width);
    assert_eq!(info.color_type, colour_type);
    assert_eq!(info.bit_depth as u8, depth);
    assert!(pixels == expected, "the pixels differ at width {width}");
    assert!(file.ends_with(b"IEND\xAE\x42\x60\x82"));
    // The decoder stops at the last pixel, short of the stream's own checksum.
    let lines = miniz_oxide::inflate::decompress_to_vec_zlib(&zlib_stream(&file))
        .map_err(|error| error.status)
        .unwrap();
    assert_eq!(lines.len(), info.raw_bytes());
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

/// Rows of paper, black and red.
pub fn inks(rng: &mut Rng, width: usize, rows: usize) -> Call {
    let indexes = texture(rng, width, rows, 3).into_iter();
    Call::Tones(
        indexes
            .map(|index| [WHITE, BLACK, RED][usize::from(index)])
            .collect(),
    )
}

/// Rows with one grey, with all tones, or with no grey.
pub fn tones(rng: &mut Rng, width: usize, rows: usize) -> Call {
    match rng.u8(..3) {
        0 => Call::Tones(texture(rng, width, rows, 2)),
        1 => Call::Tones(texture(rng, width, rows, u16::from(RED) + 1)),
        _ => inks(rng, width, rows),
    }
}

pub fn noise(rng: &mut Rng, len: usize) -> Vec<u8> {
    std::iter::repeat_with(|| rng.u8(..)).take(len).collect()
}
