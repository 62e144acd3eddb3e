//! `tallyroll scan`, on what client libraries send.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use tallyroll::Model;

/// The exit status, standard output and standard error.
fn scan(input: &[u8], flags: &[&str]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tallyroll"));
    command.args(["scan", "-"]).args(flags).env("NO_COLOR", "1");
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!(
        "{}/../../fixtures/clients/{name}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

fn png(job: &[u8]) -> Vec<u8> {
    tallyroll::render(job, &Model::default()).pictures[0].to_png()
}

fn contents(input: &[u8]) -> Vec<String> {
    let report: Value = serde_json::from_str(&scan(input, &["--json"]).1).unwrap();
    let line = |symbol: &Value| {
        format!(
            "{} {}",
            symbol["kind"].as_str().unwrap(),
            symbol["data"].as_str().unwrap()
        )
    };
    report["symbols"]
        .as_array()
        .unwrap()
        .iter()
        .map(line)
        .collect()
}

/// Centred, with modules of 3 dots and a height of 64.
const EAN_13: &[u8] = b"\x1ba\x01\x1dw\x03\x1dh\x40\x1dkC\x0c400638133393";

#[test]
fn gives_the_kind_the_place_and_the_data() {
    for input in [EAN_13, &png(EAN_13)] {
        assert_eq!(
            scan(input, &[]),
            (
                0,
                "ean13  285x64+145+0  4006381333931\n".to_owned(),
                String::new()
            )
        );
        let symbol = json!({"kind": "ean13", "data": "4006381333931", "box": [145, 0, 285, 64]});
        let expected = json!({"version": 1, "capture": "-", "symbols": [symbol], "unread": []});
        assert_eq!(
            serde_json::from_str::<Value>(&scan(input, &["--json"]).1).unwrap(),
            expected
        );
    }
}

#[test]
fn reads_what_the_clients_were_asked_to_print() {
    let jobs: [(&str, &[&str]); 4] = [
        (
            "py-gs1.bin",
            &[
                "databar-limited (01)12047192830553",
                "databar (01)02018473629510",
                "databar (01)02039581726403",
                "databar-expanded (01)92018473629506(3103)000750",
                "gs1-128 (01)02051627384903(10)42",
            ],
        ),
        (
            "rl-ruled.bin",
            &[
                "ean13 2082736450197",
                "code128 HD20310458",
                "qr https://hollowpine.example/9",
            ],
        ),
        (
            "rio-pagemode.bin",
            &["code128 SC4F11", "qr STARLING-4-F-11"],
        ),
        (
            "rpe-symbols.bin",
            &[
                "pdf417 Locker 6, code 40417, hold three days",
                "qr LOCKER-6-40417",
                "databar (01)02064839201753",
                "gs1-128 (01)02077193054620",
                "codabar B40417C",
                "code93 PL6-40417",
            ],
        ),
    ];
    for (name, expected) in jobs {
        for input in [fixture(name), png(&fixture(name))] {
            // A truncated DataBar has the same bars as a tall one.
            let mut found: Vec<_> = contents(&input)
                .iter()
                .map(|line| line.replace("-truncated", ""))
                .collect();
            let mut expected = expected.to_vec();
            found.sort();
            expected.sort();
            assert_eq!(found, expected, "{name}");
        }
    }
}

#[test]
fn says_what_it_could_not_read() {
    let (status, _, messages) = scan(b"\x1dkG\x03A1B", &[]);
    assert!(
        status == 0 && messages.contains("the codabar at"),
        "{messages}"
    );
    assert_eq!(
        scan(b"Only text\n", &[]),
        (0, String::new(), "-: no symbol was found\n".to_owned())
    );

    let (status, _, messages) = scan(&png(EAN_13)[..60], &[]);
    assert!(
        status == 2 && messages.contains("not a readable PNG"),
        "{messages}"
    );
}

#[test]
fn data_cannot_steer_the_terminal() {
    let (_, text, _) = scan(b"\x1dw\x02\x1dkI\x06{A\x1b[2J", &[]);
    assert!(text.ends_with("\\u{1b}[2J\n"), "{text}");
}
