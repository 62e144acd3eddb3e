//! Reads the line printer protocol of RFC 1179. It does no I/O, so it can be fuzzed.
//!
//! A client names a queue, and then sends a control file and data files in either order. Each is
//! announced by a line with its size and name, and ends with a zero byte. The server acknowledges
//! every step. A job is ready once its control file and the data files named in it have all come.

use std::mem;

use super::job::{ControlFile, DataFile, Files, Job, Loss};

/// The longest command line. Real ones have a few dozen bytes.
const LONGEST_LINE: usize = 1024;
const LARGEST_CONTROL_FILE: u64 = 64 << 10;
/// The most data files that may be waiting for their control file.
const MOST_DATA_FILES: usize = 256;
/// A client that streams announces a size that no file will reach, and then closes the connection
/// at the end. Windows does so unless "LPR byte counting" is on, and CUPS with `mode=stream`.
const SMALLEST_STREAM_SIZE: u64 = i32::MAX as u64;

/// What the server must do next.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Action {
    /// Send a zero byte.
    Acknowledge,
    /// Print this job.
    Print(Job),
    /// Send the state of the queue as text, and close.
    DescribeQueue,
    /// Close, because the command needs no answer.
    Close,
    /// Send a byte other than zero and close, for this reason.
    Refuse(&'static str),
}

/// One connection's place in the protocol.
pub struct Reader {
    stage: Stage,
    line: Vec<u8>,
    files: Files,
    /// The most bytes of data that may be waiting to print.
    limit: usize,
}

enum Stage {
    Command,
    Subcommand,
    File(Incoming),
    Closed,
}

struct Incoming {
    /// The name of a data file, or `None` for a control file.
    name: Option<Vec<u8>>,
    bytes: Vec<u8>,
    /// The bytes still to come, or `None` if the file ends with the connection.
    left: Option<u64>,
    /// How many bytes may be kept.
    room: usize,
    overflowed: bool,
}

impl Reader {
    /// A reader that keeps at most `limit` bytes of data.
    pub fn new(limit: usize) -> Reader {
        Reader {
            stage: Stage::Command,
            line: Vec::new(),
            files: Files::default(),
            limit,
        }
    }

    /// Takes the next bytes from the client. How they are divided makes no difference.
    pub fn receive(&mut self, mut bytes: &[u8]) -> Vec<Action> {
        let mut actions = Vec::new();
        while let [byte, rest @ ..] = bytes {
            match &mut self.stage {
                Stage::Closed => break,
                // This is the zero byte that follows a file.
                Stage::File(file) if file.left == Some(0) => {
                    if *byte == 0 {
                        self.end_file();
                        actions.extend(self.files.take_ready().into_iter().map(Action::Print));
                        actions.push(Action::Acknowledge);
                    } else {
                        file.left = Some(1);
                        actions.extend(self.finish().into_iter().map(Action::Print));
                        actions.push(Action::Refuse("a file is longer than its announced size"));
                    }
                    bytes = rest;
                }
                Stage::File(file) => bytes = file.take_from(bytes),
                Stage::Command | Stage::Subcommand => {
                    actions.extend(self.add_to_line(*byte));
                    bytes = rest;
                }
            }
        }
        actions
    }

    /// Ends the connection. Returns the data that came and was not printed yet, so none is lost.
    pub fn finish(&mut self) -> Vec<Job> {
        self.end_file();
        self.stage = Stage::Closed;
        mem::take(&mut self.files).take_all()
    }

    /// Whether part of a job has come.
    pub fn has_a_job(&self) -> bool {
        matches!(self.stage, Stage::File(_)) || !self.files.is_empty()
    }

    fn add_to_line(&mut self, byte: u8) -> Option<Action> {
        let is_command = matches!(self.stage, Stage::Command);
        match byte {
            1..=5 if self.line.is_empty() => self.line.push(byte),
            // Some clients send one more zero byte after a file.
            0 if self.line.is_empty() && !is_command => {}
            _ if self.line.is_empty() => {
                return Some(self.close(Action::Refuse(
                    "it is not an LPD command; raw printer data belongs on the port of --listen",
                )));
            }
            b'\n' => {
                let line = mem::take(&mut self.line);
                return Some(if is_command {
                    self.command(line[0])
                } else {
                    self.subcommand(line[0], &line[1..])
                });
            }
            _ if self.line.len() == LONGEST_LINE => {
                return Some(self.close(Action::Refuse("a command line has no end")));
            }
            _ => self.line.push(byte),
        }
        None
    }

    /// Every queue name is accepted, so only the command's number matters.
    fn command(&mut self, number: u8) -> Action {
        const RECEIVE_JOB: u8 = 2;
        const SHORT_QUEUE_STATE: u8 = 3;
        const LONG_QUEUE_STATE: u8 = 4;
        match number {
            RECEIVE_JOB => {
                self.stage = Stage::Subcommand;
                Action::Acknowledge
            }
            SHORT_QUEUE_STATE | LONG_QUEUE_STATE => self.close(Action::DescribeQueue),
            // The others start the queue or remove jobs from it. Jobs never wait in this one.
            _ => self.close(Action::Close),
        }
    }

    fn subcommand(&mut self, number: u8, operands: &[u8]) -> Action {
        const ABORT_JOB: u8 = 1;
        const CONTROL_FILE: u8 = 2;
        const DATA_FILE: u8 = 3;
        if number == ABORT_JOB {
            self.files = Files::default();
            return Action::Acknowledge;
        }
        let mut words = operands.trim_ascii().splitn(2, |byte| *byte == b' ');
        let size = words.next().and_then(|word| str::from_utf8(word).ok());
        let Some(size) = size.and_then(|word| word.parse::<u64>().ok()) else {
            return self.close(Action::Refuse("a file was announced without its size"));
        };
        let mut file = Incoming {
            name: None,
            bytes: Vec::new(),
            left: Some(size),
            room: usize::MAX,
            overflowed: false,
        };
        match number {
            CONTROL_FILE if size > LARGEST_CONTROL_FILE => {
                return self.close(Action::Refuse("a control file is over the limit of 64 KiB"));
            }
            CONTROL_FILE | DATA_FILE if self.files.count() >= MOST_DATA_FILES => {
                return self.close(Action::Refuse("a job has over the limit of 256 files"));
            }
            CONTROL_FILE => {}
            DATA_FILE => {
                file.name = Some(words.next().unwrap_or_default().trim_ascii().to_vec());
                file.room = self.limit.saturating_sub(self.files.data_bytes());
                // RFC 1179 lets a size of 0 mean that it is not known.
                if size == 0 || size >= SMALLEST_STREAM_SIZE {
                    file.left = None;
                }
            }
            _ => return self.close(Action::Refuse("it has an unknown subcommand")),
        }
        self.stage = Stage::File(file);
        Action::Acknowledge
    }

    fn end_file(&mut self) {
        let Stage::File(file) = mem::replace(&mut self.stage, Stage::Subcommand) else {
            return;
        };
        let Some(name) = file.name else {
            return self.files.add_control(ControlFile::read(&file.bytes));
        };
        let loss = match file.left {
            _ if file.overflowed => Some(Loss::TooLarge),
            Some(1..) => Some(Loss::WrongSize),
            Some(0) | None => None,
        };
        self.files.add_data(DataFile {
            name,
            bytes: file.bytes,
            loss,
        });
    }

    fn close(&mut self, action: Action) -> Action {
        self.stage = Stage::Closed;
        action
    }
}

impl Incoming {
    /// Takes the bytes that belong to this file, and returns the rest.
    fn take_from<'a>(&mut self, bytes: &'a [u8]) -> &'a [u8] {
        let left = self.left.unwrap_or(u64::MAX);
        let (own, rest) = bytes.split_at(left.min(bytes.len() as u64) as usize);
        let kept = own.len().min(self.room - self.bytes.len());
        self.bytes.extend_from_slice(&own[..kept]);
        self.overflowed |= kept < own.len();
        self.left = self.left.map(|left| left - own.len() as u64);
        rest
    }
}
