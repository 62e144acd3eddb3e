use tallyroll::{Model, Options};

use crate::support::{Printed, print_with};
use crate::{bytes, model};

fn on(settings: &str, job: &str) -> Printed {
    let model = Model::from_toml(&format!("extends = 'star-tsp650'\n{settings}"), "mine").unwrap();
    print_with(&model, Options::new(), &bytes(job))
}

#[test]
fn memory_switches_are_settings() {
    let switches =
        "carriage_return_feeds = true\nspacing_at_power_on = 3\ndefault_line_spacing = 25";
    assert_eq!(
        on(switches, "1B40 CELL 0D CELL 0D").ink(),
        [[0, 0, 15, 24], [0, 25, 15, 24]]
    );
    let characters = "code_page_at_power_on = 32\ninternational_set_at_power_on = 3";
    assert_eq!(on(characters, "80 23 0A").text(), "€£\n");
    assert_eq!(on("multibyte = 'shift-jis'", "897E 0A").text(), "円\n");
    assert_eq!(
        on("width = 406", "1B1D6102 CELL 0A").ink(),
        [[394, 0, 12, 24]]
    );
}

#[test]
fn a_command_can_be_removed() {
    let job = r#"1B1D7944 31 00 0100 "A" 1B1D7950 "ok" 0A"#;
    let printed = on("[commands]\n'ESC GS y P' = false", job);
    assert_eq!(
        (printed.text(), printed.codes()),
        ("ok\n", vec!["unsupported-command"])
    );
    let refusal = Model::from_toml("extends = 'star-tsp650'\n[commands]\n'GS V' = true", "mine");
    assert!(refusal.unwrap_err().to_string().contains("Star's commands"));
}

#[test]
fn a_complete_file_prints_as_its_model_and_names_only_stars_commands() {
    let job = bytes("1B5118 1B6B 3000 FF*1152 0A CELL 1B6801 82 1B6402 1B0601");
    for name in [
        "star-tsp650",
        "star-mc-print3",
        "star-mc-print2",
        "star-tsp100",
    ] {
        let file = model(name).to_toml();
        let copy = Model::from_toml(&file, "copy").unwrap();
        assert_eq!(
            print_with(&copy, Options::new(), &job),
            print_with(&model(name), Options::new(), &job)
        );
        assert!(!file.contains("GS k") && !file.contains("GS I"), "{file}");
    }
}

#[test]
fn labels_find_the_model_that_speaks_their_language() {
    let names =
        ["TSP143III", "Star TSP100IV", "tsp654ii"].map(|label| model(label).name().to_owned());
    assert_eq!(names, ["star-tsp100", "star-mc-print3", "star-tsp650"]);
}
