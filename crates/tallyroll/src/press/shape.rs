//! From the bars and modules of a symbol to its dots.

use tallyroll_paper::{Bitmap, Rect};
use tallyroll_symbols::{Bars, Grid, Row, Stack};

/// A width and a height in dots.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Size {
    pub width: usize,
    pub height: usize,
}

/// A symbol's modules and their sizes. Its dots are made only if it fits the paper.
pub(crate) enum Shape {
    /// The widths of bars and spaces in turn, starting with a bar.
    Bars {
        widths: Vec<usize>,
        height: usize,
    },
    /// Rows that differ in height.
    Rows {
        rows: Vec<SizedRow>,
        module: usize,
    },
    Grid {
        grid: Grid,
        module: Size,
    },
}

pub(crate) struct SizedRow {
    modules: Vec<bool>,
    height: usize,
}

impl Size {
    pub fn square(side: usize) -> Size {
        Size {
            width: side,
            height: side,
        }
    }
}

impl Shape {
    /// `wide` is the width of a wide bar, for the symbologies that have only two widths.
    pub fn of_bars(bars: &Bars, narrow: usize, wide: usize, height: usize) -> Shape {
        let in_dots = |&modules: &u8| {
            if bars.two_width && modules > 1 {
                wide
            } else {
                usize::from(modules) * narrow
            }
        };
        Shape::Bars {
            widths: bars.widths.iter().map(in_dots).collect(),
            height,
        }
    }

    pub fn of_stack(stack: &Stack, module: usize, height_of: impl Fn(&Row) -> usize) -> Shape {
        let sized = |row: &Row| SizedRow {
            modules: row.modules.clone(),
            height: height_of(row),
        };
        Shape::Rows {
            rows: stack.rows.iter().map(sized).collect(),
            module,
        }
    }

    pub fn size(&self) -> Size {
        match self {
            Shape::Bars { widths, height } => Size {
                width: widths.iter().sum(),
                height: *height,
            },
            Shape::Rows { rows, module } => Size {
                width: rows.first().map_or(0, |row| row.modules.len()) * module,
                height: rows.iter().map(|row| row.height).sum(),
            },
            Shape::Grid { grid, module } => Size {
                width: grid.width() * module.width,
                height: grid.height() * module.height,
            },
        }
    }

    /// How many modules a 2D symbol has. Other symbols count as none.
    pub(super) fn grid_modules(&self) -> usize {
        match self {
            Shape::Grid { grid, .. } => grid.width() * grid.height(),
            Shape::Bars { .. } | Shape::Rows { .. } => 0,
        }
    }

    pub(super) fn dots(&self) -> Bitmap {
        let size = self.size();
        let mut dots = Bitmap::new(size.width, size.height);
        match self {
            Shape::Bars { widths, height } => draw_bars(&mut dots, widths, *height),
            Shape::Rows { rows, module } => {
                let mut top = 0;
                for row in rows {
                    let module = Size {
                        width: *module,
                        height: row.height,
                    };
                    draw_modules(&mut dots, &row.modules, module, top);
                    top += row.height;
                }
            }
            Shape::Grid { grid, module } => {
                for (index, row) in grid.rows().enumerate() {
                    draw_modules(&mut dots, row, *module, index * module.height);
                }
            }
        }
        dots
    }
}

fn draw_bars(dots: &mut Bitmap, widths: &[usize], height: usize) {
    let mut x = 0;
    for (index, &width) in widths.iter().enumerate() {
        let is_bar = index % 2 == 0;
        if is_bar {
            dots.fill(Rect::new(x, 0, width, 1));
        }
        x += width;
    }
    dots.repeat_row(0, height);
}

fn draw_modules(dots: &mut Bitmap, modules: &[bool], module: Size, top: usize) {
    for (index, &is_dark) in modules.iter().enumerate() {
        if is_dark {
            dots.fill(Rect::new(index * module.width, top, module.width, 1));
        }
    }
    dots.repeat_row(top, module.height);
}
