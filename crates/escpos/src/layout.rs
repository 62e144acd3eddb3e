//! Commands that print lines, move the paper and place things on a line.

use std::fmt;

use crate::syntax::{
    Context, Parse, array, byte, choice, counted, done, on_off, one_of, with, within, word,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout<'a> {
    /// `LF`
    LineFeed,
    /// `CR` where it is ignored.
    CarriageReturn,
    /// `HT`
    Tab,
    /// `ESC J`: motion units.
    Feed(u8),
    /// `ESC d`
    FeedLines(u8),
    /// `ESC K`: motion units.
    FeedBack(u8),
    /// `ESC e`
    FeedBackLines(u8),
    /// `FF` on a printer without page mode: to the next black mark.
    FormFeed,
    /// `GS FF`
    FeedToMark,
    /// `GS ( F`: dots from a black mark to where printing starts, or to where the paper is cut.
    MarkOffset { for_cut: bool, dots: u16 },
    /// `ESC c 0` where it chooses between plain and marked paper.
    MarkedPaper(bool),
    /// `ESC 2`
    DefaultLineSpacing,
    /// `ESC 3`, `ESC 1`: motion units.
    LineSpacing(u8),
    /// `ESC A`, `ESC +`
    LineSpacingInInches { count: u8, per_inch: u16 },
    /// `ESC D`
    TabStops(&'a [u8]),
    /// `ESC $`
    Position(u16),
    /// `ESC \`
    Move(i16),
    /// `GS T`
    LineStart { print: bool },
    /// `ESC a`
    Justify(Justification),
    /// `GS L`
    LeftMargin(u16),
    /// `GS W`
    AreaWidth(u16),
    /// `ESC l`
    LeftMarginInCells(u8),
    /// `ESC Q`
    RightMarginInCells(u8),
    /// `GS P`: units to the inch; 0 is the default.
    MotionUnits { across: u8, down: u8 },
    /// `ESC {`, `ESC c`
    UpsideDown(bool),
    /// `FS r`
    AlignTops(bool),
    /// `GS ( z`: starts or ends a part that is printed upside down as a whole.
    TurnReceipt(bool),
}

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

/// Rising values up to a NUL. One too many, or one that does not rise, is left as ordinary data.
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
                write!(
                    f,
                    "{} {dots} dots past the black mark",
                    if for_cut { "cut" } else { "start printing" }
                )
            }
            MarkedPaper(marked) => {
                write!(f, "{} paper", if marked { "marked" } else { "continuous" })
            }
            DefaultLineSpacing => write!(f, "default line spacing"),
            LineSpacing(units) => write!(f, "line spacing {units} units"),
            LineSpacingInInches { count, per_inch } => {
                write!(f, "line spacing {count}/{per_inch} inch")
            }
            TabStops(stops) => write!(f, "tab stops at {stops:?}"),
            Position(units) => write!(f, "move to {units} units from the line's start"),
            Move(units) => write!(f, "move {units:+} units along the line"),
            LineStart { print } => write!(
                f,
                "{} the line and start anew",
                if print { "print" } else { "discard" }
            ),
            Justify(side) => write!(f, "justify {}", ["left", "centre", "right"][side as usize]),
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
            AlignTops(tops) => write!(
                f,
                "align characters at the {}",
                if tops { "top" } else { "bottom" }
            ),
            TurnReceipt(start) => write!(
                f,
                "{} the upside-down receipt",
                if start { "start" } else { "print" }
            ),
        }
    }
}
