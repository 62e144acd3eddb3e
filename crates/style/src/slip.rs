//! An empty slip of paper, with its toothed ends and its shadow. Sizes are in dots.
//!
//! Drawing a whole slip would take longer than printing a receipt. So a tiny one is drawn, and then
//! stretched: across by repeating a tooth, and down by repeating its middle row.

use std::cell::RefCell;
use std::rc::Rc;

use tallyroll_raster::tone::PAPER;
use tallyroll_raster::{Error, PngWriter};
use tiny_skia::{FillRule, Mask, Path, PathBuilder, Transform};

use crate::{colours, dots};

/// The room around a slip for its shadow.
pub const SURROUND: usize = 20;
/// The blank paper at each end of a slip.
const BLANK_END: usize = 36;
/// The height of an empty slip, with the room around it.
pub const EMPTY_ROWS: usize = 2 * (SURROUND + BLANK_END);

const TOOTH_WIDTH: usize = 16;
const TOOTH_HEIGHT: f32 = 6.0;
/// The teeth of the tiny slip. The outer two grow a little, so that the others fit a whole number
/// of times.
const DRAWN_TEETH: usize = 3;
/// The paper at each end of the tiny slip. It reaches past the teeth and the shadow's corners.
const DRAWN_END: usize = 8;

const SHADOW_ALPHA: f32 = 32.0;
const SHADOW_SPREAD: f32 = 14.0;
const SHADOW_DROP: f32 = 2.5;
/// A darker line, one dot wide, keeps the paper's edge crisp.
const EDGE_ALPHA: u16 = 22;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Shape {
    /// The width, with the surround.
    pub columns: usize,
    pub scale: usize,
    /// The palette index at which the colours of the edge start.
    pub first_edge_colour: u8,
    /// The bits in a pixel.
    pub depth: usize,
}

/// Rows of packed pixels.
pub struct EmptySlip {
    shape: Shape,
    top: Vec<Vec<u8>>,
    /// The row that repeats between the ends.
    pub middle: Vec<u8>,
    bottom: Vec<Vec<u8>>,
}

thread_local! {
    /// All the pictures of a job have the same slip.
    static LAST: RefCell<Option<Rc<EmptySlip>>> = const { RefCell::new(None) };
}

/// `None` if the paper is too narrow to have teeth.
pub fn empty(shape: Shape) -> Option<Rc<EmptySlip>> {
    LAST.with_borrow_mut(|last| {
        if last.as_ref().is_none_or(|slip| slip.shape != shape) {
            *last = EmptySlip::draw(shape).map(Rc::new);
        }
        last.clone()
    })
}

impl EmptySlip {
    fn draw(shape: Shape) -> Option<EmptySlip> {
        let Shape { scale, depth, .. } = shape;
        let paper_width = shape.columns - 2 * SURROUND;
        let added_teeth = (paper_width / TOOTH_WIDTH).checked_sub(DRAWN_TEETH)?;
        let tiny = TinySlip {
            width: shape.columns - added_teeth * TOOTH_WIDTH,
            height: 2 * (SURROUND + DRAWN_END),
            scale,
        };
        // The middle tooth is repeated. It must start on a whole byte.
        let tooth_bytes = TOOTH_WIDTH * scale * depth / 8;
        let tooth_start = (tiny.width - TOOTH_WIDTH) / 2 * scale * depth / 8;
        let stretched = |indices: &[u8]| {
            let row = dots::pack(indices, depth);
            let (left, right) = row.split_at(tooth_start);
            [left, &right[..tooth_bytes].repeat(added_teeth), right].concat()
        };
        let pixels = tiny.pixels(shape.first_edge_colour)?;
        let mut top: Vec<Vec<u8>> = pixels.chunks(tiny.width * scale).map(stretched).collect();
        let bottom = top.split_off(top.len() / 2);
        Some(EmptySlip {
            shape,
            top,
            middle: bottom[0].clone(),
            bottom,
        })
    }

    pub fn write_top(&self, out: &mut PngWriter) -> Result<(), Error> {
        self.top.iter().try_for_each(|row| out.rows(row, 1))?;
        self.write_rest_of_end(out)
    }

    pub fn write_bottom(&self, out: &mut PngWriter) -> Result<(), Error> {
        self.write_rest_of_end(out)?;
        self.bottom.iter().try_for_each(|row| out.rows(row, 1))
    }

    fn write_rest_of_end(&self, out: &mut PngWriter) -> Result<(), Error> {
        out.rows(&self.middle, (BLANK_END - DRAWN_END) * self.shape.scale)
    }
}

/// The size of the slip that is really drawn, with its surround.
struct TinySlip {
    width: usize,
    height: usize,
    scale: usize,
}

impl TinySlip {
    /// Its pixels, as palette indices.
    fn pixels(&self, first_edge_colour: u8) -> Option<Vec<u8>> {
        let paper = self.coverage(0.0)?;
        let edge = self.coverage(1.0)?;
        let width = self.width * self.scale;
        let mut pixels = Vec::with_capacity(paper.data().len());
        let rows = paper.data().chunks(width).zip(edge.data().chunks(width));
        for (y, (paper, edge)) in rows.enumerate() {
            for (x, (&paper, &edge)) in paper.iter().zip(edge).enumerate() {
                let shadow = || self.shadow(x, y) + (u16::from(edge) * EDGE_ALPHA / 255) as u8;
                let colour = colours::edge_colour(paper, shadow);
                pixels.push(colour.map_or(PAPER, |colour| first_edge_colour + colour));
            }
        }
        Some(pixels)
    }

    /// How much of each pixel the paper covers, if it is `grown` at each side.
    fn coverage(&self, grown: f32) -> Option<Mask> {
        let width = (self.width * self.scale) as u32;
        let height = (self.height * self.scale) as u32;
        let mut mask = Mask::new(width, height)?;
        let enlarge = Transform::from_scale(self.scale as f32, self.scale as f32);
        let is_smooth = true;
        mask.fill_path(&self.outline(grown)?, FillRule::Winding, is_smooth, enlarge);
        Some(mask)
    }

    /// The edge of the paper, with the cutter's teeth along the top and the bottom.
    fn outline(&self, grown: f32) -> Option<Path> {
        let inset = SURROUND as f32 - grown;
        let middle = self.width as f32 / 2.0;
        let half_tooth = TOOTH_WIDTH as f32 / 2.0;
        let corners = [
            inset,
            middle - 2.0 * half_tooth,
            middle - half_tooth,
            middle,
            middle + half_tooth,
            middle + 2.0 * half_tooth,
            self.width as f32 - inset,
        ];
        let zigzag = |top: f32| {
            let corners = corners.into_iter().enumerate();
            corners.map(move |(index, x)| (x, top + (index % 2) as f32 * TOOTH_HEIGHT))
        };
        let bottom = self.height as f32 - inset - TOOTH_HEIGHT;
        let mut path = PathBuilder::new();
        path.move_to(inset, inset);
        for (x, y) in zigzag(inset).chain(zigzag(bottom).rev()) {
            path.line_to(x, y);
        }
        path.close();
        path.finish()
    }

    /// The alpha of the shadow at a pixel. It is too soft to show the teeth.
    fn shadow(&self, x: usize, y: usize) -> u8 {
        let in_dots = |pixels: usize| (pixels as f32 + 0.5) / self.scale as f32;
        let outside = |dots: f32, length: usize, inset: f32| {
            let from_middle = (dots - length as f32 / 2.0).abs();
            (from_middle - (length as f32 / 2.0 - inset)).max(0.0)
        };
        let across = outside(in_dots(x), self.width, SURROUND as f32);
        let end_inset = SURROUND as f32 + 0.75 * TOOTH_HEIGHT;
        let down = outside(in_dots(y) - SHADOW_DROP, self.height, end_inset);
        let distance = (across * across + down * down).sqrt();
        // It fades quickly near the paper, and slowly further out.
        let faded = ((distance - 1.0) / SHADOW_SPREAD).clamp(0.0, 1.0).sqrt();
        (SHADOW_ALPHA * (1.0 - faded)) as u8
    }
}
