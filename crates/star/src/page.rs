//! Page mode's commands, `ESC GS P` and a digit.

use std::fmt;

use crate::syntax::{Parse, done, words};

/// A command of page mode, in which a whole page is composed before it is printed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Page {
    /// Function 0: enters page mode.
    Enter,
    /// Function 1: leaves page mode without printing.
    Leave,
    /// Function 2: the direction of writing, in anticlockwise quarter turns.
    Direction(u8),
    /// Function 3: the area to write in, in dots.
    Area {
        x: u16,
        y: u16,
        width: u16,
        height: u16,
    },
    /// Function 4: puts the baseline this many dots into the area.
    Baseline(u16),
    /// Function 5: moves the baseline by this many dots.
    MoveBaseline(i16),
    /// Function 6: prints the page and keeps it.
    Print,
    /// Function 7: prints the page and leaves page mode.
    PrintAndLeave,
    /// Function 8: erases the current area.
    Erase,
}

pub(crate) fn area(input: &[u8]) -> Parse<'_> {
    let (rest, [x, y, width, height]) = words(input)?;
    done(
        rest,
        Page::Area {
            x,
            y,
            width,
            height,
        },
    )
}

impl fmt::Display for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Page::Enter => write!(f, "enter page mode"),
            Page::Leave => write!(f, "leave page mode without printing"),
            Page::Direction(0) => write!(f, "write rightward from top left"),
            Page::Direction(1) => write!(f, "write upward from bottom left"),
            Page::Direction(2) => write!(f, "write leftward from bottom right"),
            Page::Direction(_) => write!(f, "write downward from top right"),
            Page::Area {
                x,
                y,
                width,
                height,
            } => write!(f, "page area {width}x{height} at {x}, {y}"),
            Page::Baseline(dots) => write!(f, "baseline at {dots} dots"),
            Page::MoveBaseline(dots) => write!(f, "move the baseline {dots:+} dots"),
            Page::Print => write!(f, "print the page and keep it"),
            Page::PrintAndLeave => write!(f, "print the page and leave page mode"),
            Page::Erase => write!(f, "erase the page area"),
        }
    }
}
