//! An empty slip of paper: its toothed ends, its shadow and its colours. Sizes are in dots.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use tallyroll_raster::tone::{BLACK, PAPER, RED};
use tiny_skia::{
    FillRule, LineJoin, Paint, Path, PathBuilder, Pixmap, PremultipliedColorU8, Stroke, Transform,
};

/// The room around a slip for its shadow.
pub const SURROUND: usize = 20;
/// The blank paper at each end of a slip.
const BLANK_END: usize = 36;
/// The height of an empty slip, with the room around it.
pub const EMPTY_ROWS: usize = 2 * (SURROUND + BLANK_END);

const TOOTH_WIDTH: f32 = 16.0;
const TOOTH_HEIGHT: f32 = 6.0;

/// The shadow is made of many faint strokes along the outline, each of another width.
const SHADOW_STROKES: u8 = 16;
const SHADOW_STROKE_ALPHA: u8 = 2;
const SHADOW_SPREAD: f32 = 14.0;
const SHADOW_DROP: f32 = 4.0;
/// One darker stroke keeps the paper's edge crisp.
const EDGE_ALPHA: u8 = 24;

const PAPER_COLOUR: [u8; 3] = [253, 252, 248];
const INK_COLOUR: [u8; 3] = [30, 31, 38];
const RED_COLOUR: [u8; 3] = [200, 38, 42];
const SHADOW_COLOUR: [u8; 3] = [0, 0, 0];

// The palette starts with the tones. The rest is for pixels that paper covers only in part or not
// at all: it has one colour for each step of coverage with each depth of shadow.
const FIRST_EDGE_COLOUR: u8 = RED + 1;
const COVERAGE_STEPS: usize = 6;
const SHADOW_DEPTHS: usize = 39;
const ALPHA_PER_DEPTH: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Size {
    columns: usize,
    scale: usize,
}

thread_local! {
    /// A shadow takes longer to draw than a receipt, and all the pictures of a job have the same.
    static DRAWN: RefCell<HashMap<Size, Option<Rc<[u8]>>>> = RefCell::default();
}

/// The pixels of an empty slip, as indices into [`palette`]. `columns` includes the surround.
pub fn empty(columns: usize, scale: usize) -> Option<Rc<[u8]>> {
    let size = Size { columns, scale };
    DRAWN.with_borrow_mut(|drawn| drawn.entry(size).or_insert_with(|| draw(size)).clone())
}

/// Draws white paper over a black shadow.
fn draw(Size { columns, scale }: Size) -> Option<Rc<[u8]>> {
    let outline = outline(columns as f32, EMPTY_ROWS as f32)?;
    let mut pixmap = Pixmap::new((columns * scale) as u32, (EMPTY_ROWS * scale) as u32)?;
    let enlarge = Transform::from_scale(scale as f32, scale as f32);
    let mut paint = Paint::default();
    let mut shade = |reach: f32, alpha: u8, drop: f32| {
        paint.set_color_rgba8(0, 0, 0, alpha);
        let stroke = Stroke {
            width: 2.0 * reach,
            line_join: LineJoin::Round,
            ..Stroke::default()
        };
        let transform = enlarge.pre_translate(0.0, drop);
        pixmap.stroke_path(&outline, &paint, &stroke, transform, None);
    };
    for stroke in 1..=SHADOW_STROKES {
        // Squaring puts the strokes closer together near the paper, where a shadow is darkest.
        let distance = (f32::from(stroke) / f32::from(SHADOW_STROKES)).powi(2);
        let reach = 1.0 + SHADOW_SPREAD * distance;
        shade(reach, SHADOW_STROKE_ALPHA, SHADOW_DROP);
    }
    shade(1.0, EDGE_ALPHA, 0.0);
    paint.set_color_rgba8(255, 255, 255, 255);
    pixmap.fill_path(&outline, &paint, FillRule::Winding, enlarge, None);
    Some(pixmap.pixels().iter().map(palette_index).collect())
}

fn palette_index(pixel: &PremultipliedColorU8) -> u8 {
    // Only the paper is white, so a pixel's brightness says how much of it the paper covers.
    let paper = usize::from(pixel.red());
    let coverage = (paper * COVERAGE_STEPS + 127) / 255;
    if coverage == COVERAGE_STEPS {
        return PAPER;
    }
    let shadow_alpha = usize::from(pixel.alpha()).saturating_sub(paper) * 255 / (255 - paper);
    let depth = (shadow_alpha / ALPHA_PER_DEPTH).min(SHADOW_DEPTHS - 1);
    FIRST_EDGE_COLOUR + (coverage * SHADOW_DEPTHS + depth) as u8
}

/// The edge of the paper, with the cutter's teeth along the top and the bottom.
fn outline(width: f32, height: f32) -> Option<Path> {
    let inset = SURROUND as f32;
    let paper_width = width - 2.0 * inset;
    let last_corner = 2 * (paper_width / TOOTH_WIDTH).round() as usize;
    let mut path = PathBuilder::new();
    path.move_to(inset, inset);
    let mut line_to = |corner: usize, top: f32| {
        let x = inset + paper_width * corner as f32 / last_corner as f32;
        let y = top + (corner % 2) as f32 * TOOTH_HEIGHT;
        path.line_to(x, y);
    };
    for corner in 1..=last_corner {
        line_to(corner, inset);
    }
    for corner in (0..=last_corner).rev() {
        line_to(corner, height - inset - TOOTH_HEIGHT);
    }
    path.close();
    path.finish()
}

/// The red, green, blue and alpha of each index.
pub fn palette() -> Vec<[u8; 4]> {
    let mut palette = Vec::new();
    for tone in PAPER..=BLACK {
        let darkness = f32::from(tone) / f32::from(BLACK);
        palette.push(mix(PAPER_COLOUR, INK_COLOUR, darkness, 1.0));
    }
    palette.push(mix(PAPER_COLOUR, RED_COLOUR, 1.0, 1.0));
    for coverage in 0..COVERAGE_STEPS {
        let paper = coverage as f32 / COVERAGE_STEPS as f32;
        for depth in 0..SHADOW_DEPTHS {
            let alpha = paper + (1.0 - paper) * (depth * ALPHA_PER_DEPTH) as f32 / 255.0;
            let share_of_paper = paper / alpha.max(f32::EPSILON);
            palette.push(mix(SHADOW_COLOUR, PAPER_COLOUR, share_of_paper, alpha));
        }
    }
    palette
}

/// The colour that lies `part` of the way between two others. `part` and `alpha` are from 0 to 1.
fn mix(from: [u8; 3], to: [u8; 3], part: f32, alpha: f32) -> [u8; 4] {
    let level = |channel: usize| {
        let mixed = f32::from(from[channel]) * (1.0 - part) + f32::from(to[channel]) * part;
        mixed.round() as u8
    };
    [level(0), level(1), level(2), (alpha * 255.0).round() as u8]
}
