//! The goldens, printer files and NV file of the release 07c5d21 open whole.

use std::fs;
use std::path::{Path, PathBuf};

use image::RgbImage;
use tallyroll::{Dot, Model, NvMemory, Options, Printer, render};
use tallyroll_check::{Check, Verdict};

/// The printers of the release. Each has a complete printer file in `printers`.
const PRINTERS: [&str; 8] = [
    "generic-80",
    "generic-58",
    "epson-tm-t20",
    "mpt-ii",
    "gprinter-80",
    "btp-r880np",
    "se-20",
    "rd-em32",
];

fn stored(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("releases/07c5d21")
        .join(path)
}

fn read(path: &str) -> Vec<u8> {
    fs::read(stored(path)).unwrap()
}

fn pixels(png: &[u8]) -> RgbImage {
    image::load_from_memory(png).unwrap().into_rgb8()
}

/// A check that never writes among the stored files, even under `TALLYROLL_UPDATE`.
fn read_only_check(diffs: &Path) -> Check {
    Check::new().update(false).diffs(diffs)
}

#[test]
fn the_goldens_pass_with_their_config_files() {
    let diffs = tempfile::tempdir().unwrap();
    let check = read_only_check(diffs.path());
    let summary = check
        .run(&[stored("jobs")], stored("snapshots"), |_, _| {})
        .unwrap();
    for case in &summary.cases {
        assert_eq!(case.verdict, Verdict::Passed, "{summary}");
    }
    // Two jobs are checked on two printers. A third is checked on `all`, the released eight.
    assert_eq!(summary.cases.len(), 2 * 2 + PRINTERS.len(), "{summary}");
    assert!(summary.orphans.is_empty(), "{summary}");
}

/// Only the `.golden.json` file says where the order number and the time lie in the picture.
#[test]
fn a_golden_still_ignores_what_it_should_and_nothing_else() {
    let diffs = tempfile::tempdir().unwrap();
    let check = read_only_check(diffs.path())
        .ignore(r"#\d+")
        .ignore(r"\d\d:\d\d");
    let sale = String::from_utf8(read("jobs/sale.bin")).unwrap();
    let verdict = |job: String| {
        assert_ne!(job, sale);
        let summary = check.receipt(job, stored("snapshots/sale.generic-80.png"));
        summary.unwrap().cases[0].verdict
    };
    assert_eq!(
        verdict(sale.replace("#1042 09:26", "#7 18:05")),
        Verdict::Passed
    );
    assert_eq!(verdict(sale.replace("2.40", "2.50")), Verdict::Differs);
}

#[track_caller]
fn assert_prints_sale(model: &Model, picture: &str) {
    let printout = render(&read("jobs/sale.bin"), model);
    let printed = pixels(&printout.pictures[0].to_png());
    assert!(printed == pixels(&read(picture)), "{picture} differs");
}

#[test]
fn every_printer_file_prints_its_stored_picture() {
    for name in PRINTERS {
        let model = Model::load(stored(&format!("printers/{name}.toml"))).unwrap();
        assert_prints_sale(&model, &format!("printers/{name}.png"));
    }
    let own = Model::load(stored("printers/own.toml")).unwrap();
    assert_prints_sale(&own, "snapshots/sale.own.png");
}

#[test]
fn every_released_printer_prints_its_stored_picture() {
    for name in PRINTERS {
        let model = Model::named(name).unwrap();
        assert_prints_sale(&model, &format!("printers/{name}.png"));
    }
}

#[test]
fn a_printer_file_keeps_its_own_commands_and_code_pages() {
    let own = Model::load(stored("printers/own.toml")).unwrap();
    // The file makes `ESC h` the reverse command, and 73 the number of Windows-1253.
    let printout = render(b"\x1bh\x01 \x1bh\x00\x1bt\x49\xe1\n", &own);
    assert_eq!(printout.pictures[0].dot(0, 0), Dot::Black);
    assert_eq!(printout.report.text, " α\n");
}

#[test]
fn the_nv_file_holds_its_image() {
    /// The rows of image 1, copied from the bytes of the file. The high bit is the leftmost dot.
    const ROWS: [u16; 16] = [
        0x007F, 0x0783, 0x399C, 0x5AA5, 0x0F0F, 0xCCCC, 0xAAAA, 0xFFFF, 0x007F, 0x0F87, 0x3399,
        0x55AA, 0xF0F0, 0xCCCC, 0xAAAA, 0x0000,
    ];
    let nv = NvMemory::from_bytes(&read("shop.nv")).unwrap();
    assert_eq!(NvMemory::from_bytes(&nv.to_bytes()).unwrap(), nv);

    let mut printer = Printer::new(&Model::default(), Options::new().nv(nv));
    printer.feed(&read("jobs/logo.bin"));
    let printout = printer.finish();
    assert_eq!(printout.report.diagnostics, []);
    for (y, row) in (0..).zip(ROWS) {
        for x in 0..u16::BITS {
            let is_black = row & (0x8000 >> x) != 0;
            assert_eq!(
                printout.pictures[0].dot(x, y) == Dot::Black,
                is_black,
                "{x}, {y}"
            );
        }
    }
}
