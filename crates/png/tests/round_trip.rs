//! Pictures are decoded by the `png` crate and compared with the rows that went in.

use std::io::Cursor;

use fastrand::Rng;
use tallyroll_png::{BLACK, Encoder, RED, WHITE, rgb};

#[derive(Clone)]
enum Call {
    Dots(Vec<u8>),
    Blank(u32),
    Tones(Vec<u8>),
}

fn encode(width: usize, calls: &[Call]) -> Vec<u8> {
    encode_with(Encoder::new(Cursor::new(Vec::new()), width as u32), calls)
}

fn encode_with(mut encoder: Encoder<Cursor<Vec<u8>>>, calls: &[Call]) -> Vec<u8> {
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

/// The pixels that a decoder should give: a tone a byte with a palette, and otherwise bits with 1 for white.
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

/// Encodes and decodes, and gives the file.
#[track_caller]
fn round_trip(width: usize, calls: &[Call]) -> Vec<u8> {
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
    assert_eq!(
        (reader.info().width as usize, reader.output_color_type()),
        (width, format)
    );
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

/// Bytes below `values` in the manner of paper: noise, runs, and copies from the row above or from further back.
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
            bytes.push(
                bytes
                    .len()
                    .checked_sub(distance)
                    .map_or_else(|| rng.u16(..values) as u8, |from| bytes[from]),
            );
        }
    }
    bytes.truncate(row_len * rows);
    bytes
}

fn dots(rng: &mut Rng, width: usize, rows: usize) -> Call {
    let row_len = width.div_ceil(8);
    let mut bytes = texture(rng, row_len, rows, 256);
    bytes
        .chunks_mut(row_len)
        .for_each(|row| row[row_len - 1] &= 0xFF << (row_len * 8 - width));
    Call::Dots(bytes)
}

fn tones(rng: &mut Rng, width: usize, rows: usize) -> Call {
    let values = [2, u16::from(RED) + 1][rng.usize(..2)];
    Call::Tones(texture(rng, width, rows, values))
}

fn noise(rng: &mut Rng, len: usize) -> Vec<u8> {
    std::iter::repeat_with(|| rng.u8(..)).take(len).collect()
}

#[test]
fn every_width_round_trips() {
    let rng = &mut Rng::with_seed(1);
    for width in (1..=2048).chain([16_384]) {
        let rows = rng.usize(1..6);
        let mut calls = vec![dots(rng, width, rows), Call::Blank(rng.u32(..3))];
        if rng.u8(..3) == 0 {
            calls.extend([tones(rng, width, 1), dots(rng, width, 1)]);
        }
        round_trip(width, &calls);
    }
}

#[test]
fn any_mix_of_calls_round_trips() {
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let width = [rng.usize(1..40), 384, 576, rng.usize(1..=2048)][rng.usize(..4)];
        let kinds = rng.u8(2..=3);
        let mut calls = Vec::new();
        for _ in 0..rng.usize(1..8) {
            let rows = rng.usize(1..150);
            calls.push(match rng.u8(..kinds) {
                0 => dots(rng, width, rows),
                1 => Call::Blank(rows as u32),
                _ => tones(rng, width, rows),
            });
        }
        round_trip(width, &calls);
    }
}

#[test]
fn a_long_roll_keeps_its_order_across_threads() {
    let rng = &mut Rng::with_seed(2);
    let mut calls: Vec<_> = (0..20).map(|_| dots(rng, 576, 3000)).collect();
    calls.insert(15, Call::Blank(20_000));
    calls.insert(5, Call::Dots(noise(rng, 72 * 8000)));
    round_trip(576, &calls);
}

#[test]
fn heights_around_the_end_of_a_band_round_trip() {
    let rng = &mut Rng::with_seed(3);
    // A band of 2,040 dots holds 256 rows.
    for rows in [255, 256, 257, 1023, 1024, 1025] {
        round_trip(2040, &[dots(rng, 2040, rows)]);
        round_trip(2040, &[Call::Blank(rows as u32)]);
        round_trip(
            2040,
            &[
                Call::Blank(rows as u32 - 1),
                dots(rng, 2040, 1),
                tones(rng, 2040, 1),
            ],
        );
    }
}

#[test]
fn a_late_tone_converts_all_that_was_written() {
    let rng = &mut Rng::with_seed(4);
    let calls = [
        dots(rng, 500, 4200),
        Call::Blank(9000),
        dots(rng, 500, 4000),
        Call::Blank(9000),
        tones(rng, 500, 700),
        Call::Blank(2000),
        dots(rng, 500, 10),
    ];
    round_trip(500, &calls);
    round_trip(
        576,
        &[Call::Dots(noise(rng, 72 * 4000)), tones(rng, 576, 1)],
    );
}

#[test]
fn the_file_does_not_depend_on_how_rows_are_handed_over() {
    let rng = &mut Rng::with_seed(5);
    for palette in [false, true] {
        let mut whole = vec![dots(rng, 576, 4000), Call::Blank(8000), dots(rng, 576, 100)];
        whole.extend(
            palette
                .then(|| [tones(rng, 576, 500), Call::Blank(1000)])
                .into_iter()
                .flatten(),
        );
        let mut pieces = Vec::new();
        for call in &whole {
            let step = rng.usize(1..50);
            match call {
                Call::Dots(rows) => {
                    pieces.extend(rows.chunks(72 * step).map(|rows| Call::Dots(rows.to_vec())))
                }
                Call::Blank(rows) => pieces.extend((0..*rows).map(|_| Call::Dots(vec![0; 72]))),
                Call::Tones(rows) => pieces.extend(
                    rows.chunks(576 * step)
                        .map(|rows| Call::Tones(rows.to_vec())),
                ),
            }
        }
        assert!(encode(576, &whole) == encode(576, &pieces));
    }
}

#[test]
fn postponing_gives_the_same_file() {
    let rng = &mut Rng::with_seed(6);
    // From less than a band to more than can be postponed, and then what has the waiting bands written.
    for rows in [100, 1000, 3600, 4500, 40_000] {
        for end in [Call::Blank(1), Call::Blank(3000), tones(rng, 576, 2)] {
            let calls = [dots(rng, 576, rows), end, dots(rng, 576, 1000)];
            assert!(
                encode_with(Encoder::postponing(Cursor::default(), 576), &calls)
                    == encode(576, &calls),
                "{rows}"
            );
        }
    }
}

#[test]
fn each_kind_of_paper_packs_as_it_should() {
    let rng = &mut Rng::with_seed(6);
    let raw = 73 * 5000;
    let size = |rows: Vec<u8>| round_trip(576, &[Call::Dots(rows)]).len();
    assert!(
        size(noise(rng, 72 * 5000)) < raw + raw / 1000,
        "noise is stored"
    );
    // With a dot in eight black, a byte holds 4.35 bits.
    let dither = (0..72 * 5000)
        .map(|_| rng.u8(..) & rng.u8(..) & rng.u8(..))
        .collect();
    assert!(size(dither) < raw * 57 / 100, "dither is Huffman-coded");
    assert!(
        size(noise(rng, 72).repeat(5000)) < raw / 150,
        "rows match the row above"
    );
    assert!(
        size(noise(rng, 72 * 8).repeat(625)) < raw / 50,
        "patterns match further back"
    );
    assert!(
        round_trip(576, &[Call::Tones(vec![RED; 576]), Call::Blank(5000)]).len() < 5000,
        "bare paper is one run"
    );
}

#[test]
fn an_ordered_dither_is_packed_against_the_row_that_it_repeats() {
    let rng = &mut Rng::with_seed(7);
    for period in [2, 3, 4, 8, 16] {
        // Each row differs in two bytes from the one a period above, and wholly from the others.
        let mut rows = noise(rng, 72 * period);
        for start in (0..3000).map(|row| 72 * row) {
            rows.extend_from_within(start..start + 72);
            let at = rows.len() - rng.usize(2..72);
            rows[at..at + 2].copy_from_slice(&noise(rng, 2));
        }
        let size = round_trip(576, &[Call::Dots(rows)]).len();
        assert!(size < 3000 * 7, "{size} bytes at a period of {period}");
    }
}

#[test]
fn an_ordered_dither_round_trips_at_any_width() {
    let rng = &mut Rng::with_seed(8);
    for _ in 0..60 {
        let (width, period) = (rng.usize(1..=2048), rng.usize(2..=16));
        let (row_len, is_grey) = if rng.bool() {
            (width, true)
        } else {
            (width.div_ceil(8), false)
        };
        let value = |rng: &mut Rng| if is_grey { rng.u8(..=RED) } else { rng.u8(..) };
        let pattern: Vec<u8> = (0..row_len * period).map(|_| value(rng)).collect();
        let mut rows = pattern.repeat(1 + 80_000 / pattern.len());
        for _ in 0..rng.usize(..2000) {
            let at = rng.usize(..rows.len());
            rows[at] = value(rng);
        }
        round_trip(
            width,
            &[if is_grey {
                Call::Tones(rows)
            } else {
                Call::Dots(rows)
            }],
        );
    }
}

#[test]
fn the_picture_is_marked_203_dpi_and_carries_the_palette() {
    let file = encode(3, &[Call::Tones(vec![WHITE, BLACK, 200])]);
    let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
    assert_eq!(
        reader.next_row().unwrap().unwrap().data(),
        [WHITE, BLACK, RED]
    );
    let density = reader.info().pixel_dims.unwrap();
    assert_eq!(
        (density.unit, density.xppu),
        (png::Unit::Meter, density.yppu)
    );
    assert_eq!((f64::from(density.xppu) * 0.0254).round(), 203.0);
    let palette = reader.info().palette.as_ref().unwrap().as_chunks::<3>().0;
    assert_eq!(
        [0, 1, 15, 16].map(|tone| palette[tone]),
        [[255; 3], [238; 3], [0; 3], [208, 16, 16]]
    );
    assert_eq!(palette, (WHITE..=RED).map(rgb).collect::<Vec<_>>());
}

#[test]
fn the_picture_is_marked_with_the_resolution_that_it_was_given() {
    let rng = &mut Rng::with_seed(9);
    let short = vec![Call::Blank(1)];
    // This one is partly written, and then written again with a palette, before it ends.
    let long = vec![Call::Dots(noise(rng, 72 * 4000)), tones(rng, 576, 1)];
    for calls in [short, long] {
        let encoder = Encoder::new(Cursor::default(), 576).dots_per_metre(7087);
        let file = encode_with(encoder, &calls);
        let reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
        let density = reader.info().pixel_dims.unwrap();
        assert_eq!(density.xppu, 7087);
        assert_eq!(density.yppu, 7087);
    }
}
