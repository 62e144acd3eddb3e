//! Rectangles that are left out of a comparison.

use tallyroll_check::Verdict;

use crate::jobs::{Project, as_image, qr, raster, strict};

/// An image of 100 rows, with a rule along its right edge and perhaps one more dot.
fn dotted(dot: Option<(u32, u32)>) -> Vec<u8> {
    raster(100, |x, y| x == 575 || dot == Some((x, y)))
}

#[test]
fn a_mask_covers_its_rectangle_and_no_other_dot() {
    let project = Project::with_golden(dotted(None));
    // Both are the columns from 13 to 32, and the rows from 60 to 69.
    for mask in ["20x10+13+60", "20x10+13-30"] {
        let passes = |dot| {
            project
                .receipt(&strict().mask(mask), dotted(Some(dot)))
                .passed()
        };
        assert!(passes((13, 60)) && passes((32, 69)), "{mask}");
        for outside in [(12, 60), (13, 59), (33, 69), (32, 70)] {
            assert!(!passes(outside), "{mask} {outside:?}");
        }
    }
}

#[test]
fn a_mask_from_the_bottom_follows_the_footer() {
    let project = Project::new();
    let write = |time: &str| {
        for items in [1, 5] {
            let text = format!("{}Printed {time}\nBye\n", "Tea\n".repeat(items));
            project.write(&format!("fixtures/{items}.bin"), as_image(text));
        }
    };
    write("12:34");
    project.run(&strict().update(true), &["fixtures"]).unwrap();
    write("09:07");
    let passes = |mask| {
        project
            .run(&strict().mask(mask), &["fixtures"])
            .unwrap()
            .passed()
    };
    assert!(passes("60x30+96-30"));
    assert!(!passes("60x30+96+30"));
}

#[test]
fn a_mask_works_below_a_symbol_that_changes_its_size() {
    let job = |data: &str, time: &str| as_image([&qr(data), time.as_bytes(), b"\nBye\n"].concat());
    let project = Project::with_golden(job("r/1", "12:34"));
    let longer = job(&"r/1".repeat(6), "09:07");
    for mask in ["60x24+0+63", "60x30+0-30"] {
        let check = strict().ignore("^r/").mask(mask);
        assert!(project.receipt(&check, &longer).passed(), "{mask}");
    }
}

#[test]
fn masked_text_is_no_change_in_the_diff() {
    let project = Project::with_golden("At 12:34\nTea 2.00\n");
    let summary = project.receipt(&strict().mask("60x24+36+0"), "At 09:07\nTea 2.50\n");
    let text = summary.to_string();
    assert!(text.contains("\n  | At 09:07\n  - Tea 2.00\n"), "{text}");
}

#[test]
fn masks_that_hide_the_whole_receipt_are_an_error() {
    let project = Project::with_golden(dotted(None));
    let checks = [
        strict().mask("576x100+0+0"),
        strict().mask("9999x9999+0-0").update(true),
        strict().mask("576x50+0+0").mask("576x50+0-0"),
    ];
    for check in checks {
        let case = project.receipt(&check, dotted(None)).cases.remove(0);
        assert_eq!(case.verdict, Verdict::Error);
        assert!(case.message.contains("the whole receipt"), "{case:?}");
    }
    assert!(
        project
            .receipt(&strict().mask("576x99+0+0"), dotted(None))
            .passed()
    );
}

#[test]
fn a_mask_that_misses_the_paper_is_mentioned() {
    let project = Project::with_golden(dotted(None));
    for mask in ["10x10+576+0", "10x10+0+100", "10x10+0-100"] {
        let summary = project.receipt(&strict().mask(mask), dotted(None));
        let expected = format!(
            "NOTE snapshots/a: the mask {mask} misses the paper, which is 576x100 dots\n\
             1 passed, 0 failed"
        );
        assert_eq!(project.relative(&summary), expected);
    }
}

#[test]
fn a_bad_mask_is_refused_with_the_notation() {
    let huge = "99999999999999999999x1+0+0";
    for mask in [
        "",
        "10x10",
        "0x10+0+0",
        "10x10-5+0",
        "10x10+0+-3",
        "1x1+0+0+0",
        huge,
    ] {
        let error = strict()
            .mask(mask)
            .receipt("A\n", "unused.png")
            .unwrap_err();
        assert!(error.to_string().contains("use WIDTHxHEIGHT+X+Y"), "{mask}");
    }
}

#[test]
fn settings_give_masks_to_all_captures_or_to_some() {
    let project = Project::new();
    let names = ["refund-1.bin", "sale.bin", "web/order.bin"];
    let write = |dot| names.map(|name| project.write(&format!("fixtures/{name}"), dotted(dot)));
    write(None);
    project.run(&strict().update(true), &["fixtures"]).unwrap();
    write(Some((5, 5)));
    let settings = [
        ("masks = '9x9+0+0'", [true, true, true]),
        ("masks = ['1x1+0+0', '9x9+0+0']", [true, true, true]),
        ("[masks]\n'refund-*' = '9x9+0+0'", [true, false, false]),
        ("[masks]\n'*.bin' = ['9x9+0+0']", [true, true, true]),
        (
            "[masks]\nsale = '9x9+0+0'\nweb = '9x9+0+0'",
            [false, true, true],
        ),
        (
            "masks = ['1x1+0+0', { 'web/*.bin' = '9x9+0+0' }]",
            [false, false, true],
        ),
        (
            r"masks = { 'web\order.bin' = '9x9+0+0' }",
            [false, false, true],
        ),
    ];
    for (file, expected) in settings {
        project.write("fixtures/tallyroll.toml", file);
        let passes = |name| {
            let path = format!("fixtures/{name}");
            project.run(&strict(), &[&path]).unwrap().passed()
        };
        assert_eq!(names.map(passes), expected, "{file}");
    }
}
