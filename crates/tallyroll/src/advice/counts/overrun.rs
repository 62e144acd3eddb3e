//! Dots that go on after their image has ended, and are read as text and commands.

use tallyroll_escpos::{Command, ESC, Fault, GS};

use super::image::Size;
use super::mistake::Mistake;

/// The least number of bytes that only dots would have, before text is taken for dots.
const LEAST_SIGNS: usize = 8;
/// At least one byte in so many must be such a sign. In a photo, one in eight is a control byte.
const MOST_BYTES_PER_SIGN: usize = 16;
/// Dots show a sign within so many bytes.
const LONGEST_WITHOUT_SIGN: usize = 64;
/// Eight black dots. One such byte is also a letter in some code pages.
const ALL_INK: u8 = 0xFF;
/// So many commands with no dots between them show that the job has resumed.
const SOUND_COMMANDS: usize = 2;
/// How many possible ends of the dots are kept.
const MOST_ENDS: usize = 16;

/// What has followed an image so far.
pub(super) struct Overrun {
    size: Size,
    length: usize,
    /// Stray control bytes, and runs of solid ink.
    signs: usize,
    nuls: usize,
    high_bytes: usize,
    /// Where each command since the last dots began. The image really ends at one of them.
    ends: Vec<usize>,
    sound_commands: usize,
    has_line_feed: bool,
    /// Where the dots end if the size lacks its high byte, once a command was seen to start there.
    end_by_high_byte: Option<usize>,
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
            has_line_feed: false,
            end_by_high_byte: None,
        }
    }

    /// Counts bytes, whatever the printer made of them. Dots can start a command that takes in the
    /// real one after them, so that one is looked for by its place.
    pub fn pass(&mut self, bytes: &[u8]) {
        let start = self.length;
        self.length += bytes.len();
        if let Some(step) = self.size.high_byte_step() {
            let first = start.max(1).next_multiple_of(step);
            let mut places = (first..self.length).step_by(step);
            let end = places.find(|place| matches!(bytes[place - start], b'\n' | b'\r' | ESC | GS));
            self.end_by_high_byte = self.end_by_high_byte.or(end);
        }
    }

    /// Takes the next command. Returns whether it is time to judge.
    pub fn add(&mut self, command: &Command<'_>, bytes: &[u8]) -> bool {
        let start = self.length;
        self.pass(bytes);
        if self.end_by_high_byte.is_some() {
            return true;
        }
        self.has_line_feed |= bytes == b"\n";

        match command {
            Command::Fault(Fault::Padding) => self.nuls += 1,
            Command::Fault(_) => self.signs += 1,
            Command::Text(text) if !text.is_ascii() => {
                self.signs += text.windows(2).filter(|pair| *pair == [ALL_INK; 2]).count();
                self.high_bytes += text.iter().filter(|byte| !byte.is_ascii()).count();
            }
            _ => {
                self.ends.push(start);
                self.sound_commands += usize::from(matches!(bytes[0], ESC | GS));
                let is_text = matches!(command, Command::Text(_));
                let may_be_dots = self.high_bytes > 0 && self.length <= LONGEST_WITHOUT_SIGN;
                let saw_no_dots = !is_text && self.signs + self.nuls == 0 && !may_be_dots;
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

    /// The mistake if there is one, and how many bytes of dots came after the image.
    pub fn judge(mut self) -> Option<(Mistake, usize)> {
        self.ends.push(self.length);
        let size = self.size;
        let at_end = size.lacks_high_byte(self.length).then_some(self.length);
        let odd_bytes = self.signs + self.nuls;
        if let Some(extra) = self.end_by_high_byte.or(at_end) {
            let is_inked = self.signs + self.high_bytes > 0;
            let is_text = self.has_line_feed && odd_bytes < LEAST_SIGNS;
            let is_dense = MOST_BYTES_PER_SIGN * (odd_bytes + self.high_bytes) >= extra;
            let is_dots = is_inked && !is_text && (is_dense || self.signs >= LEAST_SIGNS);
            return is_dots.then(|| (size.too_small(extra), extra));
        }
        let mut ends = self.ends.iter().copied();
        let extra = ends
            .find(|&extra| size.fills_lines(extra))
            .unwrap_or(self.ends[0]);
        let is_dots = self.signs >= LEAST_SIGNS && MOST_BYTES_PER_SIGN * odd_bytes >= extra;
        is_dots.then(|| (size.too_small(extra), extra))
    }
}
