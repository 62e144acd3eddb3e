//! Where a golden goes, and whose it is.

use std::fs;

use tallyroll_check::{Summary, Verdict};

use crate::jobs::{Project, print, strict};

const SALE: &str = "CORNER CAFE\nTea 2.00\nCake 4.00\n";
const REFUND: &str = "CORNER CAFE\nRefund 2.00\n";

fn update(project: &Project, path: &str) -> Summary {
    project.run(&strict().update(true), &[path]).unwrap()
}

#[track_caller]
fn assert_passes(project: &Project, path: &str) {
    let summary = project.run(&strict(), &[path]).unwrap();
    assert!(
        summary.passed() && summary.orphans.is_empty(),
        "{path}: {summary}"
    );
}

fn goldens(project: &Project) -> Vec<String> {
    let mut names = project.list("snapshots");
    names.retain(|name| name.ends_with(".png"));
    names
}

fn png(job: &str) -> Vec<u8> {
    print(job.as_bytes()).pictures[0].to_png()
}

fn sale_and_refund(root: &str) -> Project {
    let project = Project::new();
    project.write(&format!("{root}/a.bin"), SALE);
    project.write(&format!("{root}/refunds/a.bin"), REFUND);
    project
}

#[test]
fn no_order_of_updates_loses_a_golden() {
    for root in ["fixtures", "captures", "tests/receipts"] {
        let refunds = format!("{root}/refunds");
        let paths = [
            root,
            &refunds,
            &format!("{root}/a.bin"),
            &format!("{refunds}/a.bin"),
        ];
        // Without the usual name, a file that is named by its absolute path may be temporary.
        let firsts = if root == "fixtures" { 4 } else { 2 };
        for first in &paths[..firsts] {
            for second in paths {
                let project = sale_and_refund(root);
                for path in [first, second, root] {
                    let summary = update(&project, path);
                    let is_replaced = |message: &str| message.starts_with("replaced");
                    assert!(!summary.cases.iter().any(|case| is_replaced(&case.message)));
                }
                paths.iter().for_each(|path| assert_passes(&project, path));
                assert_eq!(goldens(&project).len(), 2, "{first} {second}");
                if root == "fixtures" {
                    assert_eq!(goldens(&project), ["a.png", "refunds/a.png"]);
                }
            }
        }
    }
}

#[test]
fn a_subfolder_joins_the_goldens_of_its_parent() {
    for root in ["fixtures", "captures"] {
        for kind in ["recorded", "released", "bare"] {
            let project = Project::new();
            project.write(&format!("{root}/a.bin"), SALE);
            update(&project, root);
            match kind {
                "released" => project.make_released("snapshots/a.golden.json"),
                "bare" => fs::remove_file(project.path("snapshots/a.golden.json")).unwrap(),
                _ => {}
            }
            let refunds = format!("{root}/refunds");
            project.write(&format!("{refunds}/a.bin"), REFUND);
            let summary = project.run(&strict(), &[&refunds]).unwrap();
            assert_eq!(summary.cases[0].verdict, Verdict::Missing, "{root} {kind}");

            update(&project, &refunds);
            assert_eq!(project.read("snapshots/a.png"), png(SALE), "{root} {kind}");
            assert_eq!(project.read("snapshots/refunds/a.png"), png(REFUND));
            assert_passes(&project, root);
        }
    }
}

#[test]
fn folders_that_happen_to_exist_move_no_golden() {
    let project = sale_and_refund("captures");
    for folder in ["captures", "captures/refunds", "refunds"] {
        fs::create_dir_all(project.path("snapshots").join(folder)).unwrap();
    }
    update(&project, "captures");
    assert_eq!(goldens(&project), ["a.png", "refunds/a.png"]);
    for record in ["snapshots/a.golden.json", "snapshots/refunds/a.golden.json"] {
        project.make_released(record);
    }
    for path in ["captures", "captures/refunds", "captures/a.bin"] {
        assert_passes(&project, path);
    }
}

#[test]
fn a_released_golden_of_a_subfolder_alone_is_found_and_updated() {
    let project = sale_and_refund("fixtures");
    project.receipt(&strict().update(true), REFUND);
    project.make_released("snapshots/a.golden.json");
    assert_passes(&project, "fixtures/refunds");

    // The sale is a namesake, but the golden looks more like the refund.
    update(&project, "fixtures/a.bin");
    assert_eq!(project.read("snapshots/a.png"), png(REFUND));
    let changed = format!("{REFUND}Sorry\n");
    project.write("fixtures/refunds/a.bin", &changed);
    update(&project, "fixtures/refunds");
    assert_eq!(project.read("snapshots/a.png"), png(&changed));
    assert_passes(&project, "fixtures");
}

#[test]
fn another_tree_may_match_a_golden_but_not_replace_it() {
    for is_released in [false, true] {
        let project = Project::new();
        project.write("python/a.bin", SALE);
        project.write("node/a.bin", SALE);
        update(&project, "python");
        if is_released {
            project.make_released("snapshots/a.golden.json");
        }
        assert_passes(&project, "node");

        project.write("node/a.bin", REFUND);
        let text = project.relative(&project.run(&strict(), &["node"]).unwrap());
        assert!(
            text.contains("+ Refund") && text.contains("stored for python/a.bin"),
            "{text}"
        );
        update(&project, "node");
        assert_eq!(goldens(&project), ["a.png", "node/a.png"]);
        assert_passes(&project, "python");
        assert_passes(&project, "node");
    }
}

#[test]
fn a_capture_may_have_a_new_temporary_path_each_time() {
    let project = Project::new();
    let elsewhere = Project::new();
    // Like pytest, this keeps the files of earlier runs.
    for (place, folder) in [(&elsewhere, "run"), (&project, "out/run")] {
        let run = |number: u32, job: &str, update: bool| {
            let name = format!("{folder}-{number}/test_sale0/sale.bin");
            place.write(&name, job);
            let snapshots = project.path("snapshots");
            let summary = strict()
                .update(update)
                .run(&[place.path(&name)], snapshots, |_, _| {});
            summary.unwrap().cases[0].verdict
        };
        assert_eq!(run(1, SALE, true), Verdict::Updated);
        assert_eq!(run(2, SALE, false), Verdict::Passed);
        assert_eq!(run(3, REFUND, false), Verdict::Differs);
        assert_eq!(run(4, REFUND, true), Verdict::Updated);
        assert_eq!(run(5, REFUND, false), Verdict::Passed);
        assert_eq!(goldens(&project), ["sale.png"]);
    }
    let record = String::from_utf8(project.read("snapshots/sale.golden.json")).unwrap();
    assert!(!record.contains("capture"), "{record}");
}

#[test]
fn a_temporary_capture_never_replaces_the_golden_of_a_stored_one() {
    let project = sale_and_refund("fixtures");
    update(&project, "fixtures");
    let elsewhere = Project::new();
    elsewhere.write("a.bin", REFUND);
    let paths = [elsewhere.path("a.bin")];
    let summary = strict()
        .update(true)
        .run(&paths, project.path("snapshots"), |_, _| {});
    let case = summary.unwrap().cases.remove(0);
    assert!(
        case.verdict == Verdict::Error && case.message.contains("belongs to"),
        "{case:?}"
    );
    assert_eq!(project.read("snapshots/a.png"), png(SALE));
}

#[test]
fn goldens_follow_renamed_captures() {
    let project = sale_and_refund("fixtures");
    update(&project, "fixtures");
    project.write("fixtures/a.hex", "1B 40 41 0A");
    update(&project, "fixtures");
    assert_eq!(goldens(&project), ["a.hex.png", "a.png", "refunds/a.png"]);
    fs::remove_file(project.path("fixtures/a.hex")).unwrap();
    fs::remove_file(project.path("snapshots/a.hex.png")).unwrap();

    fs::rename(
        project.path("fixtures/a.bin"),
        project.path("fixtures/a.prn"),
    )
    .unwrap();
    assert_passes(&project, "fixtures");
    fs::rename(project.path("fixtures"), project.path("receipts")).unwrap();
    assert_passes(&project, "receipts");
    assert_passes(&project, "receipts/refunds");
}

#[test]
fn a_record_reads_the_same_on_every_system() {
    let project = Project::new();
    let job = format!("{REFUND}\x1dV\x01");
    project.write("fixtures/refunds/a.bin", &job);
    update(&project, "fixtures");
    let name = "snapshots/refunds/a.golden.json";
    let record = String::from_utf8(project.read(name)).unwrap();
    let fields = r#""capture":"../../fixtures/refunds/a.bin","events":[
{"kind":"cut","partial":true}
],"items":["#;
    assert!(
        record.contains(fields) && !record.contains('\r'),
        "{record}"
    );

    // Git on Windows changes the line ends.
    let checked_out = record.replace('\n', "\r\n");
    project.write(name, &checked_out);
    update(&project, "fixtures");
    assert_eq!(project.read(name), checked_out.as_bytes());
    project.write("fixtures/refunds/a.bin", REFUND);
    assert!(!project.run(&strict(), &["fixtures"]).unwrap().passed());
}

#[test]
fn a_loose_capture_moves_no_folder_and_is_not_replaced() {
    let project = Project::new();
    project.write("a.bin", SALE);
    update(&project, "");
    project.write("web/a.bin", REFUND);
    project.write("web/b.bin", REFUND);
    update(&project, "web");
    assert_eq!(goldens(&project), ["a.png", "b.png", "web/a.png"]);
    assert_passes(&project, "");
}
