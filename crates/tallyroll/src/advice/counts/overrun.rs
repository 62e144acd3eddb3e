//! Dots that go on after their image has ended, and are read as text and commands.

use tallyroll_escpos::{Command, ESC, Fault, GS};

use super::image::Size;
use super::mistake::Mistake;

/// The least number of bytes that only dots would have, before text is taken for dots.
const LEAST_SIGNS: usize = 8;
/// At least one byte in so many must be such a sign. In a photo, one in eight is a control byte.
const MOST_BYTES_PER_SIGN: usize = 16;
/// So many commands with no dots between them show that the job has resumed.
const SOUND_COMMANDS: usize = 2;
/// How many possible ends of the dots are kept.
const MOST_ENDS: usize = 16;

/// What has followed an image so far.
pub(super) struct Overrun {
    size: Size,
    length: usize,
    /// Stray control bytes, and bytes that are all ink.
    signs: usize,
    nuls: usize,
    high_bytes: usize,
    /// Where each command since the last dots began. The image really ends at one of them.
    ends: Vec<usize>,
    sound_commands: usize,
}

impl Overrun {
    pub fn new(size: Size) -> Overrun {
        Overrun {
            size,
            length: 0,
            signs: 0,
            nuls: 0,
            high_bytes: 0,
            ends: Vec::new(),
            sound_commands: 0,
        }
    }

    /// Takes the next command. Returns whether it is time to judge.
    pub fn add(&mut self, command: &Command<'_>, bytes: &[u8]) -> bool {
        let start = self.length;
        self.length += bytes.len();
        let count = |test: fn(&u8) -> bool| bytes.iter().filter(|byte| test(byte)).count();
        match command {
            Command::Fault(Fault::Padding) => self.nuls += 1,
            Command::Fault(_) => self.signs += 1,
            Command::Text(text) if !text.is_ascii() => {
                self.signs += count(|&byte| byte == 0xFF);
                self.high_bytes += count(|byte| !byte.is_ascii());
            }
            _ => {
                self.ends.push(start);
                self.sound_commands += usize::from(matches!(bytes[0], ESC | GS));
                let is_text = matches!(command, Command::Text(_));
                let saw_no_dots = !is_text && self.signs + self.nuls == 0;
                let is_next_image = Size::of(bytes).is_some();
                return saw_no_dots
                    || is_next_image
                    || self.sound_commands >= SOUND_COMMANDS
                    || self.ends.len() >= MOST_ENDS;
            }
        }
        self.ends.clear();
        self.sound_commands = 0;
        false
    }

    pub fn judge(mut self) -> Option<Mistake> {
        self.ends.push(self.length);
        let size = self.size;
        let inked = self.signs + self.high_bytes;
        let ends = || self.ends.iter().copied();
        if let Some(extra) = ends().find(|&extra| size.lacks_high_byte(extra)) {
            let is_dots = inked > 0 && MOST_BYTES_PER_SIGN * (inked + self.nuls) >= extra;
            return is_dots.then(|| size.too_small(extra));
        }
        let extra = ends()
            .find(|&extra| size.fills_lines(extra))
            .unwrap_or(self.ends[0]);
        let is_dots =
            self.signs >= LEAST_SIGNS && MOST_BYTES_PER_SIGN * (self.signs + self.nuls) >= extra;
        is_dots.then(|| size.too_small(extra))
    }
}
