use tallyroll::Dot;

use crate::support::{Printed, print};

/// The PNG's bit depth and colour type.
fn png_kind(printed: &Printed) -> [u8; 2] {
    printed.picture().to_png()[24..26].try_into().unwrap()
}

#[test]
fn the_second_colour_is_red_and_makes_a_palette_png() {
    let printed = print("CELL 0A 1B7201 CELL 0A 1D7630 00 0100 0100 80 1B7200 CELL 0A");
    assert_eq!(
        [0, 30, 60, 61].map(|y| printed.picture().dot(0, y)),
        [Dot::Black, Dot::Red, Dot::Red, Dot::Black]
    );
    assert_eq!(png_kind(&printed)[1], 3);
    let decoded = image::load_from_memory(&printed.picture().to_png())
        .unwrap()
        .into_rgb8();
    assert_eq!(
        [(0, 0), (0, 30), (20, 30)].map(|(x, y)| decoded.get_pixel(x, y).0),
        [[0; 3], Dot::Red.rgb(), [255; 3]]
    );
}

#[test]
fn a_job_that_prints_only_black_stays_one_bit() {
    assert_eq!(png_kind(&print("1B7201 20 0A 1B7200 CELL 0A")), [1, 0]);
    let full_strength =
        (0x31..=0x34).map(|plane| format!("1D284C 0B00 3070 34 0101 {plane:02X} 0800 0100 F0 "));
    assert_eq!(
        png_kind(&print(
            &(full_strength.collect::<String>() + "1D284C 0200 3032")
        )),
        [1, 0]
    );
}

#[test]
fn text_has_a_colour_and_a_background() {
    let flag = "1B26 03 41 41 01 FFFFFF 1B2501";
    let printed = print(&format!(
        r#"{flag} 1D284E 0200 3032 1D284E 0200 3131 "A" 09 "A" 0A"#
    ));
    assert_eq!(
        [0, 1, 12, 96].map(|x| printed.picture().dot(x, 5)),
        [Dot::Red, Dot::Black, Dot::Paper, Dot::Red]
    );
}

#[test]
fn tone_planes_weigh_8_4_2_and_1() {
    let printed = print(
        "1D284C 1200 3053 34 4131 04 0800 0100 31 88 32 48 33 28 34 18 1D284C 0600 3055 4131 0101",
    );
    let tones = [
        Dot::Grey(8),
        Dot::Grey(4),
        Dot::Grey(2),
        Dot::Grey(1),
        Dot::Black,
        Dot::Paper,
    ];
    assert_eq!(
        [0, 1, 2, 3, 4, 5].map(|x| printed.picture().dot(x, 0)),
        tones
    );
}

#[test]
fn two_buffered_colours_print_together() {
    let printed = print(
        "1D284C 0B00 3070 30 0101 31 0800 0100 C0 1D284C 0B00 3070 30 0101 32 0800 0100 60 1D284C 0200 3032",
    );
    assert_eq!(
        [0, 1, 2].map(|x| printed.picture().dot(x, 0)),
        [Dot::Black, Dot::Black, Dot::Red]
    );
    assert_eq!(printed.height(), 1);
}
