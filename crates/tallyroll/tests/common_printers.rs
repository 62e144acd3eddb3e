//! The models of docs/printers/common.md, against the facts in their sources.

mod support;

use support::{bytes, print_on, print_with};
use tallyroll::{Model, Multibyte, Options, Selection, Severity, Typeface};

const QR: &str =
    r#"1D286B 0400 3141 3200  1D286B 0300 3143 06  1D286B 0600 315030 "Tea"  1D286B 0300 315130"#;
const GRAPHIC: &str = r#"1D284C 0C00 3070 30 0101 31 0800 0200 "UU"  1D284C 0200 3032"#;
const RASTER: &str = "1D7630 00 0100 0800 FF*8";

#[test]
fn labels_and_profiles_find_the_model_that_stands_for_them() {
    for (label, name) in [
        ("TM-T88V", "epson-tm-t88v"),
        ("EPSON TM-T88VI", "epson-tm-t88v"),
        ("TM-T88IV-SA", "epson-tm-t88v"),
        ("TM-T20II", "epson-tm-t20iii"),
        ("TM-T20II-42col", "epson-tm-t20iii-42col"),
        ("TM-m30III", "epson-tm-m30"),
        ("POS-5890", "zjiang-pos-5890"),
        ("NT-5890K", "netum-nt-5890k"),
        ("rp-326", "rongta-rp326"),
        ("Sunmi-V2", "sunmi-v2"),
        ("Xprinter XP-80C", "xprinter-xp-80"),
    ] {
        assert_eq!(Model::named(label).unwrap().name(), name);
    }
    let refusal = Model::named("TM-T88X").unwrap_err().to_string();
    assert!(refusal.contains("the nearest (epson-tm-t88v"), "{refusal}");
}

#[test]
fn a_pattern_may_leave_out_the_maker() {
    let count = |pattern: &str| {
        let mut selection = Selection::new();
        selection.add(pattern).unwrap();
        selection.models().len()
    };
    assert_eq!(count("epson-*"), 7);
    assert_eq!(count("TM-T20*"), 5);
}

#[test]
fn only_the_first_eight_models_have_the_terminal_typeface() {
    for (index, name) in Model::names().enumerate() {
        let is_terminal = Model::named(name).unwrap().typeface() == Typeface::Terminal;
        assert_eq!(is_terminal, index < 8, "{name}");
    }
}

#[test]
fn each_font_has_its_cell() {
    for (name, cells) in [
        ("epson-tm-t20iii-42col", &[[13, 24], [9, 17]][..]),
        ("epson-tm-t20iii-58-42col", &[[9, 17], [12, 24]]),
        ("epson-tm-m30", &[[12, 24], [10, 24], [9, 17]]),
        ("citizen-ct-s310ii", &[[12, 24], [9, 24], [8, 16]]),
    ] {
        for (font, cell) in cells.iter().enumerate() {
            let printed = print_on(name, &format!("1B4D{font:02X} CELL 0A"));
            assert_eq!(printed.ink(), [[0, 0, cell[0], cell[1]]], "{name} {font}");
        }
    }
}

#[test]
fn a_rule_has_no_gaps_in_the_wider_cells() {
    let wide = print_on("epson-tm-t20iii-42col", "C4*42 0A");
    assert_eq!(wide.ink().len(), 1);
    assert_eq!(wide.bounds()[2], 546);
    let narrow = print_on("epson-tm-m30", "1B4D01 C4*57 0A");
    assert_eq!(narrow.ink().len(), 1);
    assert_eq!(narrow.bounds()[2], 570);
}

#[test]
fn a_picture_at_180_dpi_says_so() {
    for name in ["epson-tm-t88v", "bixolon-srp-350"] {
        let png = print_on(name, "CELL 0A").picture().to_png();
        let chunk = png.windows(4).position(|name| name == b"pHYs").unwrap();
        // 180 dots in 0.0254 m.
        assert_eq!(png[chunk + 4..chunk + 8], 7087u32.to_be_bytes());
    }
}

#[test]
fn code_pages_have_each_makers_numbers() {
    for (name, job, text) in [
        ("epson-tm-t88v", "1B742E C4E0", "Да"),
        ("epson-tm-t20iii", "1B742C F2", "Ґ"),
        ("zjiang-pos-5890", "1B7449 C4E0", "Да"),
        ("zjiang-pos-5890", "1B744C A1A292", "Żół"),
        ("netum-nt-5890k", "1B7453 DCFD", "Ąž"),
        ("xprinter-xp-58", "1C2E 1B7419 E0E8F0", "ąčš"),
        ("xprinter-xp-80", "1C2E 1B7409 B5FD", "Āš"),
        ("rongta-rp326", "1B7411 E1", "α"),
        ("cashino-csn-a2", "1C2E 1B741E B3", "ł"),
        ("citizen-ct-s310ii", "1B7402 D5", "€"),
        ("sunmi-v2", "1C2E 1B74FE A0", "а"),
    ] {
        let printed = print_on(name, &format!("{job} 0A"));
        assert_eq!(printed.text().trim_end(), text, "{name}");
    }
    for (name, page) in [
        ("bixolon-srp-350", 16),
        ("sunmi-v2", 1),
        ("epson-tm-t88v", 21),
    ] {
        let printed = print_on(name, &format!("1B74{page:02X} CELL 0A"));
        assert_eq!(printed.codes(), ["out-of-range"], "{name}");
    }
}

#[test]
fn initialising_brings_chinese_mode_back() {
    for name in [
        "xprinter-xp-58",
        "xprinter-xp-80",
        "cashino-csn-a2",
        "sunmi-v2",
    ] {
        let printed = print_on(name, "B0A1 0A 1C2E B0A1 0A 1B40 B0A1 0A");
        assert_eq!(printed.text(), "啊\n░í\n啊\n", "{name}");
    }
}

#[test]
fn the_blade_is_as_far_as_the_model_says() {
    // The cell ends 6 dots above the next line, and ESC J counts half dots.
    for (name, blade) in [("epson-tm-t20iii", 84), ("epson-tm-t88v", 106)] {
        let cut_after = |dots: u32| print_on(name, &format!("CELL 0A 1B4A{:02X} 1D5601", 2 * dots));
        assert_eq!(cut_after(blade - 7).codes(), ["cut-too-early"], "{name}");
        assert!(cut_after(blade - 6).codes().is_empty(), "{name}");
    }
}

#[test]
fn a_printer_without_a_cutter_reads_past_a_cut() {
    for name in [
        "zjiang-pos-5890",
        "xprinter-xp-58",
        "sunmi-v2",
        "cashino-csn-a2",
    ] {
        let printed = print_on(name, r#""Tea" 0A 1D5641 03 0A"#);
        assert_eq!(printed.text().trim_end(), "Tea", "{name}");
        assert_eq!(printed.codes(), ["unsupported-command"], "{name}");
        assert!(printed.report().events.is_empty(), "{name}");
    }
}

#[test]
fn printers_say_who_they_are() {
    let replies = |name, job| print_on(name, job).replies();
    assert_eq!(
        replies("epson-tm-t88v", "1D4901 1D4902 1D4943"),
        b"\x20\x02_TM-T88V\0"
    );
    assert_eq!(
        replies("citizen-ct-s310ii", "1D4901 1D4942"),
        b"\x3D_CITIZEN\0"
    );
    assert_eq!(replies("bixolon-srp-350", "1D4931 1D4942"), b"\x20");
}

#[test]
fn motion_units_follow_the_model_and_its_resolution() {
    for (name, job, row) in [
        ("epson-tm-t88v", "1B4AB4", 90),
        ("bixolon-srp-350", "1B4AB4", 90),
        // One inch, in units that divide neither 180 nor 203.
        ("epson-tm-t88v", "1D50C8C8 1B4AC8", 180),
        ("epson-tm-t88v", "1D50C8C8 1D500000 1B4AC8", 100),
        // 142/360 inch is 80.07 dots, and 1/360 inch is less than one.
        ("citizen-ct-s310ii", "1B4A8E", 80),
        ("citizen-ct-s310ii", "1B4A01 1B4A01 1B4A01", 0),
        ("citizen-ct-s310ii", "1B333C 0A", 33),
    ] {
        let printed = print_on(name, &format!("{job} CELL 0A"));
        assert_eq!(printed.ink(), [[0, row, 12, 24]], "{name} {job}");
    }
}

#[test]
fn millimetres_and_limits_follow_the_resolution() {
    let model = Model::named("epson-tm-t88v").unwrap();
    let height = |options, job| print_with(&model, options, &bytes(job)).height();
    // The longest feed is 40 inches.
    assert_eq!(height(Options::new(), "1B33FF 1B64FF"), 7200);
    assert_eq!(height(Options::new().mark_pitch(50.8), "CELL 0A 1D0C"), 360);
    assert_eq!(height(Options::new().max_paper(0.254), "0A*100"), 1800);
    assert_eq!(print_on("bixolon-srp-350", "1B4C CELL 0C").height(), 831);
}

#[test]
fn a_western_unit_has_no_kanji_mode() {
    for name in [
        "epson-tm-t88v",
        "epson-tm-m30",
        "bixolon-srp-350",
        "citizen-ct-s310ii",
    ] {
        let printed = print_on(name, "1C26 B0A1 0A 1C4301 B0A1 0A");
        assert_eq!(printed.text(), "░í\n░í\n", "{name}");
        assert_eq!(printed.codes()[0], "unsupported-command", "{name}");
        assert!(printed.report().diagnostics[0].hint.contains("--multibyte"));
        // Libraries send these to every printer, to make sure that Kanji mode is off.
        assert!(
            print_on(name, "1C2E 1C4300 CELL 0A").codes().is_empty(),
            "{name}"
        );

        let chinese = Options::new().multibyte(Multibyte::Gb18030);
        let printed = print_with(
            &Model::named(name).unwrap(),
            chinese,
            &bytes("1C26 B0A1 0A"),
        );
        assert_eq!(printed.text(), "啊\n", "{name}");
    }
}

#[test]
fn a_sunmi_chooses_its_encoding_with_fs_c() {
    let job = r#"1C26 1C4301 A4A4 0A 1C4302 B0A8 0A 1C43FF "é中" 0A 1C2E 82 0A 1B40 D6D0 0A"#;
    assert_eq!(print_on("sunmi-v2", job).text(), "中\n감\né中\né\n中\n");
}

#[test]
fn a_lacking_command_loses_two_bytes_and_prints_the_rest() {
    let printed = print_on("zjiang-pos-5890", &format!("{QR} 0A"));
    assert_eq!(printed.text(), "k1A2k1Ck1P0Teak1Q0\n");
    assert_eq!(printed.symbols(), []);
    let first = &printed.report().diagnostics[0];
    assert_eq!(first.code.name(), "unsupported-command");
    assert_eq!(first.severity, Severity::Error);
    assert!(first.message.contains("GS ( k"), "{}", first.message);
    assert!(first.hint.contains("GS v 0"), "{}", first.hint);

    let text = |job: &str| print_on("zjiang-pos-5890", job).text().to_owned();
    assert_eq!(text(r#"1D6B02 "4006381333931" 00 0A"#), "4006381333931\n");
    assert_eq!(text("1C2841 0200 3000 0A 1C4330 0A"), "A0\n0\n");
}

#[test]
fn the_hint_names_what_the_printer_does_have() {
    for (name, job, hint) in [
        ("xprinter-xp-80", GRAPHIC, "GS v 0"),
        ("rongta-rp326", GRAPHIC, "GS v 0"),
        ("sunmi-v2", "1B2A21 0100 FFFFFF", "GS v 0"),
        ("bixolon-srp-350", QR, "GS v 0"),
        ("netum-nt-5890k", r#"1D6B4B0D "0123456789012""#, "code128"),
        ("netum-nt-5890k", "1B4A20", "ESC d"),
        ("epson-tm-t88v", r#"1D286B 0600 365030 "Tea""#, "pdf417, qr"),
        ("sunmi-v2", "1D5601", "no cutter"),
    ] {
        let printed = print_on(name, &format!("{job} 0A"));
        let first = &printed.report().diagnostics[0];
        assert_eq!(first.code.name(), "unsupported-command", "{name}");
        assert!(first.hint.contains(hint), "{name}: {}", first.hint);
    }
}

#[test]
fn only_a_printer_that_was_seen_to_print_a_lacking_command_prints_it() {
    let job = format!("{GRAPHIC} 0A");
    assert!(print_on("xprinter-xp-80", &job).text().contains("UU"));
    assert_eq!(print_on("rongta-rp326", &job).ink().len(), 0);
}

#[test]
fn accents_of_a_pos_5890_take_cells_of_their_own() {
    let job = r#"1B741B "a" EC CELL 0A"#;
    let right_edge = |name| {
        let [left, _, width, _] = print_on(name, job).bounds();
        left + width
    };
    assert_eq!(right_edge("zjiang-pos-5890"), 36);
    assert_eq!(right_edge("netum-nt-5890k"), 24);
}

#[test]
fn a_cashino_reads_its_sleep_command_by_length() {
    let printed = print_on("cashino-csn-a2", r#"1B38 "xx" "Tea" 1B24 6400 "s" 0A"#);
    assert_eq!(printed.text(), "Teas\n");
    assert_eq!(printed.codes(), ["ignored-mid-line"]);
}

mod nt_5890k {
    use super::*;

    fn ink(job: &str) -> Vec<[u32; 4]> {
        print_on("netum-nt-5890k", job).ink()
    }

    #[test]
    fn only_the_full_cut_feeds() {
        assert_eq!(ink("1B4A40 1D5642 40 CELL 0A"), [[0, 0, 12, 24]]);
        let printed = print_on("netum-nt-5890k", "1D5641 40 CELL 0A");
        assert_eq!(printed.ink(), [[0, 64, 12, 24]]);
        assert!(printed.report().events.is_empty());
    }

    #[test]
    fn one_line_feed_directly_after_a_raster_is_swallowed() {
        let top_of_cell = |between: &str| ink(&format!("{RASTER} {between} CELL 0A"))[1][1];
        assert_eq!(top_of_cell("0A"), 8);
        assert_eq!(top_of_cell("0A 0A"), 38);
        assert_eq!(top_of_cell("1B6100 0A"), 38);
    }

    #[test]
    fn the_position_moves_only_at_the_start_and_to_the_right() {
        assert_eq!(ink("1B24 6400 CELL 0A"), [[100, 0, 12, 24]]);
        assert_eq!(ink("1B24 C800 1B24 6400 CELL 0A"), [[100, 0, 12, 24]]);
        assert_eq!(ink("CELL 1B24 6400 CELL 0A"), [[0, 0, 24, 24]]);
        assert_eq!(ink("CELL 1B5C F4FF CELL 0A"), [[0, 0, 24, 24]]);
        assert_eq!(ink("CELL 1B5C 0C00 CELL 0A")[1], [24, 0, 12, 24]);
    }

    #[test]
    fn rows_of_an_8_dot_stripe_are_one_dot_tall() {
        assert_eq!(ink("1B2A01 0100 FF 0A")[0][3], 8);
    }

    #[test]
    fn a_barcode_that_ends_with_nul_resets_the_settings() {
        let twice = |barcode: &str| {
            let job = format!("1D6820 1D7702 1D4802 {barcode} {barcode}");
            print_on("netum-nt-5890k", &job).height()
        };
        assert_eq!(twice(r#"1D6B02 "4006381333931" 00"#), 32 + 24 + 162);
        assert_eq!(twice(r#"1D6B430D "4006381333931""#), 2 * (32 + 24));
    }

    #[test]
    fn databar_prints_as_text_and_qr_as_a_symbol() {
        let printed = print_on("netum-nt-5890k", r#"1D6B4B0D "0123456789012" 0A"#);
        assert!(printed.text().contains("0123456789012"));
        assert_eq!(printed.symbols(), []);
        assert_eq!(print_on("netum-nt-5890k", QR).symbols(), [("qr", "Tea")]);
    }
}
