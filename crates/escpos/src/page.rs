//! Page mode's commands.

use std::fmt;

use crate::Fault;
use crate::syntax::{Parse, byte, counted, done, fail, mapped, one_of, take, undigit, with, words};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Page {
    /// `ESC L`
    Enter,
    /// `ESC S`
    Leave,
    /// `ESC FF`
    Print,
    /// `FF`
    PrintAndLeave,
    /// `CAN`
    Erase,
    /// `ESC W`: motion units.
    Area {
        x: u16,
        y: u16,
        width: u16,
        height: u16,
    },
    /// `ESC T`: anticlockwise quarter turns.
    Direction(u8),
    /// `GS $`
    Baseline(u16),
    /// `GS \`
    MoveBaseline(i16),
    /// `GS ( P`
    PrintableArea {
        width: u16,
        height: u16,
        offset: u16,
    },
    /// `GS ( Q`: a line or a box between two points. `weight` is 1 to 3.
    Draw {
        boxed: bool,
        from: [u16; 2],
        to: [u16; 2],
        weight: u8,
    },
}

pub(crate) fn area(input: &[u8]) -> Parse<'_> {
    with(words(input), |[x, y, width, height]| Page::Area {
        x,
        y,
        width,
        height,
    })
}

pub(crate) fn printable_area(input: &[u8]) -> Parse<'_> {
    counted(input, |body| {
        let (rest, _) = one_of(body, "function", &[48])?;
        let (rest, [width, height, offset]) = words(rest)?;
        with(byte(rest), |_| Page::PrintableArea {
            width,
            height,
            offset,
        })
    })
}

pub(crate) fn draw(input: &[u8]) -> Parse<'_> {
    counted(input, |body| {
        let (rest, boxed) = match byte(body)? {
            (rest, function @ (48 | 49)) => (rest, function == 49),
            (rest, _) => return fail(rest, Fault::UnknownFunction),
        };
        let (rest, [x1, y1, x2, y2]) = words(rest)?;
        let (rest, _colour) = byte(rest)?;
        let (rest, weight) = mapped(rest, "line weight", |value| {
            Some(undigit(value)).filter(|n| (1..=3).contains(n))
        })?;
        let (rest, _) = take(rest, if boxed { 3 } else { 1 })?;
        done(
            rest,
            Page::Draw {
                boxed,
                from: [x1, y1],
                to: [x2, y2],
                weight,
            },
        )
    })
}

impl fmt::Display for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const DIRECTIONS: [&str; 4] = [
            "rightward from top left",
            "upward from bottom left",
            "leftward from bottom right",
            "downward from top right",
        ];
        match *self {
            Page::Enter => write!(f, "enter page mode"),
            Page::Leave => write!(f, "leave page mode without printing"),
            Page::Print => write!(f, "print the page and keep it"),
            Page::PrintAndLeave => write!(f, "print the page and leave page mode"),
            Page::Erase => write!(f, "erase the page area"),
            Page::Area {
                x,
                y,
                width,
                height,
            } => write!(f, "page area {width}x{height} at {x}, {y}"),
            Page::Direction(turns) => write!(f, "write {}", DIRECTIONS[usize::from(turns % 4)]),
            Page::Baseline(units) => write!(f, "baseline at {units} units"),
            Page::MoveBaseline(units) => write!(f, "move the baseline {units:+} units"),
            Page::PrintableArea {
                width,
                height,
                offset,
            } => write!(f, "printable page {width}x{height}, {offset} in"),
            Page::Draw {
                boxed,
                from,
                to,
                weight,
            } => {
                write!(
                    f,
                    "{} from {from:?} to {to:?}, weight {weight}",
                    if boxed { "box" } else { "line" }
                )
            }
        }
    }
}
