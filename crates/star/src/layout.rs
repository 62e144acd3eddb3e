//! Commands that print lines, move the paper and place things on a line.

use std::fmt;

use crate::syntax::{Parse, byte, choice, done, mapped, on_off, with, within};

/// A command that feeds, or sets where things go.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout<'a> {
    /// `LF`: prints the line and feeds the line spacing.
    LineFeed,
    /// `CR`: nothing, or a line feed, as a memory switch says.
    CarriageReturn,
    /// `ESC z`, `ESC 0`, `ESC 1`: the line spacing in dots.
    LineSpacing(u8),
    /// `ESC a`: prints the line and feeds this many lines.
    FeedLines(u8),
    /// `ESC J`, `ESC I`: prints the line and feeds this many dots.
    Feed(u16),
    /// `FF`: prints the line and feeds to the top of the next page.
    FormFeed,
    /// `ESC C`: the page length in lines.
    PageLines(u8),
    /// `ESC C NUL`: the page length in dots.
    PageDots(u16),
    /// `VT`: prints the line and feeds to the next vertical stop.
    VerticalTab,
    /// `ESC B`: vertical stops, in lines from the top of the page.
    VerticalStops(&'a [u8]),
    /// `HT`: moves to the next tab stop.
    Tab,
    /// `ESC D`: tab stops, in characters from the paper's left edge.
    TabStops(&'a [u8]),
    /// `ESC l`: where lines start, in characters from the paper's left edge.
    LeftMargin(u8),
    /// `ESC Q`: where lines end, in characters from the same edge.
    RightMargin(u8),
    /// `ESC RS A`: the width that the head prints. 0 is 72 mm, and 1 is 50.8 mm.
    PrintWidth(u8),
    /// `ESC GS a`.
    Align(Alignment),
    /// `ESC GS A`: moves to this many dots from the left margin.
    Position(u16),
    /// `ESC GS R`: moves by this many dots.
    Move(i16),
    /// `SI`, `DC2`: whether lines are printed upside down.
    UpsideDown(bool),
}

/// Where a line stands between the margins.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Alignment {
    Left,
    Centre,
    Right,
}

const MOST_STOPS: usize = 16;
/// The unit of `ESC C NUL` is 24 mm.
const PAGE_UNIT_DOTS: u16 = 24 * 8;

pub(crate) fn align(input: &[u8]) -> Parse<'_> {
    let choices = [Alignment::Left, Alignment::Centre, Alignment::Right];
    with(choice(input, "alignment", &choices), Layout::Align)
}

/// Reads a feed whose unit is `unit_dots` long.
pub(crate) fn feed(input: &[u8], unit_dots: u16) -> Parse<'_> {
    let (rest, units) = within(input, "feed", 1..=255)?;
    done(rest, Layout::Feed(u16::from(units) * unit_dots))
}

pub(crate) fn page_length(input: &[u8]) -> Parse<'_> {
    let (rest, lines) = byte(input)?;
    if lines > 0 {
        return done(rest, Layout::PageLines(lines));
    }
    let (rest, units) = within(rest, "page length", 1..=255)?;
    done(rest, Layout::PageDots(u16::from(units) * PAGE_UNIT_DOTS))
}

/// Reads rising values up to a NUL.
pub(crate) fn stops(input: &[u8]) -> Parse<'_, &[u8]> {
    let mut count = 0;
    loop {
        let (stops, rest) = input.split_at(count);
        let may_follow = |value| count < MOST_STOPS && stops.last() < Some(&value);
        let read = |value| (value == 0 || may_follow(value)).then_some(value);
        match mapped(rest, "next stop", read)? {
            (after, 0) => return Ok((after, stops)),
            _ => count += 1,
        }
    }
}

impl fmt::Display for Layout<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Layout::*;
        match *self {
            LineFeed => write!(f, "print and feed a line"),
            CarriageReturn => write!(f, "carriage return"),
            LineSpacing(dots) => write!(f, "line spacing {dots} dots"),
            FeedLines(lines) => write!(f, "print and feed {lines} lines"),
            Feed(dots) => write!(f, "print and feed {dots} dots"),
            FormFeed => write!(f, "print and feed to the next page"),
            PageLines(lines) => write!(f, "page length {lines} lines"),
            PageDots(dots) => write!(f, "page length {dots} dots"),
            VerticalTab => write!(f, "feed to the next vertical stop"),
            VerticalStops(stops) => write!(f, "vertical stops at {stops:?}"),
            Tab => write!(f, "move to the next tab stop"),
            TabStops(stops) => write!(f, "tab stops at {stops:?}"),
            LeftMargin(cells) => write!(f, "lines start after {cells} characters"),
            RightMargin(cells) => write!(f, "lines end after {cells} characters"),
            PrintWidth(0) => write!(f, "print width 72 mm"),
            PrintWidth(1) => write!(f, "print width 50.8 mm"),
            PrintWidth(number) => write!(f, "print width number {number}"),
            Align(Alignment::Left) => write!(f, "align left"),
            Align(Alignment::Centre) => write!(f, "align centre"),
            Align(Alignment::Right) => write!(f, "align right"),
            Position(dots) => write!(f, "move to {dots} dots from the left margin"),
            Move(dots) => write!(f, "move {dots:+} dots along the line"),
            UpsideDown(on) => write!(f, "upside-down {}", on_off(on)),
        }
    }
}
