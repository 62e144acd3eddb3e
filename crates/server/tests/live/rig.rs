//! A server on free loopback ports, and plain clients for it.

use std::io::{Read, Write};
use std::net::{Shutdown, SocketAddr, TcpStream};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use serde_json::Value;
use tallyroll::{Model, render};
use tallyroll_server::{Config, Limits, Observer, Server};

pub const CUT: &[u8] = b"\x1dVB\x00";
pub const STATUS: &[u8] = b"\x10\x04\x01";
pub const READY: u8 = 0x16;
pub const OFFLINE: u8 = 0x1E;
const PATIENCE: Duration = Duration::from_secs(20);

pub struct Rig {
    pub server: Server,
    troubles: Troubles,
}

#[derive(Clone, Default)]
struct Troubles(Arc<Mutex<Vec<String>>>);

impl Observer for Troubles {
    fn trouble(&self, message: &str) {
        self.0.lock().unwrap().push(message.to_owned());
    }
}

pub struct Answer {
    pub status: u16,
    pub head: String,
    pub body: Vec<u8>,
}

impl Answer {
    pub fn header(&self, name: &str) -> Option<&str> {
        let mut headers = self.head.lines().filter_map(|line| line.split_once(": "));
        let (_, value) = headers.find(|(found, _)| found.eq_ignore_ascii_case(name))?;
        Some(value)
    }

    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap()
    }
}

pub fn config() -> Config {
    let free = "127.0.0.1:0".parse().unwrap();
    Config {
        listen: free,
        web: free,
        ..Config::default()
    }
}

impl Rig {
    pub fn new() -> Rig {
        Rig::with(config())
    }

    pub fn limited(limits: Limits) -> Rig {
        Rig::with(Config { limits, ..config() })
    }

    /// A printer that ends an uncut job after a short silence.
    pub fn impatient() -> Rig {
        Rig::limited(Limits {
            idle: Duration::from_millis(150),
            ..Limits::default()
        })
    }

    pub fn with(config: Config) -> Rig {
        let troubles = Troubles::default();
        Rig {
            server: Server::start(Config {
                observer: Box::new(troubles.clone()),
                ..config
            })
            .unwrap(),
            troubles,
        }
    }

    pub fn connect(&self) -> TcpStream {
        connect(self.server.addresses().printer)
    }

    /// Sends a job, waits for the printer to hang up, and returns its replies.
    pub fn print(&self, bytes: &[u8]) -> Vec<u8> {
        exchange(self.connect(), bytes)
    }

    pub fn raw_http(&self, request: &[u8]) -> Answer {
        let answer = exchange(connect(self.server.addresses().web), request);
        let end = answer
            .windows(4)
            .position(|four| four == b"\r\n\r\n")
            .unwrap();
        let head = String::from_utf8(answer[..end].to_vec()).unwrap();
        Answer {
            status: head[9..12].parse().unwrap(),
            head,
            body: answer[end + 4..].to_vec(),
        }
    }

    pub fn http(&self, method: &str, path: &str, body: &[u8]) -> Answer {
        self.http_with(method, path, &[], body)
    }

    pub fn http_with(&self, method: &str, path: &str, headers: &[&str], body: &[u8]) -> Answer {
        let headers: String = headers.iter().map(|line| format!("{line}\r\n")).collect();
        let head = format!(
            "{method} {path} HTTP/1.1\r\nHost: localhost\r\n{headers}Content-Length: {}\r\n\r\n",
            body.len()
        );
        self.raw_http(&[head.as_bytes(), body].concat())
    }

    pub fn get(&self, path: &str) -> Answer {
        self.http("GET", path, b"")
    }

    pub fn set(&self, sensor: &str, value: &str) {
        let answer = self.http(
            "PUT",
            "/api/state",
            format!(r#"{{"{sensor}": "{value}"}}"#).as_bytes(),
        );
        assert_eq!(answer.json()[sensor], value);
    }

    pub fn put_state(&self, state: Value) -> Value {
        let body = state.to_string();
        self.http("PUT", "/api/state", body.as_bytes()).json()
    }

    /// One of a job's files.
    pub fn file(&self, id: u64, extension: &str) -> Vec<u8> {
        self.get(&format!("/api/jobs/{id}.{extension}")).body
    }

    /// The trouble that the page shows.
    pub fn trouble(&self) -> String {
        let feed = self.get("/page/feed").json();
        feed["news"]["trouble"]
            .as_str()
            .unwrap_or_default()
            .to_owned()
    }

    pub fn jobs(&self) -> Vec<Value> {
        self.get("/api/jobs").json().as_array().unwrap().clone()
    }

    pub fn texts(&self) -> Vec<String> {
        self.jobs()
            .iter()
            .map(|job| job["text"].as_str().unwrap().trim_end().to_owned())
            .collect()
    }

    /// Waits for a job to be listed.
    pub fn job(&self, id: u64) -> Value {
        let job = self
            .get(&format!("/api/jobs?after={}&wait=20", id - 1))
            .json()[0]
            .clone();
        assert_eq!(job["id"], id);
        job
    }

    pub fn wait_for_trouble(&self, part: &str) {
        eventually(|| {
            self.troubles
                .0
                .lock()
                .unwrap()
                .iter()
                .any(|message| message.contains(part))
        });
    }

    /// The bytes that the offline printer holds.
    pub fn held(&self) -> u64 {
        self.get("/page/feed").json()["news"]["held"]
            .as_u64()
            .unwrap()
    }
}

pub fn connect(address: SocketAddr) -> TcpStream {
    let stream = TcpStream::connect(address).unwrap();
    stream.set_read_timeout(Some(PATIENCE)).unwrap();
    stream.set_nodelay(true).unwrap();
    stream
}

pub fn exchange(mut stream: TcpStream, bytes: &[u8]) -> Vec<u8> {
    stream.write_all(bytes).unwrap();
    stream.shutdown(Shutdown::Write).unwrap();
    let mut answer = Vec::new();
    stream.read_to_end(&mut answer).unwrap();
    answer
}

pub fn ask<const N: usize>(line: &mut (impl Read + Write), request: &[u8]) -> [u8; N] {
    line.write_all(request).unwrap();
    let mut reply = [0; N];
    line.read_exact(&mut reply).unwrap();
    reply
}

pub fn picture_of(bytes: &[u8]) -> Vec<u8> {
    render(bytes, &Model::default()).pictures[0].to_png()
}

pub fn receipt(text: &str) -> Vec<u8> {
    [text.as_bytes(), b"\n", CUT].concat()
}

/// A blank raster image, 64 bytes to the row.
pub fn image(rows: u16) -> Vec<u8> {
    [
        b"\x1dv0\x00\x40\x00".as_slice(),
        &rows.to_le_bytes(),
        &vec![0; 64 * usize::from(rows)],
    ]
    .concat()
}

pub fn codes(job: &Value) -> Vec<&str> {
    job["diagnostics"]
        .as_array()
        .unwrap()
        .iter()
        .map(|diagnostic| diagnostic["code"].as_str().unwrap())
        .collect()
}

#[track_caller]
pub fn eventually(mut done: impl FnMut() -> bool) {
    let started = Instant::now();
    while !done() {
        assert!(started.elapsed() < PATIENCE, "it never happened");
        std::thread::sleep(Duration::from_millis(5));
    }
}
