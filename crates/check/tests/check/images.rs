//! Symbols that arrive as images, and failures inside an image.

use tallyroll::Dot;
use tallyroll_check::{Runner, Verdict};

use crate::jobs::{CENTRE, Project, as_image, barcode, print, qr, raster, strict};

const SHORT: &str = "https://example.com/1";
const OTHER: &str = "https://example.com/2";
const LONG: &str = "https://example.com/a-much-longer-address-for-a-larger-symbol";

fn passes(golden: &[u8], job: &[u8], pattern: &str) -> bool {
    let project = Project::with_golden(golden);
    assert_eq!(project.case(job).verdict, Verdict::Differs);
    project.receipt(&strict().ignore(pattern), job).passed()
}

#[test]
fn a_symbol_in_an_image_may_change_its_data_and_size() {
    type Till = fn(&[u8], &str) -> Vec<u8>;
    let among_text: Till = |qr, footer| [b"Scan\n", &as_image(qr)[..], footer.as_bytes()].concat();
    let all_one_image: Till =
        |qr, footer| as_image([CENTRE, b"Scan\n", qr, footer.as_bytes()].concat());
    for till in [among_text, all_one_image] {
        let job = |data, footer| till(&qr(data), footer);
        let golden = job(SHORT, "Thanks\n");
        assert!(passes(&golden, &job(OTHER, "Thanks\n"), "^https"));
        assert!(passes(&golden, &job(LONG, "Thanks\n"), "^https"));
        assert!(passes(&job(LONG, "Thanks\n"), &golden, "^https"));

        assert!(!passes(&golden, &job(OTHER, "Thanks\n"), "^mailto"));
        assert!(!passes(&golden, &job("mailto:x", "Thanks\n"), "^https"));
        assert!(!passes(&golden, &job(LONG, "Thanks!\n"), "^https"));
        assert!(!passes(&golden, &job(LONG, "\nThanks\n"), "^https"));
        assert!(!passes(&golden, &job(OTHER, "\x1bJ\x01Thanks\n"), "^https"));
        // Blank paper of the symbol's height.
        assert!(!passes(&golden, &till(b"\x1bJ\x4b", "Thanks\n"), "^https"));
    }
}

#[test]
fn only_the_matching_symbols_of_an_image_may_change() {
    let job =
        |code: &[u8], data: &str| as_image([CENTRE, &barcode(73, code), b"\n", &qr(data)].concat());
    let golden = job(b"{BNO-99", SHORT);
    assert!(passes(&golden, &job(b"{BNO-1000", SHORT), "^NO-"));
    assert!(passes(&golden, &job(b"{BNO-1000", LONG), "^NO-|^https"));
    assert!(!passes(&golden, &job(b"{BNO-1000", OTHER), "^NO-"));
}

#[test]
fn a_symbol_may_be_resized_to_a_fixed_box() {
    let job = |data: &str, side: u32| {
        let symbol = print(&qr(data)).pictures.remove(0);
        let shrunk = |dots: u32| dots * symbol.height() / side;
        let is_black = |x: u32, y: u32| {
            x >= 100 && y >= 9 && symbol.dot(shrunk(x - 100), shrunk(y - 9)) == Dot::Black
        };
        [raster(side + 18, is_black), b"Thanks\n".into()].concat()
    };
    for side in (120..200).step_by(7) {
        assert!(
            passes(&job(SHORT, side), &job(LONG, side), "^https"),
            "{side}"
        );
    }
}

#[test]
fn a_resized_symbol_may_have_ragged_edges() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut job = |data: &str| {
        let symbol = print(&qr(data)).pictures.remove(0);
        // Each dot is taken from up to a dot away, which frays the edges as dithering does.
        let offsets: Vec<f64> = (0..1009).map(|_| rng.f64() * 1.5).collect();
        let shrunk = |dots: u32, offset: usize| {
            let moved = f64::from(dots) + offsets[offset % offsets.len()];
            (moved * f64::from(symbol.height()) / 200.0) as u32
        };
        let is_black = |x: u32, y: u32| {
            let offset = (y * 576 + x) as usize;
            x >= 100
                && y >= 9
                && symbol.dot(shrunk(x - 100, offset), shrunk(y - 9, offset + 500)) == Dot::Black
        };
        [raster(218, is_black), b"Thanks\n".into()].concat()
    };
    for _ in 0..8 {
        assert!(passes(&job(SHORT), &job(LONG), "^https"));
    }
}

#[test]
fn a_bare_png_is_scanned_too() {
    let project = Project::with_golden([as_image(qr(SHORT)), b"Thanks\n".into()].concat());
    std::fs::remove_file(project.path("snapshots/a.golden.json")).unwrap();
    let job = [as_image(qr(LONG)), b"Thanks\n".into()].concat();
    assert!(project.receipt(&strict().ignore("^https"), job).passed());
}

#[test]
fn a_changed_symbol_shows_its_data() {
    let project = Project::with_golden(as_image(qr(SHORT)));
    let text = project.receipt(&strict(), as_image(qr(OTHER))).to_string();
    let lines = format!("inside an image\n  - [qr] {SHORT}\n  + [qr] {OTHER}\n");
    assert!(
        text.contains(&lines) && text.contains("ignore a pattern"),
        "{text}"
    );
}

fn one_image(time: &str, price: &str) -> Vec<u8> {
    as_image(format!("CORNER CAFE\nAt {time} paid {price}\nThanks\n"))
}

#[test]
fn a_failure_inside_an_image_gives_a_mask_for_the_whole_word() {
    let project = Project::with_golden(one_image("12:34", "5.00"));
    let check = strict().runner(Runner::Program);
    let text = project
        .receipt(&check, one_image("12:35", "5.00"))
        .to_string();
    assert!(text.contains("; the change is inside an image\n"), "{text}");
    assert!(!text.contains("the text is the same"), "{text}");

    let (_, rest) = text.split_once("--mask ").unwrap();
    let masked = strict().mask(rest.lines().next().unwrap());
    for time in ["12:35", "08:00", "23:59"] {
        assert!(project.receipt(&masked, one_image(time, "5.00")).passed());
    }
    assert!(
        !project
            .receipt(&masked, one_image("12:35", "6.00"))
            .passed()
    );
}

#[test]
fn no_mask_is_offered_where_none_would_help() {
    let project = Project::with_golden(one_image("12:34", "5.00"));
    let longer = one_image("12:34", "5.00\nTip 1.00");
    let text = project.receipt(&strict(), longer).to_string();
    assert!(
        text.contains("inside an image") && text.contains("no mask can cover"),
        "{text}"
    );
    assert!(!text.contains(".mask("), "{text}");

    let with_logo = |text: &str| [as_image("LOGO\n"), text.into()].concat();
    let project = Project::with_golden(with_logo("Tea\nCake\n"));
    for job in ["Tea\nBun\n", "Tea\n", "\nTea\nCake\n", "Tea\n\x1dV\0Cake\n"] {
        let text = project.receipt(&strict(), with_logo(job)).to_string();
        assert!(text.contains("FAIL") && !text.contains("image"), "{text}");
    }
    let text = project.receipt(&strict(), "Tea\nCake\n").to_string();
    assert!(text.contains("inside an image"), "{text}");
}
