//! Goldens that are named after a test.

use tallyroll_check::{Check, Summary};

use crate::jobs::{Image, Project, strict};

fn named(project: &Project, check: &Check, job: &str, name: &str) -> Summary {
    let snapshots = project.path("tests/snapshots");
    check.named(job.as_bytes(), snapshots, name).unwrap()
}

#[test]
fn any_name_gives_a_file_of_its_own_inside_the_folder() {
    let long = "é".repeat(200);
    let names = [
        ("till/test_sale[58]", "till/test_sale[58].png"),
        ("costs 2.50", "costs 2.50.png"),
        (r#"a:b\c?"#, "a%3Ab%5Cc%3F.png"),
        ("100%", "100%25.png"),
        ("../up", "%2E%2E/up.png"),
        ("/top", "%/top.png"),
        ("nul", "%6Eul.png"),
    ];
    for (name, file) in names {
        let project = Project::new();
        named(&project, &strict().update(true), "Tea\n", name);
        assert_eq!(project.list("tests/snapshots")[1], file);
        assert!(named(&project, &strict(), "Tea\n", name).passed());
    }
    let project = Project::new();
    for ending in ["1", "2"] {
        let name = format!("{long}{ending}");
        assert!(named(&project, &strict().update(true), "Tea\n", &name).passed());
    }
    assert_eq!(project.list("tests/snapshots").len(), 4);
}

#[test]
fn the_nearest_settings_apply_and_the_form_is_detected() {
    let project = Project::new();
    let settings = "printers = 'generic-58'\n[masks]\n'sale*' = '12x24+0+0'";
    project.write("tallyroll.toml", settings);
    for name in ["sale", "refund"] {
        named(&project, &strict().update(true), "AB\n", name);
    }
    assert_eq!(
        Image::decode(&project.read("tests/snapshots/sale.png")).width,
        384
    );
    assert!(named(&project, &strict(), "1B 40 58 42 0A", "sale").passed());
    assert!(!named(&project, &strict(), "1B 40 58 42 0A", "refund").passed());
}

#[test]
fn a_name_never_replaces_the_golden_of_a_capture() {
    let project = Project::new();
    project.write("fixtures/sale.bin", "Tea\n");
    let update = strict().update(true);
    project.run(&update, &["fixtures"]).unwrap();
    let summary = update.named(&b"Cake\n"[..], project.path("snapshots"), "sale");
    assert!(summary.unwrap().cases[0].message.contains("belongs to"));
    assert!(project.run(&strict(), &["fixtures"]).unwrap().passed());
}
