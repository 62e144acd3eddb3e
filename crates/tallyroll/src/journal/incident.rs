//! What can go wrong on the press, and the diagnostic for each.

use std::fmt::{self, Display};

use tallyroll_paper::Rect;

use super::Journal;
use crate::Code;
use crate::span::Span;

/// The most characters that a message quotes from a line.
const MOST_QUOTED: usize = 40;

/// Something that happened on the press. Lengths are in dots, and a `cause` is a clause such as
/// "the job ended".
pub(crate) enum Incident<'a> {
    LineDiscarded {
        text: &'a str,
        cause: &'a str,
    },
    PageDiscarded {
        cause: &'a str,
    },
    TurnedReceiptDiscarded {
        cause: &'a str,
    },
    ImageClipped {
        width: usize,
        room: usize,
    },
    SymbolClipped,
    FeedWithinLine {
        rows: usize,
        height: usize,
    },
    SymbolTooWide {
        title: &'a dyn Display,
        width: usize,
        room: usize,
        /// What became of it.
        outcome: &'a str,
    },
    HriClipped {
        width: usize,
        room: usize,
    },
    ClippedByPage {
        drawn: Drawn,
        area: Rect,
        sheet: Rect,
    },
    OutsidePage {
        drawn: Drawn,
        area: Rect,
        sheet: Rect,
    },
    PageAreaCut {
        wanted: Rect,
        area: Rect,
        printable: Rect,
    },
    BaselineOutside {
        baseline: isize,
        depth: usize,
    },
    FedBackShort {
        moved: usize,
        wanted: usize,
        most: usize,
    },
    CutAbovePage,
    CutAboveInk {
        rows_past_ink: usize,
        blade: usize,
    },
    InkInQuietZone {
        margin: usize,
    },
    GapInImage {
        rows: usize,
    },
}

/// The kinds of thing that are drawn on a page.
#[derive(Clone, Copy)]
pub(crate) enum Drawn {
    Line,
    Rule,
    Image,
    Symbol,
}

impl Display for Drawn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Drawn::Line => "text or a stripe",
            Drawn::Rule => "a line",
            Drawn::Image => "an image",
            Drawn::Symbol => "a symbol",
        })
    }
}

impl Journal {
    /// Reports what the current command caused.
    pub fn report(&mut self, incident: Incident<'_>) {
        self.report_at(self.span(), incident);
    }

    /// Reports what happened to the dots that came from `span`.
    pub fn report_at(&mut self, span: Span, incident: Incident<'_>) {
        let wording = self.wording;
        let command = self.command;
        let mut say = |code: Code, message: fmt::Arguments<'_>, hint: &dyn Display| {
            self.diagnose_at(span.clone(), code, message, hint);
        };
        match incident {
            Incident::LineDiscarded { text, cause } => say(
                Code::UnprintedData,
                format_args!(
                    "{} was never printed: {cause} while it waited in the line buffer",
                    quote_line(text)
                ),
                &wording.end_line,
            ),
            Incident::PageDiscarded { cause } => say(
                Code::UnprintedData,
                format_args!(
                    "the page was never printed: {cause} while it waited in the page buffer"
                ),
                &wording.print_page,
            ),
            Incident::TurnedReceiptDiscarded { cause } => say(
                Code::UnprintedData,
                format_args!(
                    "the upside-down receipt was never printed: {cause} while it was held"
                ),
                &wording.end_turned_receipt,
            ),
            Incident::ImageClipped { width, room } => say(
                Code::ImageClipped,
                format_args!(
                    "the image is {width} dots wide and the print area has {room}, so its right \
                     side was lost"
                ),
                &format_args!("scale it to {room} dots or fewer, or widen the print area"),
            ),
            Incident::FeedWithinLine { rows, height } => say(
                Code::ImageClipped,
                format_args!(
                    "the line is {height} dots high and {command} fed {rows}, so its lower part was lost"
                ),
                &format_args!("feed at least {height} dots, or end the line with LF"),
            ),
            Incident::SymbolClipped => say(
                Code::BarcodeUnreadable,
                format_args!(
                    "the symbol was clipped at the edge of the print area, so it cannot scan"
                ),
                &"use smaller modules or less data, or give it more room",
            ),
            Incident::SymbolTooWide {
                title,
                width,
                room,
                outcome,
            } => say(
                Code::BarcodeTooWide,
                format_args!(
                    "the {title} symbol is {width} dots wide and the print area has {room}, so \
                     {outcome}"
                ),
                &"use smaller modules or less data, or widen the print area",
            ),
            Incident::HriClipped { width, room } => say(
                Code::ImageClipped,
                format_args!("the text under the symbol needs {width} dots and has {room}"),
                &wording.narrower_hri,
            ),
            Incident::ClippedByPage { drawn, area, sheet } => say(
                Code::ImageClipped,
                format_args!(
                    "{drawn} of {}x{} dots at {}, {} was clipped by the {}x{} page area",
                    area.width, area.height, area.x, area.y, sheet.width, sheet.height
                ),
                &wording.fit_page,
            ),
            Incident::OutsidePage { drawn, area, sheet } => say(
                Code::UnprintedData,
                format_args!(
                    "{drawn} at {}, {} lies outside the {}x{} page area, and was not printed",
                    area.x, area.y, sheet.width, sheet.height
                ),
                &wording.fit_page,
            ),
            Incident::PageAreaCut {
                wanted,
                area,
                printable,
            } => {
                let outcome = if area.is_empty() {
                    "ignored".to_owned()
                } else {
                    format!("cut to {}x{}", area.width, area.height)
                };
                say(
                    Code::OutOfRange,
                    format_args!(
                        "the page area of {}x{} dots at {}, {} was {outcome}",
                        wanted.width, wanted.height, wanted.x, wanted.y
                    ),
                    &format_args!(
                        "give an area that is not empty and lies within {}x{} dots",
                        printable.width, printable.height
                    ),
                );
            }
            Incident::BaselineOutside { baseline, depth } => say(
                Code::OutOfRange,
                format_args!("{command} was ignored: dot {baseline} is outside the page area"),
                &format_args!("stay within the area's {depth} dots"),
            ),
            Incident::FedBackShort {
                moved,
                wanted,
                most,
            } => say(
                Code::OutOfRange,
                format_args!("{command} fed back {moved} dots, not {wanted}"),
                &format_args!("go back no further than the last cut, or than {most} dots"),
            ),
            Incident::CutAbovePage => say(
                Code::CutTooEarly,
                format_args!("the cut came while a page was waiting, so it falls above that page"),
                &wording.print_page_first,
            ),
            Incident::CutAboveInk {
                rows_past_ink,
                blade,
            } => say(
                Code::CutTooEarly,
                format_args!(
                    "the last ink is {rows_past_ink} dots past the head and the blade {blade}, so \
                     on paper the cut falls above the end of the receipt"
                ),
                &format_args!(
                    "cut with {}, which feeds to the blade first, or feed {} more dots",
                    wording.feeding_cut,
                    blade - rows_past_ink
                ),
            ),
            Incident::InkInQuietZone { margin } => say(
                Code::QuietZone,
                format_args!(
                    "other ink is within {margin} dots of the symbol, which some scanners need \
                     blank"
                ),
                &"leave a blank line above and below a 2D symbol, and room at the sides of any",
            ),
            Incident::GapInImage { rows } => say(
                Code::ImageGap,
                format_args!(
                    "the line spacing left {rows} blank rows between two stripes of an image"
                ),
                &wording.join_stripes,
            ),
        }
    }
}

fn quote_line(text: &str) -> String {
    if text.is_empty() {
        return "an image stripe".to_owned();
    }
    let start: String = text.chars().take(MOST_QUOTED).collect();
    format!("\"{start}\"")
}
