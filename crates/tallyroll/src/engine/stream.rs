//! From arriving bytes to commands, in linear time and whatever the chunking.

use tallyroll_escpos::{Command, Parsed, State};

use super::{Engine, Span};

/// How far to work through the input.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Until {
    LastWholeCommand,
    Cut,
    /// No more is coming for now, so text need not wait for the byte that ends it.
    EndOfText,
}

/// The receive buffer. Its offsets count from the first byte ever received.
#[derive(Default)]
pub(super) struct Input {
    buffer: Vec<u8>,
    /// The offset of the buffer's first byte.
    start: usize,
    /// The first byte not yet carried out.
    pub next: usize,
    /// The first byte not yet searched for real-time commands.
    searched: usize,
    /// The first byte that an offline printer has not yet searched for requests about its readiness.
    polled: usize,
    /// The command at `next` is not worth parsing again until the input reaches this far.
    pub needed: usize,
}

impl Input {
    pub fn end(&self) -> usize {
        self.start + self.buffer.len()
    }

    pub fn waiting(&self) -> &[u8] {
        &self.buffer[self.next - self.start..]
    }

    /// Whether these bytes were searched while the printer was offline.
    pub fn was_polled(&self, span: &Span) -> bool {
        span.end <= self.polled
    }

    /// Throws away what has been received and not carried out.
    pub fn discard_waiting(&mut self) {
        (self.next, self.searched, self.needed) = (self.end(), self.end(), 0);
    }

    /// The same, up to the real-time command that has just been found.
    pub fn discard_searched(&mut self) {
        (self.next, self.needed) = (self.next.max(self.searched), 0);
    }
}

impl Engine {
    pub fn receive(&mut self, bytes: &[u8]) {
        self.input.buffer.extend_from_slice(bytes);
    }

    pub fn waiting(&self) -> usize {
        self.input.waiting().len()
    }

    /// Works through the receive buffer and then `bytes`. Returns whether it stopped at a cut.
    pub fn feed(&mut self, bytes: &[u8], until: Until) -> bool {
        let mut buffer = std::mem::take(&mut self.input.buffer);
        let buffered = !buffer.is_empty();
        if buffered {
            buffer.extend_from_slice(bytes);
        }
        let input = if buffered { &buffer } else { bytes };
        let at_cut = self.work_through(input, until);

        let done = self.input.next.min(self.input.searched) - self.input.start;
        if !buffered {
            buffer.extend_from_slice(&bytes[done..]);
            self.input.start += done;
        } else if done * 2 >= buffer.len() {
            // Waiting until half is done keeps the moves linear when a full buffer holds many jobs.
            buffer.drain(..done);
            self.input.start += done;
        }
        self.input.buffer = buffer;
        at_cut
    }

    fn work_through(&mut self, input: &[u8], until: Until) -> bool {
        let end = self.input.start + input.len();
        let at_end = until == Until::EndOfText;
        self.paper.just_cut = false;
        while self.input.next < end && (end >= self.input.needed || at_end) && !self.limits.exceeded
        {
            if self.is_offline() {
                // A real-time command may bring the printer back.
                self.act_on_realtime(input, end);
                if self.is_offline() {
                    self.answer_polls(input);
                    return false;
                }
                continue;
            }
            let start = self.input.next;
            match self.model.dialect.parse(
                &input[start - self.input.start..],
                self.parser_state(),
                at_end,
            ) {
                Ok(parsed) => self.step(input, &parsed),
                Err(count) => {
                    self.input.needed = end.saturating_add(count);
                    break;
                }
            }
            if until == Until::Cut && self.paper.just_cut {
                return true;
            }
        }
        if self.limits.exceeded {
            (self.input.next, self.input.searched) = (end, end);
        }
        self.act_on_realtime(input, end);
        false
    }

    fn step(&mut self, input: &[u8], parsed: &Parsed<'_>) {
        let start = self.input.next;
        self.act_on_realtime(input, start + parsed.bytes.len());
        let before = self.records_steps().then(|| self.begin_step());
        self.span = start..start + parsed.bytes.len();
        self.limits.note_input(self.span.end);
        self.advise(parsed);
        let used = if self.record_macro(parsed) {
            parsed.bytes.len()
        } else {
            self.execute(parsed)
        };
        self.span.end = start + used;
        (self.input.next, self.input.needed) = (self.span.end, 0);
        if let Some(before) = before {
            self.end_step(before, parsed);
        }
    }

    pub(super) fn parser_state(&self) -> State {
        let (font, kanji) = (self.font(), self.kanji_font());
        State {
            mid_line: self.is_mid_line(),
            deselected: self.port.deselected,
            font_width: font.width() as u8,
            font_height: font.height() as u8,
            kanji_bytes: (kanji.height() * kanji.height() / 8) as u8,
        }
    }

    /// Acts on the real-time commands that end by `end`, wherever they stand: even inside another command.
    fn act_on_realtime(&mut self, input: &[u8], end: usize) {
        while self.input.searched < end && !self.limits.exceeded {
            let start = self.input.searched;
            match self
                .model
                .dialect
                .find_realtime(&input[start - self.input.start..end - self.input.start])
            {
                Ok((command, place)) => {
                    self.span = start + place.start..start + place.end;
                    self.input.searched = self.span.end;
                    self.realtime_command(command);
                }
                Err(searched) => return self.input.searched += searched,
            }
        }
    }

    /// Answers the held requests that ask whether the printer is ready.
    fn answer_polls(&mut self, input: &[u8]) {
        self.input.polled = self.input.polled.max(self.input.next);
        while let Ok(parsed) = self.model.dialect.parse(
            &input[self.input.polled - self.input.start..],
            State::default(),
            true,
        ) {
            self.span = self.input.polled..self.input.polled + parsed.bytes.len();
            self.input.polled = self.span.end;
            if let Command::Status(request) = parsed.command
                && let Some(answer) = self.readiness(request)
            {
                self.reply(answer);
            }
        }
    }
}
