//! Star's languages on an ESC/POS printer.

use tallyroll_escpos::{Command, ESC, Fault, GS, Parsed};

use crate::journal::Journal;
use crate::span::Span;
use crate::{Code, Language};

const BEL: u8 = 0x07;
const VT: u8 = 0x0B;
const CAN: u8 = 0x18;
const RS: u8 = 0x1E;

#[derive(Default)]
pub(super) struct StarSigns {
    /// The last command's second byte, if it was `ESC` and a byte that this printer does not know.
    after_esc: Option<u8>,
    /// The first command that only a Star job has.
    sure: Option<Span>,
    /// The first `ESC GS t` or `ESC GS y`. ESC/POS jobs for Star's printers have these too.
    likely: Option<Span>,
    /// Whether the job has a command that Star's clients send, and those of ESC/POS do not.
    has_habit: bool,
    has_escpos: bool,
    has_starprnt: bool,
    has_line_feed: bool,
    /// Whether it entered raster mode before its first line.
    is_raster: bool,
}

impl StarSigns {
    pub fn note(&mut self, parsed: &Parsed<'_>, span: &Span) {
        if let Some(second) = self.after_esc.take() {
            self.note_third_byte(second, parsed.bytes, span);
        }
        match *parsed.bytes {
            [b'\n'] => self.has_line_feed = true,
            [ESC, b'*', b'r'] => {
                self.is_raster |= !self.has_line_feed;
                self.sure.get_or_insert(span.clone());
            }
            [GS, ..] | [ESC, b'!' | b'*' | b't', ..] => self.has_escpos = true,
            [VT | CAN] | [ESC, BEL | b'0' | b'4' | b'5' | b'F' | b'b' | b'z', ..] => {
                self.has_habit = true
            }
            _ => {}
        }
        if let Command::Fault(Fault::Unknown([ESC, second])) = parsed.command {
            self.after_esc = Some(second);
        }
    }

    /// Looks at the `rest` of a command that starts with `ESC` and `second`. To this printer, that
    /// is text or a stray byte.
    fn note_third_byte(&mut self, second: u8, rest: &[u8], span: &Span) {
        let sign = match (second, rest) {
            (GS, [b'S'] | [b'(', b'L', ..] | [b')', b'U' | b'I']) => {
                self.has_starprnt = true;
                &mut self.sure
            }
            (GS, [b'a' | b'A' | b'R' | 0x03] | [b'A' | b'R', _] | [b'a', b'0'..=b'2', ..])
            | (RS, [b'F' | b'a' | b'd' | b'r']) => &mut self.sure,
            (GS, [b't' | b'y', ..]) => &mut self.likely,
            _ => return,
        };
        sign.get_or_insert(span.start.saturating_sub(2)..span.start + 1);
    }

    /// Returns whether the job is in one of Star's languages.
    pub fn report(self, journal: &mut Journal) -> bool {
        let likely = self.likely.filter(|_| self.has_habit && !self.has_escpos);
        let Some(span) = self.sure.or(likely) else {
            return false;
        };
        let (language, model) = if self.is_raster {
            (Language::StarGraphic, "star-tsp100")
        } else if self.has_starprnt {
            (Language::StarPrnt, "star-mc-print3")
        } else {
            (Language::StarLine, "star-tsp650")
        };
        journal.diagnose_at(
            span,
            Code::OtherLanguage,
            format_args!(
                "the job looks like {language}, which an ESC/POS printer prints as garbage"
            ),
            format_args!(
                "if the printer is a Star, choose --printer {model}; if not, set the driver or \
                 library to ESC/POS (often called Epson mode)"
            ),
        );
        true
    }
}
