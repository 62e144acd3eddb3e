use std::io::Cursor;

use image::{ImageFormat, Rgba, RgbaImage};
use tallyroll::{Model, NvMemory, Options};

use crate::support::{Printed, bytes, print, print_with};

const DOWNLOAD: &str = "1D2A 01 01 FF 00*7";
const NV_GRAPHIC: &str = "1D284C 0C00 3043 30 4131 01 0800 0100 31 F0";
const PRINT_NV_GRAPHIC: &str = "1D284C 0600 3045 4131 0101";

fn with_nv(nv: NvMemory, job: &str) -> Printed {
    print_with(&Model::default(), Options::new().nv(nv), &bytes(job))
}

fn file(picture: &RgbaImage, format: ImageFormat) -> Vec<u8> {
    let mut file = Cursor::new(Vec::new());
    match format {
        ImageFormat::Jpeg => image::DynamicImage::from(picture.clone())
            .into_rgb8()
            .write_to(&mut file, format)
            .unwrap(),
        _ => picture.write_to(&mut file, format).unwrap(),
    }
    file.into_inner()
}

/// 16x8, black on the left and white on the right.
fn half_black() -> RgbaImage {
    RgbaImage::from_fn(16, 8, |x, _| {
        if x < 8 {
            Rgba([0, 0, 0, 255])
        } else {
            Rgba([255; 4])
        }
    })
}

#[test]
fn the_downloaded_image_prints_until_it_is_cleared() {
    assert_eq!(
        print(&format!("{DOWNLOAD} 1D2F00 1D2F03")).ink(),
        [[0, 0, 1, 8], [0, 8, 2, 16]]
    );
    assert_eq!(
        print(&format!("{DOWNLOAD} 1B7B01 1D2F00")).ink(),
        [[575, 0, 1, 8]]
    );
    for clear in ["1B40", "1B26 03 41 41 00", "1C71 01 0100 0100 00*8"] {
        assert_eq!(
            print(&format!("CELL 0A {DOWNLOAD} {clear} 1D2F00")).codes(),
            ["undefined-image"],
            "{clear}"
        );
    }
}

#[test]
fn fs_q_replaces_every_numbered_image() {
    let two = "1C71 02 0100 0100 FF 00*7 0100 0100 80*8";
    assert_eq!(
        print(&format!("{two} 1B40 1C70 02 00 1C70 01 00")).ink(),
        [[0, 0, 8, 1], [0, 8, 1, 8]]
    );
    assert_eq!(
        print(&format!("CELL 0A {two} 1C71 01 0100 0100 FF*8 1C70 02 00")).codes(),
        ["undefined-image"]
    );
}

#[test]
fn a_bad_size_in_a_later_image_keeps_those_before() {
    let printed = print("1C71 02 0100 0100 FF*8 4141 1C70 01 00");
    assert_eq!(printed.ink(), [[0, 0, 8, 8]]);
    assert_eq!(printed.codes(), ["out-of-range"]);
}

#[test]
fn keyed_graphics_live_in_two_memories() {
    let download = "1D284C 0C00 3054 30 4131 01 0100 0800 31 F0";
    let printed = print(&format!(
        "{NV_GRAPHIC} 1B40 {download} {PRINT_NV_GRAPHIC} 1D284C 0600 3055 4131 0202"
    ));
    assert_eq!(printed.ink(), [[0, 0, 4, 1], [0, 1, 2, 8]]);
    for erase in ["1D284C 0400 3042 4131", r#"1D284C 0500 3041 "CLR""#] {
        assert_eq!(
            print(&format!("CELL 0A {NV_GRAPHIC} {erase} {PRINT_NV_GRAPHIC}")).codes(),
            ["undefined-image"]
        );
    }
}

#[test]
fn the_memory_reports_its_size_and_keys() {
    let asked = print(&format!(
        r#"{NV_GRAPHIC} 1D284C 0200 3030 1D284C 0200 3033 1D284C 0400 3040 "KC""#
    ));
    assert_eq!(
        asked.replies(),
        bytes(r#"3730 "262144" 00 3731 "262143" 00 3772 40 "A1" 00"#)
    );
}

#[test]
fn a_full_memory_refuses_a_graphic_and_keeps_the_rest() {
    let large = |key| format!("1D384C 0B000200 3043 30 {key} 01 0002 0008 31 FF*131072");
    let printed = print(&format!(
        "{NV_GRAPHIC} {} {} {PRINT_NV_GRAPHIC}",
        large("4231"),
        large("4232")
    ));
    assert_eq!(printed.ink(), [[0, 0, 4, 1]]);
    assert_eq!(printed.codes(), ["out-of-range"]);
}

#[test]
fn an_undefined_image_points_to_the_logo_option() {
    assert!(
        print("1C70 03 00").report().diagnostics[0]
            .hint
            .contains("--logo 3=")
    );
    assert!(
        print("1D284C 0600 3045 2020 0101").report().diagnostics[0]
            .hint
            .contains("--logo 32,32=")
    );
}

#[test]
fn logos_load_from_each_format_under_each_kind_of_key() {
    for (format, key, job) in [
        (ImageFormat::Png, "7", "1C70 07 00"),
        (ImageFormat::Jpeg, "A1", PRINT_NV_GRAPHIC),
        (ImageFormat::Bmp, "65, 49", PRINT_NV_GRAPHIC),
    ] {
        let mut nv = NvMemory::new();
        nv.add_logo(key, &file(&half_black(), format)).unwrap();
        assert_eq!(with_nv(nv, job).ink(), [[0, 0, 8, 8]], "{format:?}");
    }
}

#[test]
fn a_logo_is_dithered_and_its_transparency_is_paper() {
    let mut nv = NvMemory::new();
    let picture = RgbaImage::from_fn(64, 32, |x, _| {
        if x < 32 {
            Rgba([191, 191, 191, 255])
        } else {
            Rgba([0; 4])
        }
    });
    nv.add_logo("1", &file(&picture, ImageFormat::Png)).unwrap();
    let printed = with_nv(nv, "1C70 01 00");
    let dots: u32 = printed
        .ink()
        .iter()
        .map(|[_, _, width, height]| width * height)
        .sum();
    assert!(
        (230..=280).contains(&dots),
        "a quarter of 1,024 dots, not {dots}"
    );
    assert!(printed.bounds()[0] + printed.bounds()[2] <= 32);
}

#[test]
fn bad_logos_are_refused_with_the_cause() {
    let error = |key, picture: &[u8]| {
        NvMemory::new()
            .add_logo(key, picture)
            .unwrap_err()
            .to_string()
    };
    assert!(error("logo", &file(&half_black(), ImageFormat::Png)).contains("no logo key"));
    assert!(error("1", b"GIF89a").contains("PNG, JPEG or BMP"));
    assert!(
        error("1", &file(&RgbaImage::new(1, 2305), ImageFormat::Png)).starts_with("limit-exceeded")
    );
}

#[test]
fn gs_d_defines_a_graphic_from_a_bmp_file() {
    let job = [
        bytes("1D44 3043 30 4131 30 31"),
        file(&half_black(), ImageFormat::Bmp),
        bytes(PRINT_NV_GRAPHIC),
    ]
    .concat();
    assert_eq!(
        print_with(&Model::default(), Options::new(), &job).ink(),
        [[0, 0, 8, 8]]
    );
}

/// Written by release 0.1.0. It must open in every later one.
const NV_FILE_V1: &str = r#""TALLYNV" 0A 0100
    "N" 01 0800 0800 01 00 80*8
    "K" "A1" 0800 0100 02 00 F0 01 0F
    "M" 0000 0000"#;

#[test]
fn a_version_1_nv_file_opens_and_is_what_we_write() {
    let mut stored = bytes(NV_FILE_V1);
    stored.extend(crc32fast::hash(&stored).to_le_bytes());
    // One printer cannot hold both kinds, but a file that two printers have used can.
    let mut defined = print("1D284C 0E00 3043 30 4131 02 0800 0100 31 F0 32 0F")
        .0
        .nv;
    let numbered = print("1C71 01 0100 0100 FF 00*7").0.nv;
    defined.merge(&NvMemory::new(), &numbered);
    assert_eq!(defined.to_bytes(), stored);
    let printed = with_nv(
        NvMemory::from_bytes(&stored).unwrap(),
        &format!("1C70 01 00 {PRINT_NV_GRAPHIC}"),
    );
    assert_eq!(printed.ink(), [[0, 0, 1, 8], [0, 8, 8, 1]]);
}

#[test]
fn any_damage_to_an_nv_file_is_noticed() {
    let file = print(&format!(r#"{NV_GRAPHIC} 1C6731 00 00000000 0200 "hi""#))
        .0
        .nv
        .to_bytes();
    assert_eq!(
        with_nv(
            NvMemory::from_bytes(&file).unwrap(),
            "1C6732 00 00000000 0200"
        )
        .replies(),
        b"_hi\0"
    );
    for index in 0..file.len() {
        let mut damaged = file.clone();
        damaged[index] ^= 0x10;
        assert!(
            NvMemory::from_bytes(&damaged).is_err(),
            "byte {index} changed"
        );
        assert!(
            NvMemory::from_bytes(&file[..index]).is_err(),
            "cut at {index}"
        );
    }
}
