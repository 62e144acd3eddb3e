//! A rectangle that is left out of a comparison.

use std::fmt;

use tallyroll_paper::Rect;

/// What a mask looks like. It follows the word "use" in a message.
pub const NOTATION: &str = "WIDTHxHEIGHT+X+Y in dots, such as 200x30+0+120, \
                            or WIDTHxHEIGHT+X-Y to count from the bottom";

/// This is far beyond any picture, and small enough that no sum overflows.
const LARGEST_NUMBER: usize = 100_000_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Mask {
    width: usize,
    height: usize,
    x: usize,
    y: Distance,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Distance {
    /// The rows above the mask.
    FromTop(usize),
    /// The rows below the mask.
    FromBottom(usize),
}

impl Mask {
    /// Reads `WxH+X+Y` or `WxH+X-Y`. A mask without width or height is refused.
    pub fn parse(text: &str) -> Option<Mask> {
        let (width, rest) = text.split_once(['x', 'X', '×'])?;
        let (height, rest) = rest.split_once('+')?;
        let (x, y) = rest.split_once(['+', '-'])?;
        let y = if rest.contains('-') {
            Distance::FromBottom(number(y)?)
        } else {
            Distance::FromTop(number(y)?)
        };
        Some(Mask {
            width: number(width).filter(|&width| width > 0)?,
            height: number(height).filter(|&height| height > 0)?,
            x: number(x)?,
            y,
        })
    }

    /// The mask that covers a part of the paper, counted from the top.
    pub fn over(area: Rect) -> Mask {
        Mask {
            width: area.width,
            height: area.height,
            x: area.x as usize,
            y: Distance::FromTop(area.y as usize),
        }
    }

    /// The dots of `paper` that it covers, which may be none.
    pub fn area_on(self, paper: Rect) -> Rect {
        let y = match self.y {
            Distance::FromTop(rows) => rows as isize,
            Distance::FromBottom(rows) => paper.bottom() - (rows + self.height) as isize,
        };
        let area = Rect::new(self.x, 0, self.width, self.height);
        area.moved(0, y).intersection(paper)
    }
}

fn number(text: &str) -> Option<usize> {
    let digits = text.trim();
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let number = digits.parse().ok()?;
    (number <= LARGEST_NUMBER).then_some(number)
}

impl fmt::Display for Mask {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}+{}", self.width, self.height, self.x)?;
        match self.y {
            Distance::FromTop(rows) => write!(f, "+{rows}"),
            Distance::FromBottom(rows) => write!(f, "-{rows}"),
        }
    }
}
