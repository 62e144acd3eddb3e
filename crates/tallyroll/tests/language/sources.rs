use tallyroll::{Area, Model, Options, PlacementKind};

use crate::support::{bytes, print_with};

const JOB: &str = r#"1B6101 "ab" 1B4501 "c" 0A 1D5642 00 1B6100 1D7630 00 0100 0200 FFFF 1D4802 1D6828 1D6B 03 "9638507" 00
    1B4C 1B57 0000 0000 C800 6400 1B5401 "d" 0C"#;

#[test]
fn each_run_image_and_symbol_has_its_box_and_bytes() {
    let printed = print_with(
        &Model::default(),
        Options::new().placements(true),
        &bytes(JOB),
    );
    let found: Vec<_> = printed
        .report()
        .placements
        .iter()
        .map(|each| (each.kind, each.area, each.offset, each.length))
        .collect();
    let area = |x, y, width, height| Area {
        x,
        y,
        width,
        height,
    };
    // The cut's mark takes 9 rows.
    let expected = [
        (PlacementKind::Text, area(270, 0, 24, 24), 3, 2),
        (PlacementKind::Text, area(294, 0, 12, 24), 8, 1),
        (PlacementKind::Image, area(0, 39, 8, 2), 17, 10),
        (PlacementKind::Text, area(52, 81, 96, 24), 33, 11),
        (PlacementKind::Symbol, area(0, 41, 201, 40), 33, 11),
        (PlacementKind::Text, area(0, 105 + 88, 24, 12), 59, 1),
    ];
    assert_eq!(found, expected);

    let cells = printed
        .report()
        .placements
        .iter()
        .flat_map(|each| &each.characters);
    assert_eq!(
        cells
            .map(|cell| &printed.text()[cell.text.clone()])
            .collect::<String>(),
        "abc96385074d"
    );
}

#[test]
fn nothing_is_recorded_unless_asked_for() {
    let printed = print_with(&Model::default(), Options::new(), &bytes(JOB));
    assert_eq!(printed.report().placements.len(), 0);
    assert_eq!(printed.report().steps.len(), 0);
}

#[test]
fn steps_cover_every_byte_once() {
    let job = bytes(&format!(r#"{JOB} 1D6B 49 02 "no" 0A 1B2A 21"#));
    let printed = print_with(&Model::default(), Options::new().steps(true), &job);
    let end = printed.report().steps.iter().fold(0, |end, step| {
        assert_eq!(step.offset, end);
        end + step.length
    });
    assert_eq!(end, job.len());
}

#[test]
fn only_the_first_steps_are_recorded_and_nothing_else_changes() {
    let job = bytes(&format!("{JOB} 1B2A 21"));
    let all = print_with(&Model::default(), Options::new().steps(true), &job).0;
    let total = all.report.steps.len();
    for count in [0, 1, total - 1, total, total + 1] {
        let mut expected = all.clone();
        expected.report.steps.truncate(count);
        assert_eq!(
            print_with(&Model::default(), Options::new().first_steps(count), &job).0,
            expected
        );
    }
}
