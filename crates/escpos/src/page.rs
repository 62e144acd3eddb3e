//! Page mode's commands.

use std::fmt;

use crate::Fault;
use crate::syntax::{
    Parse, byte, counted, digit_value, done, fail, mapped, one_of, take, with, words,
};

/// A command of page mode, in which a whole page is composed before it is printed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Page {
    /// `ESC L`: enters page mode.
    Enter,
    /// `ESC S`: leaves page mode without printing.
    Leave,
    /// `ESC FF`: prints the page and keeps it.
    Print,
    /// `FF`: prints the page and leaves page mode.
    PrintAndLeave,
    /// `CAN`: erases the current area.
    Erase,
    /// `ESC W`: sets the area to write in, in motion units.
    Area {
        x: u16,
        y: u16,
        width: u16,
        height: u16,
    },
    /// `ESC T`: the direction of writing, in anticlockwise quarter turns.
    Direction(u8),
    /// `GS $`: puts the baseline this many motion units into the area.
    Baseline(u16),
    /// `GS \`: moves the baseline by this many motion units.
    MoveBaseline(i16),
    /// `GS ( P`: the size of the whole page, and its offset from the left.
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
        let read_weight = |value| {
            let weight = digit_value(value);
            (1..=3).contains(&weight).then_some(weight)
        };
        let (rest, weight) = mapped(rest, "line weight", read_weight)?;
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
                let shape = if boxed { "box" } else { "line" };
                write!(f, "{shape} from {from:?} to {to:?}, weight {weight}")
            }
        }
    }
}
