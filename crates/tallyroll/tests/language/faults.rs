use tallyroll::Severity;

use crate::support::{bytes, print};

#[test]
fn every_standard_command_is_consumed_whole() {
    for command in [
        "1B3C",
        "1B71",
        "1C62",
        "1C63",
        "1D3C",
        "1D05",
        "1D0C",
        "1B4341",
        "1B4641",
        "1B5541",
        "1B7A41",
        "1D4541",
        "1D6A41",
        "1B664141",
        "1B633041",
        "1B633141",
        "1B633341",
        "1B633441",
        "1B633541",
        "1D414141",
        "1C3F4141",
        "1004 07 41",
        "1014 03 4141414141",
        "1014 07 01",
        "1014 02 01 08",
        "1005 01",
        "1D6730 00 4141",
        "1D6732 00 4141",
        "1D7A30 4141",
        "1C6731 00 00000000 0200 4141",
        "1D4331 414141414141",
        "1D4332 4141",
        "1B2859 0200 4141",
        "1C2845 0200 4141",
        "1C284C 0200 4141",
        "1C2865 0200 4141",
        "1D2843 0200 4141",
        "1D2845 0200 4141",
        "1D284B 0200 4141",
        "1D284D 0200 4141",
        "1D2847 0200 4141",
        "1D286B 0300 374141",
        "1D384C 03000000 307F41",
        "1D6201",
        "1B37 414141",
        "122341",
        "1D7C41",
        "1B3941",
        "1D7841",
        "1F51 01 03 0000 0002 0000 4141",
    ] {
        assert_eq!(
            print(&format!(r#""<" {command} ">" 0A"#)).text(),
            "<>\n",
            "{command}"
        );
    }
}

#[test]
fn unknown_bytes_cost_what_they_cost_on_hardware() {
    for (command, text, severity) in [
        ("1B 34 41", "A\n", Some(Severity::Warning)),
        ("1C 7A 41", "A\n", Some(Severity::Warning)),
        ("1B 63 39", "9\n", Some(Severity::Warning)),
        ("10 41", "A\n", Some(Severity::Note)),
        ("07 41", "A\n", Some(Severity::Note)),
        ("00 41", "A\n", None),
    ] {
        let printed = print(&format!("{command} 0A"));
        assert_eq!(printed.text(), text);
        assert_eq!(
            printed
                .report()
                .diagnostics
                .first()
                .map(|each| each.severity),
            severity
        );
    }
}

#[test]
fn a_refused_parameter_ends_its_command() {
    assert_eq!(print(r#"1B70 02 "ab" 0A"#).text(), "ab\n");
    assert_eq!(print(r#"1B61 03 "ab" 0A"#).codes(), ["out-of-range"]);
}

#[test]
fn a_command_cut_off_anywhere_keeps_what_came_before() {
    for command in [
        "1D7630 00 0200 0200 FFFFFFFF",
        r#"1D6B 49 04 "{Bab""#,
        "1B44 08 10 00",
        "1C71 01 0100 0100 FF*8",
    ] {
        let command = bytes(command);
        for length in 1..command.len() {
            let job = [&bytes("CELL 0A"), &command[..length]].concat();
            let printed = crate::support::print_with(&Default::default(), Default::default(), &job);
            let diagnostic = &printed.report().diagnostics[0];
            assert_eq!(printed.ink(), [[0, 0, 12, 24]]);
            assert_eq!(printed.codes(), ["truncated-command"]);
            assert_eq!(diagnostic.offset, 8);
            assert_eq!(diagnostic.length, length);
        }
    }
}

#[test]
fn a_job_that_feeds_nothing_is_one_blank_row() {
    let printed = print("1B40");
    assert_eq!(printed.height(), 1);
    assert_eq!(printed.codes(), ["nothing-printed"]);
}

#[test]
fn diagnostics_say_what_happened_and_what_to_send() {
    let printed = print(
        r#"1B34 07 1B6109 "x" 1B6101 0A 1B7000 "Thank you" 0A 1B7442 A4 0A 1B7400 "café" 0A 1C70 01 00
        1D6B 43 01 "1" 0A 1D7706 1D6B 04 "TOO WIDE" 00 1D7702 1D6B 02 "4006381333930" 00 1D6B 49 06 "{C1234"
        1D7630 00 4900 0100 100401 FF*70 1B2A 01 0100 FF 0A 1B2A 01 0100 FF 0A 1D5600 1B39 00 0C 1D6201 "tail" 1B24"#,
    );
    let lines: Vec<String> = printed
        .report()
        .diagnostics
        .iter()
        .map(|each| format!("{each}\n    {}", each.hint))
        .collect();
    insta::with_settings!({snapshot_path => "../../../../snapshots/text", prepend_module_to_snapshot => false}, {
        insta::assert_snapshot!("diagnostics", lines.join("\n"));
    });
}
