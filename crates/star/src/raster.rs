//! Raster mode, in which the host sends the receipt as rows of dots.

use std::fmt;

use crate::syntax::{Parse, decimal, done, mapped_decimal, number, one_of, take, with, word};
use crate::{Cut, Device};

/// A command of raster mode. Those that are named by a letter start with `ESC * r`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RasterMode<'a> {
    /// `A`: enters raster mode.
    Enter,
    /// `R`: resets its settings.
    Reset,
    /// `B`: leaves it. If rows are waiting, the EOT action comes first.
    Leave,
    /// `C`: discards the waiting rows.
    Discard,
    /// `P`: the page length in dots, or 0 for continuous paper.
    PageLength(u32),
    /// `E`, `F`, `e`: what a trigger does. `None` is the model's default.
    SetAction(Trigger, Option<EndAction>),
    /// `ESC FF` and a byte: prints the waiting rows, and does the trigger's action.
    End(Trigger),
    /// `m l`: the left margin in dots.
    LeftMargin(u32),
    /// `m r`: the right margin in dots.
    RightMargin(u32),
    /// `Y`: moves down this many rows.
    Skip(u32),
    /// `D`: opens the drawers.
    Drawers { first: bool, second: bool },
    /// `V`: sounds a buzzer this many times.
    Buzz { buzzer: u8, times: u32 },
    /// A bare `b` or `k`: one row of dots. After `b` the position moves down.
    Row { dots: &'a [u8], moves_down: bool },
}

/// The third byte of `ESC FF`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Trigger {
    /// `NUL`: the end of a page.
    FormFeed,
    /// `EOT`: the end of the document.
    Eot,
    /// `EM`.
    Em,
}

/// What happens after the waiting rows are printed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum EndAction {
    Nothing,
    FeedToCutter,
    FeedToTearBar,
    Cut(Cut),
}

pub(crate) fn row(input: &[u8], moves_down: bool) -> Parse<'_> {
    let (rest, length) = word(input)?;
    let (rest, dots) = take(rest, length.into())?;
    done(rest, RasterMode::Row { dots, moves_down })
}

pub(crate) fn action(input: &[u8], trigger: Trigger) -> Parse<'_> {
    let cut = |partial, feeds| Some(Some(EndAction::Cut(Cut { partial, feeds })));
    let read = |number| match number {
        0 => Some(None),
        1 => Some(Some(EndAction::Nothing)),
        2 => Some(Some(EndAction::FeedToCutter)),
        3 => Some(Some(EndAction::FeedToTearBar)),
        8 | 36 => cut(false, false),
        9 | 37 => cut(false, true),
        12 => cut(true, false),
        13 => cut(true, true),
        _ => None,
    };
    let (rest, action) = mapped_decimal(input, "action", read)?;
    done(rest, RasterMode::SetAction(trigger, action))
}

pub(crate) fn margin(input: &[u8]) -> Parse<'_> {
    let (rest, side) = one_of(input, "side", b"lr")?;
    let (rest, bytes) = decimal(rest)?;
    let dots = bytes.saturating_mul(8);
    match side {
        b'l' => done(rest, RasterMode::LeftMargin(dots)),
        _ => done(rest, RasterMode::RightMargin(dots)),
    }
}

pub(crate) fn drawers(input: &[u8]) -> Parse<'_> {
    let (rest, bits) = mapped_decimal(input, "drawer", |bits| (bits <= 3).then_some(bits))?;
    let first = bits & 1 != 0;
    let second = bits & 2 != 0;
    done(rest, RasterMode::Drawers { first, second })
}

pub(crate) fn buzz(input: &[u8]) -> Parse<'_> {
    let (rest, buzzer) = number(input, "buzzer", 1..=2)?;
    with(decimal(rest), |times| RasterMode::Buzz { buzzer, times })
}

/// Reads a setting that changes no dot.
pub(crate) fn inert<'a>(input: &'a [u8], what: &'static str) -> Parse<'a> {
    with(decimal(input), |_| Device::Inert(what))
}

pub(crate) fn discard_bytes(input: &[u8]) -> Parse<'_> {
    let (rest, count) = decimal(input)?;
    with(take(rest, count as usize), |_| {
        Device::Inert("bytes to skip")
    })
}

impl fmt::Display for Trigger {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Trigger::FormFeed => "FF",
            Trigger::Eot => "EOT",
            Trigger::Em => "EM",
        })
    }
}

impl fmt::Display for EndAction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            EndAction::Nothing => write!(f, "print only"),
            EndAction::FeedToCutter => write!(f, "feed to the cutter"),
            EndAction::FeedToTearBar => write!(f, "feed to the tear bar"),
            EndAction::Cut(cut) => cut.fmt(f),
        }
    }
}

impl fmt::Display for RasterMode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use RasterMode::*;
        match *self {
            Enter => write!(f, "enter raster mode"),
            Reset => write!(f, "reset the raster settings"),
            Leave => write!(f, "leave raster mode"),
            Discard => write!(f, "discard the waiting rows"),
            PageLength(0) => write!(f, "continuous paper"),
            PageLength(dots) => write!(f, "page length {dots} dots"),
            SetAction(trigger, None) => write!(f, "{trigger} action: the default"),
            SetAction(trigger, Some(action)) => write!(f, "{trigger} action: {action}"),
            End(trigger) => write!(f, "print the rows and do the {trigger} action"),
            LeftMargin(dots) => write!(f, "left margin {dots} dots"),
            RightMargin(dots) => write!(f, "right margin {dots} dots"),
            Skip(rows) => write!(f, "move down {rows} rows"),
            Drawers { first, second } => f.write_str(match (first, second) {
                (false, false) => "open no drawer",
                (true, false) => "open drawer 1",
                (false, true) => "open drawer 2",
                (true, true) => "open both drawers",
            }),
            Buzz { buzzer, times } => write!(f, "sound buzzer {buzzer}, {times} times"),
            Row { dots, moves_down } => {
                let staying = if moves_down { "" } else { ", staying on it" };
                write!(f, "a row of {} dots{staying}", dots.len() * 8)
            }
        }
    }
}
