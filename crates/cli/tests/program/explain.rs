use crate::{Folder, RECEIPT, snapshot};

const WRONG: &[u8] =
    b"\x1b@\x1bt\x11\x8f\xe0\xa8\n\x1dk\x02400638133393\x00Ref \x1dk\x039638507\x00\n\x1dV\x00";

#[test]
fn dump_lists_each_command() {
    let folder = Folder::with(&[("a.bin", WRONG)]);
    snapshot("dump", folder.run("dump a.bin").text());
    let commands = &folder.run("dump a.bin --json").json()["commands"];
    assert_eq!(
        (
            &commands[1]["offset"],
            &commands[1]["mnemonic"],
            &commands[1]["bytes"]
        ),
        (&2.into(), &"ESC t".into(), &"1B 74 11".into())
    );
}

#[test]
fn colour_is_for_terminals_or_when_forced() {
    let folder = Folder::with(&[("a.bin", WRONG)]);
    assert!(!folder.run("dump a.bin").stdout.contains(&0x1B));
    assert!(
        folder
            .command("dump a.bin")
            .env("CLICOLOR_FORCE", "1")
            .output()
            .unwrap()
            .stdout
            .contains(&0x1B)
    );
}

#[test]
fn lint_shows_each_finding_against_its_bytes() {
    let run = Folder::with(&[("a.bin", WRONG)]).run("lint a.bin");
    assert_eq!(run.status, 1);
    snapshot("lint", run.text());
}

#[test]
fn lint_fails_on_errors_and_on_denied_warnings_unless_they_are_allowed() {
    let folder = Folder::with(&[("good.bin", RECEIPT), ("a.bin", WRONG)]);
    assert_eq!(
        folder.run("lint good.bin --deny-warnings").text(),
        "good.bin: no problems on generic-80\n"
    );
    for (flags, status) in [
        ("ignored-mid-line", 0),
        ("ignored-mid-line --deny-warnings", 1),
        ("ignored-mid-line,cut-too-early --deny-warnings", 0),
        ("nonsense", 2),
    ] {
        assert_eq!(
            folder.run(&format!("lint a.bin --allow {flags}")).status,
            status,
            "{flags}"
        );
    }
}

#[test]
fn lint_says_where_a_job_breaks_or_reads_differently() {
    let folder = Folder::with(&[
        (
            "a.bin",
            b"\x1c.\x1bt\x11\xe1\xe2\n\x1dk\x024006381333931\x00",
        ),
        ("b.bin", b"\x1bV\x01Hi\n"),
    ]);
    snapshot(
        "lint-printers",
        folder
            .run("lint a.bin b.bin -p generic-80,mpt-ii,se-20,rd-em32")
            .text(),
    );
    let run = folder.run("lint b.bin -p all --json");
    let last: serde_json::Value = serde_json::from_str(run.text().lines().nth(7).unwrap()).unwrap();
    assert_eq!(
        (&last["printer"], &last["differences"][0]["mnemonic"]),
        (&"rd-em32".into(), &"ESC V".into())
    );
}

#[test]
fn lint_counts_the_lines_that_narrower_paper_wraps_but_not_blank_ones() {
    let job = format!("\x1b@\n  \n{}\n\n \nEnd\n\n", "x".repeat(40));
    let run = Folder::with(&[("a.bin", job.as_bytes())])
        .run("lint a.bin -p generic-80,epson-tm-t20,generic-58");
    assert_eq!(run.text().matches("reads differently").count(), 1);
    assert!(
        run.text()
            .contains("3 lines of text here, but 2 lines of text on generic-80"),
        "{}",
        run.text()
    );
}

#[test]
fn lint_scans_symbols_back_from_the_dots() {
    let overprinted = b"\x1dh\x18\x1dk\x039638507\x00\x1bK\x18\x1dB\x01      \n";
    let folder = Folder::with(&[("a.bin", overprinted)]);
    assert!(
        !folder
            .run("render a.bin")
            .stderr
            .contains("barcode-unreadable")
    );
    assert!(
        folder
            .run("lint a.bin")
            .text()
            .contains("error[barcode-unreadable]")
    );
}

#[test]
fn a_capture_that_passed_through_a_text_encoding_is_named() {
    let raster = b"\x1b@\x1dv0\x00\x02\x00\x04\x00\xff\x80\xff\x81\xff\x90\xff\xff";
    let utf8: String = raster.iter().map(|&byte| char::from(byte)).collect();
    let utf16: Vec<u8> = raster.iter().flat_map(|&byte| [byte, 0]).collect();
    let folder = Folder::with(&[("8.bin", utf8.as_bytes()), ("16.bin", &utf16)]);
    assert!(
        folder
            .run("lint 8.bin")
            .text()
            .contains("warning[looks-like-utf8]")
    );
    assert!(
        folder
            .run("lint 16.bin")
            .text()
            .contains("warning[looks-like-utf16]")
    );
    assert_eq!(
        folder.run("render 8.bin --input utf8").text(),
        "8.png (576x4)\n"
    );
}

#[test]
fn help_completions_and_the_manual_cover_every_command() {
    let folder = Folder::with(&[]);
    snapshot("help", folder.run("--help").text());
    let (manual, completions) = (folder.run("man"), folder.run("completions bash"));
    for command in [
        "render", "show", "text", "dump", "lint", "scan", "check", "serve", "printers",
    ] {
        assert!(
            folder
                .run(&format!("{command} --help"))
                .text()
                .contains(&format!("  tallyroll {command}")),
            "{command}"
        );
        assert!(
            manual
                .text()
                .contains(&format!("TALLYROLL {}", command.to_uppercase()))
                && completions.text().contains(command)
        );
    }
    let listed = folder.run("printers").text().lines().count();
    assert_eq!(listed, tallyroll::Model::names().count());
}

#[test]
fn a_missing_nv_file_is_refused_where_it_would_never_be_written() {
    let folder = Folder::with(&[("a.bin", RECEIPT)]);
    folder
        .run("lint a.bin --nv typo.nv")
        .assert_refused(&["typo.nv"]);
    folder
        .run("check a.bin --nv typo.nv")
        .assert_refused(&["typo.nv"]);
}
