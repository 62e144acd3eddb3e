use crate::{NONE, print, said};

#[test]
fn unknown_bytes_are_dropped_and_the_rest_prints() {
    for unknown in ["01", "1B7E", "1D7E", "107E", "1B1D7E", "1B1E7E", "1B1C7E"] {
        let printed = print(&format!(r#"{unknown} "ok" 0A"#));
        assert_eq!(
            (printed.text(), printed.codes()),
            ("ok\n", vec!["unknown-command"]),
            "{unknown}"
        );
    }
    assert_eq!(print(r#"00*9 "ok" 0A"#).codes(), NONE);
}

#[test]
fn a_bad_parameter_ends_its_command_and_keeps_the_setting() {
    let printed = print(r#"1B69 07 "ok" 0A"#);
    assert_eq!((printed.text(), printed.height()), ("ok\n", 32));
    assert!(said(&printed, "out-of-range").contains("ESC i"));
    assert_eq!(print("1B2D01 1B2D02 20 0A").ink(), [[0, 22, 12, 2]]);
}

#[test]
fn commands_that_change_no_dot_pass_in_silence() {
    let printed = print("1B1E6433 1B1E7231 1B1E4100 1B1D630000 1B3318 1B1D1A11010101 CELL 0A");
    assert_eq!(
        (printed.ink(), printed.codes()),
        (vec![[0, 0, 12, 24]], vec![])
    );
}

#[test]
fn commands_that_are_not_modelled_say_so() {
    for command in [
        "1B1D630101",
        "1B1E4301",
        "1B1D2846 0200 4142",
        r#"1B1D23 "+10001" 0A00"#,
    ] {
        let printed = print(&format!("{command} CELL 0A"));
        assert_eq!(
            (printed.ink(), printed.codes()),
            (vec![[0, 0, 12, 24]], vec!["approximated"])
        );
    }
}

#[test]
fn the_end_of_the_job_reports_what_was_unfinished() {
    assert!(said(&print("CELL 0A 1B6B 0100 FF"), "truncated-command").contains("ESC k"));
    assert!(
        said(
            &print(r#"CELL 0A 1B62 06 01 01 28 "AB" 0A"#),
            "truncated-command"
        )
        .contains("ESC b")
    );
    assert!(said(&print(r#"CELL 0A "Bye""#), "unprinted-data").contains("LF"));
}

#[test]
fn the_advice_that_all_languages_share_names_stars_commands() {
    let windows_1252 = print(r#""Cr" E8 "me br" FB "l" E9 "e " E0 " emporter" 0A"#);
    assert!(said(&windows_1252, "wrong-code-page").contains("ESC GS t 32"));
    assert_eq!(print("2D*50 0A").codes(), ["line-wrapped"]);
}

#[test]
fn what_goes_wrong_in_another_language_follows_from_that() {
    let printed = print(r#"1B2130 "Tea" 0A 1B6100 1D5601"#);
    let mut causes = printed
        .report()
        .diagnostics
        .iter()
        .filter(|each| each.follows.is_none());
    assert_eq!(causes.next().unwrap().code.name(), "other-language");
    assert_eq!(causes.next(), None);
}
