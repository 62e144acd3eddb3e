//! Commands that print lines, move the paper and place things on a line.

use std::fmt;

use crate::syntax::{
    Context, Parse, array, byte, choice, counted, done, on_off, one_of, with, within, word,
};

/// A command that prints the line, moves the paper or sets where things go on a line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout<'a> {
    /// `LF`: prints the line and feeds one line.
    LineFeed,
    /// `CR` on printers that ignore it.
    CarriageReturn,
    /// `HT`: moves to the next tab stop.
    Tab,
    /// `ESC J`: prints the line and feeds this many motion units.
    Feed(u8),
    /// `ESC d`: prints the line and feeds this many lines.
    FeedLines(u8),
    /// `ESC K`: prints the line and feeds back this many motion units.
    FeedBack(u8),
    /// `ESC e`: prints the line and feeds back this many lines.
    FeedBackLines(u8),
    /// `FF` on printers without page mode: prints the line and feeds to the next black mark.
    FormFeed,
    /// `GS FF`: feeds to the next black mark.
    FeedToMark,
    /// `GS ( F`: dots from a black mark to where printing starts, or to where the paper is cut.
    MarkOffset { for_cut: bool, dots: u16 },
    /// `ESC c 0` on printers where it chooses between plain paper and paper with black marks.
    MarkedPaper(bool),
    /// `ESC 2`: restores the default line spacing.
    DefaultLineSpacing,
    /// `ESC 3`, `ESC 1`: the line spacing in motion units.
    LineSpacing(u8),
    /// `ESC A`, `ESC +`: a line spacing of `count` / `per_inch` inches.
    LineSpacingInInches { count: u8, per_inch: u16 },
    /// `ESC D`: the tab stops, in characters from the start of the line.
    TabStops(&'a [u8]),
    /// `ESC $`: moves to this many motion units from the start of the line.
    Position(u16),
    /// `ESC \`: moves along the line by this many motion units.
    Move(i16),
    /// `GS T`: prints or discards the line, and starts a new one.
    LineStart { print: bool },
    /// `ESC a`: aligns lines to the left, the centre or the right.
    Justify(Justification),
    /// `GS L`: the left margin in motion units.
    LeftMargin(u16),
    /// `GS W`: the width of the print area in motion units.
    AreaWidth(u16),
    /// `ESC l`: the left margin in characters.
    LeftMarginInCells(u8),
    /// `ESC Q`: the right margin in characters.
    RightMarginInCells(u8),
    /// `GS P`: the number of motion units in an inch. 0 restores the default.
    MotionUnits { across: u8, down: u8 },
    /// `ESC {`, `ESC c`: whether lines are printed upside down.
    UpsideDown(bool),
    /// `FS r`: whether characters of different heights line up at the top.
    AlignTops(bool),
    /// `GS ( z`: starts or ends a part that is printed upside down as a whole.
    TurnReceipt(bool),
}

/// Where a line stands within the print area.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Justification {
    #[default]
    Left,
    Centre,
    Right,
}

pub(crate) fn justify(input: &[u8]) -> Parse<'_> {
    use Justification::*;
    with(
        choice(input, "justification", &[Left, Centre, Right]),
        Layout::Justify,
    )
}

/// Reads rising values up to a NUL. A value that does not rise, or is one too many, ends the
/// command and is left as ordinary data.
pub(crate) fn tab_stops<'a>(input: &'a [u8], context: Context<'_>) -> Parse<'a> {
    let mut count = 0;
    loop {
        let (stops, rest) = input.split_at(count);
        match byte(rest)? {
            (after, 0) => return done(after, Layout::TabStops(stops)),
            (_, value) if count == context.framing.tab_stops || stops.last() >= Some(&value) => {
                return done(rest, Layout::TabStops(stops));
            }
            _ => count += 1,
        }
    }
}

pub(crate) fn motion_units(input: &[u8]) -> Parse<'_> {
    with(array(input), |[across, down]| Layout::MotionUnits {
        across,
        down,
    })
}

pub(crate) fn mark_offset(input: &[u8]) -> Parse<'_> {
    counted(input, |body| {
        let (rest, purpose) = within(body, "offset kind", 1..=2)?;
        let (rest, _) = one_of(rest, "direction", &[0, 48])?;
        with(word(rest), |dots| Layout::MarkOffset {
            for_cut: purpose == 2,
            dots,
        })
    })
}

pub(crate) fn turn_receipt(input: &[u8]) -> Parse<'_> {
    counted(input, |body| {
        let (rest, _) = one_of(body, "function", &[48])?;
        with(one_of(rest, "switch", b"SE"), |switch| {
            Layout::TurnReceipt(switch == b'S')
        })
    })
}

impl fmt::Display for Layout<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Layout::*;
        match *self {
            LineFeed => write!(f, "print and feed a line"),
            CarriageReturn => write!(f, "carriage return, ignored"),
            Tab => write!(f, "move to the next tab stop"),
            Feed(units) => write!(f, "print and feed {units} units"),
            FeedLines(lines) => write!(f, "print and feed {lines} lines"),
            FeedBack(units) => write!(f, "print and feed back {units} units"),
            FeedBackLines(lines) => write!(f, "print and feed back {lines} lines"),
            FormFeed => write!(f, "print and feed to the next form"),
            FeedToMark => write!(f, "feed to the black mark"),
            MarkOffset { for_cut, dots } => {
                let action = if for_cut { "cut" } else { "start printing" };
                write!(f, "{action} {dots} dots past the black mark")
            }
            MarkedPaper(true) => write!(f, "marked paper"),
            MarkedPaper(false) => write!(f, "continuous paper"),
            DefaultLineSpacing => write!(f, "default line spacing"),
            LineSpacing(units) => write!(f, "line spacing {units} units"),
            LineSpacingInInches { count, per_inch } => {
                write!(f, "line spacing {count}/{per_inch} inch")
            }
            TabStops(stops) => write!(f, "tab stops at {stops:?}"),
            Position(units) => write!(f, "move to {units} units from the line's start"),
            Move(units) => write!(f, "move {units:+} units along the line"),
            LineStart { print: true } => write!(f, "print the line and start anew"),
            LineStart { print: false } => write!(f, "discard the line and start anew"),
            Justify(Justification::Left) => write!(f, "justify left"),
            Justify(Justification::Centre) => write!(f, "justify centre"),
            Justify(Justification::Right) => write!(f, "justify right"),
            LeftMargin(units) => write!(f, "left margin {units} units"),
            AreaWidth(units) => write!(f, "print area {units} units wide"),
            LeftMarginInCells(cells) => write!(f, "left margin {cells} characters"),
            RightMarginInCells(cells) => write!(f, "right margin {cells} characters"),
            MotionUnits { across, down } => {
                let unit = |count| {
                    if count == 0 {
                        "default".to_owned()
                    } else {
                        format!("1/{count} inch")
                    }
                };
                write!(
                    f,
                    "motion units: {} across, {} down",
                    unit(across),
                    unit(down)
                )
            }
            UpsideDown(on) => write!(f, "upside-down {}", on_off(on)),
            AlignTops(true) => write!(f, "align characters at the top"),
            AlignTops(false) => write!(f, "align characters at the bottom"),
            TurnReceipt(true) => write!(f, "start the upside-down receipt"),
            TurnReceipt(false) => write!(f, "print the upside-down receipt"),
        }
    }
}
