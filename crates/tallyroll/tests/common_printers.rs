//! The models of docs/printers/common.md, against the facts in their sources.

mod support;

use support::print_on;
use tallyroll::{Model, Selection, Typeface};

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
