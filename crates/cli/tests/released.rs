//! The program keeps the interface of the release 07c5d21, and serves a spool that it wrote.
//!
//! The stored files are in `crates/promises`. These tests use only what a user can see: arguments,
//! output and HTTP. If one fails, change the product and not the test.

use std::collections::BTreeSet;
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

const PROGRAM: &str = env!("CARGO_BIN_EXE_tallyroll");

/// A job that fills every list of a report.
const FULL_JOB: &[&[u8]] = &[
    b"Tea\n",
    b"\x1ba\x09",         // A justification that is out of range.
    b"\x1ba\x01",         // Centre.
    b"\x1dkE\x04AB12",    // A barcode.
    b"\x1bp\x00\x19\xfa", // A drawer pulse.
    b"\x10\x04\x01",      // A status request.
    b"\x1dVB\x00",        // A cut.
];

fn stored(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../promises/releases/07c5d21")
        .join(path)
}

fn json(bytes: &[u8]) -> Value {
    serde_json::from_slice(bytes).unwrap()
}

/// One of the lists in the release's `interface.json`.
fn released(list: &str) -> Vec<String> {
    let interface = json(&fs::read(stored("interface.json")).unwrap());
    serde_json::from_value(interface[list].clone()).unwrap()
}

/// Runs the program in a new folder that holds [`FULL_JOB`] as `job.bin`.
fn run(arguments: &[&str]) -> Output {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("job.bin"), FULL_JOB.concat()).unwrap();
    let mut command = Command::new(PROGRAM);
    command.args(arguments).current_dir(&folder);
    command.env_remove("TALLYROLL_UPDATE").output().unwrap()
}

/// Asserts that each entry of a released list is a whole word of the program's output.
#[track_caller]
fn assert_mentions(arguments: &[&str], list: &str) {
    let output = String::from_utf8(run(arguments).stdout).unwrap();
    let words: BTreeSet<&str> = output
        .split(|letter: char| !letter.is_alphanumeric() && letter != '-')
        .collect();
    for entry in released(list) {
        assert!(words.contains(entry.as_str()), "{list}: {entry} is gone");
    }
}

/// Lists the fields of `value` as `interface.json` does: `.symbols` for an array, and
/// `.symbols.kind:str` for a string in one of its objects.
fn collect_fields(value: &Value, path: &str, fields: &mut BTreeSet<String>) {
    let suffix = match value {
        Value::Object(members) => {
            for (name, member) in members {
                collect_fields(member, &format!("{path}.{name}"), fields);
            }
            return;
        }
        Value::Array(items) => {
            for item in items {
                collect_fields(item, path, fields);
            }
            ""
        }
        Value::String(_) => ":str",
        Value::Bool(_) => ":bool",
        Value::Number(number) if number.is_f64() => ":float",
        Value::Number(_) => ":int",
        Value::Null => ":null",
    };
    fields.insert(format!("{path}{suffix}"));
}

#[track_caller]
fn assert_has_fields(value: &Value, list: &str) {
    let mut fields = BTreeSet::new();
    collect_fields(value, "", &mut fields);
    for field in released(list) {
        assert!(fields.contains(&field), "{list}: {field} is not in {value}");
    }
}

/// Asserts that `now` says all that `before` did. Its objects may have more fields.
#[track_caller]
fn assert_keeps(now: &Value, before: &Value) {
    match before {
        Value::Object(members) => {
            for (name, member) in members {
                assert_keeps(&now[name], member);
            }
        }
        Value::Array(items) => {
            assert_eq!(now.as_array().map(Vec::len), Some(items.len()), "{now}");
            for (index, item) in items.iter().enumerate() {
                assert_keeps(&now[index], item);
            }
        }
        _ => assert_eq!(now, before),
    }
}

/// `tallyroll serve` on free ports, with a copy of the released spool.
struct Server {
    process: Child,
    address: String,
    /// Kept open, so that the server can go on writing to it.
    _output: BufReader<ChildStdout>,
    _spool: TempDir,
}

impl Server {
    fn start() -> Server {
        let spool = tempfile::tempdir().unwrap();
        for file in fs::read_dir(stored("spool")).unwrap() {
            let file = file.unwrap();
            fs::copy(file.path(), spool.path().join(file.file_name())).unwrap();
        }
        let mut process = Command::new(PROGRAM)
            .args(["serve", "--listen", "127.0.0.1:0", "--web", "0", "--spool"])
            .arg(spool.path())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut output = BufReader::new(process.stdout.take().unwrap());
        // The first line has the printer's address, and the second has the web page's.
        let second_line = output.by_ref().lines().nth(1).unwrap().unwrap();
        let url = second_line.split_whitespace().nth(1).unwrap();
        let address = url.strip_prefix("http://").unwrap().to_owned();
        Server {
            process,
            address,
            _output: output,
            _spool: spool,
        }
    }

    /// Makes a request that must succeed, and returns the body of the answer.
    fn request(&self, method: &str, path: &str, body: &[u8]) -> Vec<u8> {
        let length = body.len();
        let head = format!(
            "{method} {path} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\
             Content-Length: {length}\r\n\r\n"
        );
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.write_all(&[head.as_bytes(), body].concat()).unwrap();
        let mut answer = Vec::new();
        stream.read_to_end(&mut answer).unwrap();
        let shown = String::from_utf8_lossy(&answer);
        assert!(shown.starts_with("HTTP/1.1 2"), "{method} {path}: {shown}");
        let blank_line = b"\r\n\r\n";
        let head_length = answer
            .windows(blank_line.len())
            .position(|bytes| bytes == blank_line)
            .unwrap();
        answer.split_off(head_length + blank_line.len())
    }

    fn get(&self, path: &str) -> Vec<u8> {
        self.request("GET", path, b"")
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

#[test]
fn every_printer_is_still_listed() {
    assert_mentions(&["printers"], "printers");
}

#[test]
fn every_command_keeps_its_flags() {
    for command in ["render", "text", "dump", "lint", "scan", "check", "serve"] {
        assert_mentions(&[command, "--help"], &format!("{command} flags"));
    }
}

#[test]
fn every_command_keeps_its_json_fields() {
    for command in ["render", "dump", "lint", "scan"] {
        let output = run(&[command, "job.bin", "--json"]);
        assert_has_fields(&json(&output.stdout), &format!("{command} json"));
    }
}

#[test]
fn exit_statuses_keep_their_meanings() {
    let status = |arguments: &[&str]| run(arguments).status.code();
    assert_eq!(status(&["text", "job.bin"]), Some(0));
    assert_eq!(status(&["text", "job.bin", "--deny-warnings"]), Some(1));
    assert_eq!(status(&["check", "job.bin", "--snapshots", "."]), Some(1));
    assert_eq!(status(&["text", "missing.bin"]), Some(2));
    assert_eq!(status(&["text", "--no-such-flag"]), Some(2));
}

#[test]
fn every_job_of_the_spool_is_listed_and_served() {
    let server = Server::start();
    let listed = json(&server.get("/api/jobs"));
    assert_eq!(listed.as_array().unwrap().len(), 2);
    for (index, id) in [1, 2].into_iter().enumerate() {
        let file = |extension| fs::read(stored(&format!("spool/{id:06}.{extension}"))).unwrap();
        let served = |extension| server.get(&format!("/api/jobs/{id}.{extension}"));
        assert_keeps(&listed[index], &json(&file("json")));
        assert_keeps(&json(&served("json")), &json(&file("json")));
        assert_eq!(served("bin"), file("bin"));
        assert_eq!(served("png"), file("png"));
    }
}

#[test]
fn the_api_keeps_its_routes_and_fields() {
    let server = Server::start();
    let reports = json(&server.request("POST", "/api/jobs", &FULL_JOB.concat()));
    assert_has_fields(&reports, "api job");
    assert_eq!(reports[0]["id"], 3, "ids go on from those of the spool");
    assert_eq!(json(&server.get("/api/jobs?after=2&wait=60"))[0]["id"], 3);

    assert_has_fields(&json(&server.get("/api/state")), "api state");
    let state = json(&server.request("PUT", "/api/state", br#"{"paper": "out"}"#));
    assert_eq!(state["paper"], "out");

    server.request("DELETE", "/api/jobs", b"");
    assert_eq!(json(&server.get("/api/jobs")), json(b"[]"));
}
