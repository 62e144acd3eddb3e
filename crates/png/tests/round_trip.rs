//! Pictures are decoded by the `png` crate and compared with the rows that went in.

mod support;

use std::io::Cursor;

use fastrand::Rng;
use support::{Call, dots, encode, encode_with, inks, noise, round_trip, tones};
use tallyroll_png::{BLACK, Encoder, RED, WHITE, rgb};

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
fn a_picture_can_turn_red_and_later_grey() {
    let rng = &mut Rng::with_seed(10);
    for width in [501, 576] {
        let mut calls = vec![
            dots(rng, width, 2000),
            Call::Blank(3000),
            inks(rng, width, 1000),
            Call::Blank(2000),
            dots(rng, width, 700),
        ];
        round_trip(width, &calls);
        calls.extend([Call::Tones(vec![7; width]), inks(rng, width, 10)]);
        round_trip(width, &calls);
    }
}

#[test]
fn the_file_does_not_depend_on_how_rows_are_handed_over() {
    let rng = &mut Rng::with_seed(5);
    for palette in [false, true] {
        let mut whole = vec![dots(rng, 576, 4000), Call::Blank(8000), dots(rng, 576, 100)];
        if palette {
            whole.extend([tones(rng, 576, 500), Call::Blank(1000)]);
        }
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
    // The pictures go from less than a band to more than can be postponed. Some of the calls after
    // them force the waiting bands to be written.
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
        let width = rng.usize(1..=2048);
        let period = rng.usize(2..=16);
        let is_grey = rng.bool();
        let row_len = if is_grey { width } else { width.div_ceil(8) };
        let value = |rng: &mut Rng| if is_grey { rng.u8(..=RED) } else { rng.u8(..) };
        let pattern: Vec<u8> = (0..row_len * period).map(|_| value(rng)).collect();
        let mut rows = pattern.repeat(1 + 80_000 / pattern.len());
        for _ in 0..rng.usize(..2000) {
            let at = rng.usize(..rows.len());
            rows[at] = value(rng);
        }
        let call = if is_grey { Call::Tones } else { Call::Dots };
        round_trip(width, &[call(rows)]);
    }
}

#[test]
fn the_picture_is_marked_203_dpi_and_carries_the_palette() {
    let file = encode(4, &[Call::Tones(vec![WHITE, 7, BLACK, 200])]);
    let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
    assert_eq!(
        reader.next_row().unwrap().unwrap().data(),
        [WHITE, 7, BLACK, RED]
    );
    let density = reader.info().pixel_dims.unwrap();
    assert_eq!(density.unit, png::Unit::Meter);
    assert_eq!(density.xppu, density.yppu);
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
