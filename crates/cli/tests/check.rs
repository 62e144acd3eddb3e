//! `tallyroll check`: its flags, its output and its exit statuses.

use std::fs;
use std::process::{Command, Stdio};

use tempfile::TempDir;

struct Project(TempDir);

impl Project {
    fn new() -> Project {
        let project = Project(TempDir::new().unwrap());
        fs::create_dir(project.0.path().join("fixtures")).unwrap();
        project
    }

    /// One in which `fixtures/a.bin` has its golden.
    fn with_golden(job: &str) -> Project {
        let project = Project::new();
        project.write("fixtures/a.bin", job);
        assert_eq!(project.check("fixtures --update").0, 0);
        project
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> Option<String> {
        fs::read(self.0.path().join(name))
            .ok()
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tallyroll"));
        command
            .current_dir(&self.0)
            .arg("check")
            .args(arguments.split(' '));
        command
            .env_remove("GITHUB_ACTIONS")
            .env_remove("CLICOLOR_FORCE")
            .env_remove("NO_COLOR");
        command
    }

    fn check(&self, arguments: &str) -> (i32, String) {
        run(&mut self.command(arguments))
    }
}

/// The exit status, and standard output followed by standard error.
fn run(command: &mut Command) -> (i32, String) {
    let output = command.output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[test]
fn a_golden_is_missed_written_matched_and_broken() {
    let project = Project::new();
    assert_eq!(project.check("fixtures").0, 1, "there are no captures");
    project.write("fixtures/a.bin", "Tea 2.00\n");
    let (status, text) = run(project.command("fixtures").env("TALLYROLL_UPDATE", "1"));
    assert!(
        status == 1 && text.starts_with("FAIL fixtures/a.bin: there is no golden snapshots/a.png"),
        "{text}"
    );
    assert_eq!(project.read("snapshots/a.png"), None);

    let updated = "UPDATED fixtures/a.bin: wrote snapshots/a.png\n0 passed, 0 failed, 1 updated\n";
    assert_eq!(project.check("fixtures --update"), (0, updated.to_owned()));
    assert_eq!(
        project.check("fixtures"),
        (0, "1 passed, 0 failed\n".to_owned())
    );

    project.write("fixtures/a.bin", "Tea 2.50\n");
    let (status, text) = project.check("fixtures --diffs out");
    assert!(
        status == 1 && text.contains("\n  - Tea 2.00\n  + Tea 2.50\n  see out/a.diff.png\n"),
        "{text}"
    );
    assert!(
        text.ends_with("run again with --update.\n") && project.read("out/a.diff.png").is_some(),
        "{text}"
    );
    assert_eq!(project.check(r"fixtures --ignore x --ignore \d\.\d\d").0, 0);
}

#[test]
fn flags_choose_the_printers_over_the_folders_settings() {
    let project = Project::new();
    project.write("fixtures/a.bin", b"\xb0\xa8\n");
    project.write(
        "fixtures/tallyroll.toml",
        "printers = 'se-20'\nmultibyte = 'euc-kr'",
    );
    assert_eq!(
        project
            .check("fixtures --snapshots gold --update -p generic-58,generic-80")
            .0,
        0
    );
    assert!(
        project.read("gold/a.generic-58.png").is_some() && project.read("gold/a.png").is_none()
    );
    assert!(
        project
            .read("gold/a.generic-80.golden.json")
            .unwrap()
            .contains('감')
    );
    assert_eq!(
        project
            .check("fixtures --snapshots gold -p generic-58,generic-80 --multibyte gb18030")
            .0,
        1
    );
}

#[test]
fn mistakes_and_limits_give_status_2() {
    let project = Project::with_golden("Tea\nCake\n");
    let mistakes = [
        ("absent", "absent: cannot read it"),
        ("-", "save standard input as a file"),
        ("fixtures --ignore (", "cannot ignore '('"),
        ("fixtures -p none", "no printer is called"),
        ("fixtures --input hex", "ERROR fixtures/a.bin: line 1"),
        ("fixtures --max-paper 0.004", "limit-exceeded"),
        ("fixtures --junit fixtures", "fixtures: cannot write it"),
        ("fixtures --report snapshots/a.png", "this is no report"),
    ];
    for (arguments, expected) in mistakes {
        let (status, text) = project.check(arguments);
        assert!(
            status == 2 && text.contains(expected),
            "{arguments}: {status}, {text}"
        );
    }
    assert_eq!(project.check("fixtures").0, 0);
}

#[test]
fn warnings_fail_only_when_denied() {
    let project = Project::with_golden("Tea\nunprinted");
    assert_eq!(
        [
            project.check("fixtures").0,
            project.check("fixtures --deny-warnings").0
        ],
        [0, 1]
    );
}

#[test]
fn reports_are_written_and_never_taken_for_captures() {
    let project = Project::with_golden("Tea\n");
    project.write("fixtures/a.bin", "<b>\n");
    for _ in 0..2 {
        let (status, text) = project.check("fixtures --junit fixtures/r.xml --report out/r.html");
        assert!(
            status == 1 && text.contains("\n0 passed, 1 failed\n"),
            "{text}"
        );
    }
    assert!(
        project
            .read("fixtures/r.xml")
            .unwrap()
            .contains("+ &lt;b&gt;")
    );
    assert!(
        project
            .read("out/r.html")
            .unwrap()
            .contains("data:image/png;base64,")
    );
    assert!(
        project
            .check("fixtures/a.bin --junit -")
            .1
            .ends_with("</testsuites>\n")
    );
}

#[test]
fn github_gets_annotations_and_a_terminal_colours() {
    let project = Project::with_golden("Tea\n");
    project.write("fixtures/a.bin", "Cake\n");
    assert!(!project.check("fixtures").1.contains(['\x1b', '%']));
    let (_, text) = run(project.command("fixtures").env("GITHUB_ACTIONS", "true"));
    assert!(text.starts_with("::error file=fixtures/a.bin,"), "{text}");
    assert!(
        run(project.command("fixtures").env("CLICOLOR_FORCE", "1"))
            .1
            .contains("\x1b[32m+ Cake\x1b[0m")
    );
}

#[test]
fn a_closed_pipe_does_not_hide_a_failure() {
    let project = Project::with_golden("Tea\n");
    project.write("fixtures/a.bin", "Cake\n");
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(
        run(project.command("fixtures").stdout(Stdio::from(writer))),
        (1, String::new())
    );
}

#[test]
fn a_subfolder_never_takes_the_golden_of_its_parent() {
    let project = Project::with_golden("Tea\n");
    fs::create_dir(project.0.path().join("fixtures/refunds")).unwrap();
    project.write("fixtures/refunds/a.bin", "Refund\n");
    let (status, text) = project.check("fixtures/refunds --update");
    assert!(
        status == 0 && text.contains("wrote snapshots/refunds/a.png"),
        "{text}"
    );
    assert_eq!(
        project.check("fixtures"),
        (0, "2 passed, 0 failed\n".to_owned())
    );
}

#[test]
fn a_report_that_would_replace_a_capture_stops_the_run() {
    let project = Project::new();
    project.write("fixtures/a.hex", "1B 40 41 0A");
    project.write("fixtures/b.hex", "1B 40 42 0A");
    for flag in ["--junit", "--report"] {
        let (status, text) =
            project.check(&format!("--update {flag} fixtures/a.hex fixtures/b.hex"));
        assert!(
            status == 2 && text.contains("a.hex: this is no report"),
            "{text}"
        );
    }
    assert_eq!(project.read("fixtures/a.hex").unwrap(), "1B 40 41 0A");
    assert_eq!(project.read("snapshots/b.png"), None);
}

#[test]
fn a_fault_of_the_file_itself_is_denied_as_in_lint() {
    let project = Project::new();
    let job = "\x1b@Tea\n\x1dV\x00"
        .encode_utf16()
        .flat_map(u16::to_le_bytes);
    project.write("fixtures/a.bin", job.collect::<Vec<u8>>());
    assert_eq!(project.check("fixtures --update").0, 0);
    let (status, text) = project.check("fixtures --deny-warnings");
    assert!(status == 1 && text.contains("looks-like-utf16"), "{text}");
}

#[test]
fn masks_and_the_typeface_are_flags() {
    let project = Project::with_golden("Tea 2.00\n");
    assert_eq!(project.check("fixtures --typeface receipt").0, 1);
    project.write("fixtures/a.bin", "Tea 3.00\n");
    assert_eq!(
        project.check("fixtures --mask 1x1+0+0 --mask 12x30+48-0").0,
        0
    );
    assert_eq!(project.check("fixtures --mask 576x30+0+0").0, 2);
    assert_eq!(project.check("fixtures --mask 12x30").0, 2);
}

#[test]
fn standard_input_is_checked_against_a_named_golden() {
    let project = Project::with_golden("Tea\n");
    let check = |job: &str, flags: &str| {
        project.write("job", job);
        let input = fs::File::open(project.0.path().join("job")).unwrap();
        run(project.command(&format!("- --name {flags}")).stdin(input))
    };
    assert_eq!(check("Tea\n", "a").0, 0);
    let (status, text) = check("Cake\n", "a --runner node");
    assert!(
        status == 1 && text.ends_with("TALLYROLL_UPDATE=1.\n"),
        "{text}"
    );
    assert_eq!(check("Cake\n", "till/b --update").0, 0);
    assert!(project.read("snapshots/till/b.png").is_some());
}

#[test]
fn a_test_suite_is_told_of_the_variable() {
    let project = Project::with_golden("Tea\n");
    project.write("fixtures/a.bin", "Cake\n");
    assert!(!project.check("fixtures").1.contains("TALLYROLL_UPDATE"));
    let (_, text) = run(project
        .command("fixtures")
        .env("PYTEST_CURRENT_TEST", "test_sale"));
    assert!(text.contains("TALLYROLL_UPDATE=1"), "{text}");
}
