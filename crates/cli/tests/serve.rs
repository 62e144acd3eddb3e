//! `tallyroll serve` as a process: its addresses, signals and exit status. The server's own tests cover the rest.
#![cfg(unix)]

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Stdio};

const PROGRAM: &str = env!("CARGO_BIN_EXE_tallyroll");
const ON_FREE_PORTS: [&str; 5] = ["serve", "--listen", "127.0.0.1:0", "--web", "0"];

struct Serving {
    child: Child,
    printer: String,
    web: String,
}

impl Serving {
    fn start(folder: &Path, options: &[&str]) -> Serving {
        Serving::run(
            Command::new(PROGRAM)
                .args(ON_FREE_PORTS)
                .args(options)
                .current_dir(folder),
        )
    }

    fn run(command: &mut Command) -> Serving {
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        let mut address = || {
            lines
                .next()
                .unwrap()
                .unwrap()
                .split_whitespace()
                .nth(1)
                .unwrap()
                .to_owned()
        };
        Serving {
            child,
            printer: address(),
            web: address().strip_prefix("http://").unwrap().to_owned(),
        }
    }

    fn print(&self, bytes: &[u8]) {
        exchange(&self.printer, bytes);
    }

    fn jobs(&self) -> String {
        exchange(
            &self.web,
            b"GET /api/jobs HTTP/1.1\r\nHost: localhost\r\n\r\n",
        )
    }

    /// Returns the exit status and the messages.
    fn stop(mut self, signal: &str) -> (Option<i32>, String) {
        let kill = format!("kill -s {signal} {}", self.child.id());
        assert!(
            Command::new("sh")
                .args(["-c", &kill])
                .status()
                .unwrap()
                .success()
        );
        let mut messages = String::new();
        self.child
            .stderr
            .take()
            .unwrap()
            .read_to_string(&mut messages)
            .unwrap();
        (self.child.wait().unwrap().code(), messages)
    }
}

impl Drop for Serving {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn exchange(address: &str, bytes: &[u8]) -> String {
    let (mut stream, mut answer) = (TcpStream::connect(address).unwrap(), String::new());
    stream.write_all(bytes).unwrap();
    stream.shutdown(Shutdown::Write).unwrap();
    stream.read_to_string(&mut answer).unwrap();
    answer
}

#[test]
fn ctrl_c_and_sigterm_finish_the_job_in_hand() {
    for signal in ["INT", "TERM"] {
        let folder = tempfile::tempdir().unwrap();
        let serving = Serving::start(folder.path(), &["--spool", "jobs", "--serial", "port"]);
        let mut open = TcpStream::connect(&serving.printer).unwrap();
        open.write_all(b"No cut yet\n").unwrap();
        assert_eq!(serving.stop(signal), (Some(0), String::new()));
        assert_eq!(
            fs::read(folder.path().join("jobs/000001.bin")).unwrap(),
            b"No cut yet\n"
        );
        assert!(!folder.path().join("port").is_symlink());
    }
}

#[test]
fn jobs_and_nv_memory_survive_a_kill() {
    let folder = tempfile::tempdir().unwrap();
    let options = [
        "--spool",
        "jobs",
        "--nv",
        "nv",
        "--serial",
        "port",
        "--printer",
        "generic-58",
    ];
    let serving = Serving::start(folder.path(), &options);
    serving.print(
        &[
            b"\x1cq\x01\x01\x00\x01\x00".as_slice(),
            &[0xFF; 8],
            b"Stored\n",
        ]
        .concat(),
    );
    assert_eq!(serving.stop("KILL").0, None);

    let serving = Serving::start(folder.path(), &options);
    serving.print(b"\x1cp\x01\x00");
    let jobs = serving.jobs();
    assert!(
        jobs.contains(r#""text":"Stored\n""#)
            && jobs.contains(r#""000002.png","width":384,"height":8"#),
        "{jobs}"
    );
}

#[test]
fn a_spool_that_takes_no_more_is_reported_and_fails_the_run() {
    let folder = tempfile::tempdir().unwrap();
    let mut limited = Command::new("sh");
    limited
        .args(["-c", r#"ulimit -f 8 && exec "$@""#, "sh", PROGRAM])
        .args(ON_FREE_PORTS)
        .args(["--spool", "jobs"]);
    let serving = Serving::run(limited.current_dir(folder.path()));
    serving.print(&b"Too large\n".repeat(1000));
    serving.print(b"Small\n");
    let jobs = serving.jobs();
    assert!(
        jobs.contains("Small") && !jobs.contains("Too large"),
        "{jobs}"
    );
    let (status, messages) = serving.stop("TERM");
    assert_eq!(status, Some(2));
    assert!(
        messages.contains("jobs: cannot write to the spool")
            && messages.contains("1 job could not"),
        "{messages}"
    );
}

#[test]
fn deny_warnings_sets_the_exit_status() {
    for (job, status) in [("Fine\n", 0), ("No line feed", 1)] {
        let serving = Serving::start(Path::new("."), &["--deny-warnings"]);
        serving.print(job.as_bytes());
        assert_eq!(serving.stop("INT").0, Some(status));
    }
}

#[test]
fn listening_beyond_loopback_is_warned_of() {
    let (_, messages) = Serving::start(Path::new("."), &["--status-port", "0.0.0.0:0"]).stop("INT");
    assert!(
        messages.starts_with("warning: --status-port is not on loopback"),
        "{messages}"
    );
}

#[test]
fn a_bad_address_or_a_port_in_use_is_a_usage_error() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    for (address, cause) in [
        (&*taken.local_addr().unwrap().to_string(), "already in use"),
        ("99999", "not an address"),
    ] {
        let output = Command::new(PROGRAM)
            .args(["serve", "--web", "0", "--listen", address])
            .output()
            .unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(
            [address, cause, "--listen"]
                .iter()
                .all(|part| message.contains(part)),
            "{message}"
        );
    }
}

#[test]
fn the_lpd_line_follows_the_others() {
    let folder = tempfile::tempdir().unwrap();
    let mut child = Command::new(PROGRAM)
        .args(ON_FREE_PORTS)
        .args(["--lpd", "0", "--status-port", "0", "--serial", "port"])
        .current_dir(folder.path())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let lines = BufReader::new(child.stdout.take().unwrap()).lines();
    let first_word = |line: String| line.split(' ').next().unwrap().to_owned();
    let words: Vec<_> = lines
        .take(5)
        .map(|line| first_word(line.unwrap()))
        .collect();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(words, ["printer", "page", "status", "serial", "lpd"]);
}

#[test]
fn a_longer_idle_time_keeps_a_slow_receipt_whole() {
    let serving = Serving::start(Path::new("."), &["--idle", "60"]);
    let mut stream = TcpStream::connect(&serving.printer).unwrap();
    stream.write_all(b"Before\n").unwrap();
    std::thread::sleep(std::time::Duration::from_millis(2300));
    stream.write_all(b"After\n").unwrap();
    stream.shutdown(Shutdown::Write).unwrap();
    stream.read_to_end(&mut Vec::new()).unwrap();
    assert!(serving.jobs().contains(r#""text":"Before\nAfter\n""#));
}

#[test]
fn a_bad_idle_time_or_origin_is_a_usage_error() {
    for (option, advice) in [
        ("--idle=0", "above 0"),
        ("--idle=-1", "above 0"),
        ("--idle=NaN", "above 0"),
        ("--allow-origin=localhost:8069", "http://localhost:8069"),
    ] {
        let output = Command::new(PROGRAM)
            .args(ON_FREE_PORTS)
            .arg(option)
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8(output.stderr).unwrap().contains(advice));
    }
}

#[test]
fn warnings_reach_standard_error_and_an_unread_pipe_does_not_stop_the_printer() {
    let serving = Serving::start(Path::new("."), &[]);
    // Each refusal writes a line of over 100 bytes, and a pipe holds 64 KiB.
    for port in 1..=700 {
        let request = format!(
            "POST /api/jobs HTTP/1.1\r\nHost: localhost\r\nOrigin: http://localhost:{port}\r\n\r\n"
        );
        assert!(exchange(&serving.web, request.as_bytes()).starts_with("HTTP/1.1 403"));
    }
    let (status, messages) = serving.stop("INT");
    assert_eq!(status, Some(0));
    assert!(messages.contains("--allow-origin http://localhost:700\n"));
}
