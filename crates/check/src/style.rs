//! Pictures of receipts for people.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, Write};
use std::rc::Rc;

use tallyroll::Picture;
use tallyroll_paper::cut_mark;
use tiny_skia::{FillRule, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, Transform};

use crate::Error;
use crate::encode::Indexed;
use crate::raster::{BLACK, PAPER, RED, Raster, Row, rgb};

/// How [`styled_png`] draws a picture.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Style {
    /// The dots alone, on white.
    #[default]
    Dots,
    /// Slips of paper with margins, cut edges and a shadow, on a transparent ground. Each cut starts a new slip.
    Paper,
}

/// A PNG in which each dot is a square of `scale` pixels, from 1 to 8.
///
/// ```
/// use tallyroll::{Model, render};
/// use tallyroll_check::{Style, styled_png};
///
/// let picture = &render(b"Thank you\n", &Model::default()).pictures[0];
/// assert!(styled_png(picture, Style::Paper, 2)?.starts_with(b"\x89PNG"));
/// # Ok::<(), tallyroll_check::Error>(())
/// ```
///
/// # Errors
///
/// The scale is out of range, or the result would pass 400 million pixels or 64 MiB.
pub fn styled_png(picture: &Picture, style: Style, scale: u32) -> Result<Vec<u8>, Error> {
    if !(1..=8).contains(&scale) {
        return Err(Error::new(format!(
            "the scale cannot be {scale}; use 1 to 8"
        )));
    }
    match style {
        Style::Dots if scale == 1 => Ok(picture.to_png()),
        Style::Dots => dots(&Raster::from_picture(picture)?, scale as usize),
        Style::Paper => paper(&Raster::from_picture(picture)?, scale as usize),
    }
}

fn dots(raster: &Raster, scale: usize) -> Result<Vec<u8>, Error> {
    let palette: Vec<_> = (0..=RED)
        .map(rgb)
        .map(|[red, green, blue]| [red, green, blue, 255])
        .collect();
    let png = Indexed {
        width: raster.width * scale,
        height: raster.rows.len() * scale,
        palette: &palette,
        scale,
        is_scratch: false,
    };
    png.encode(|out| write_dots(out, &raster.rows, &mut vec![PAPER; png.width], 0, scale))
}

/// Writes rows of dots, each drawn over `line` between two margins of so many dots. A tone is its own palette index.
fn write_dots(
    out: &mut dyn Write,
    rows: &[Row],
    line: &mut [u8],
    margin: usize,
    scale: usize,
) -> io::Result<()> {
    let printable = margin * scale..line.len() - margin * scale;
    for same in rows.chunk_by(PartialEq::eq) {
        for (x, pixels) in line[printable.clone()].chunks_mut(scale).enumerate() {
            pixels.fill(same[0].tone(x));
        }
        (0..same.len() * scale).try_for_each(|_| out.write_all(line))?;
    }
    Ok(())
}

/// In dots: the room around a slip for its shadow, the blank paper at each end, and a tooth of the cutter.
const SURROUND: usize = 20;
const END: usize = 36;
const TOOTH: (f32, f32) = (16.0, 6.0);
const SHADOW_DROP: f32 = 4.0;

const PAPER_COLOUR: [u8; 3] = [253, 252, 248];
const INK_COLOUR: [u8; 3] = [30, 31, 38];
const RED_COLOUR: [u8; 3] = [200, 38, 42];
/// After the tones, the palette has each depth of shadow under each share of paper short of the whole.
const SHARES: usize = 6;
const DEPTHS: usize = 39;
const ALPHA_PER_DEPTH: usize = 2;

fn paper(raster: &Raster, scale: usize) -> Result<Vec<u8>, Error> {
    // 58 mm paper has 5 mm at each side, and 80 mm paper 4 mm.
    let margin = SURROUND + if raster.width <= 384 { 40 } else { 32 };
    let cap = SURROUND + END;
    let slips = slips(raster);
    let height = slips.iter().map(|rows| rows.len() + 2 * cap).sum::<usize>() * scale;
    let width = (raster.width + 2 * margin) * scale;
    Indexed {
        width,
        height,
        palette: &paper_palette(),
        scale,
        is_scratch: false,
    }
    .encode(|out| {
        // Between its ends a slip's edges never change, so one with no rows gives all that is not ink.
        let empty =
            remembered_slip(raster.width + 2 * margin, scale).ok_or(io::ErrorKind::InvalidInput)?;
        let (top, bottom) = empty.split_at(empty.len() / 2);
        let mut line = bottom[..width].to_vec();
        slips.iter().try_for_each(|rows| {
            out.write_all(top)?;
            write_dots(out, rows, &mut line, margin, scale)?;
            out.write_all(bottom)
        })
    })
}

/// The rows between the marks of cuts. Blank paper after the last cut is still in the printer.
fn slips(raster: &Raster) -> Vec<&[Row]> {
    let mark = cut_mark(raster.width);
    let mark: Vec<Row> = (0..mark.height())
        .map(|y| Row::from_dots(mark.black().row(y)))
        .collect();
    let (mut slips, mut rest) = (Vec::new(), raster.rows.as_slice());
    while let Some(at) = rest.windows(mark.len()).position(|rows| rows == mark) {
        slips.push(&rest[..at]);
        rest = &rest[at + mark.len()..];
    }
    if slips.is_empty() || !rest.iter().all(Row::is_blank) {
        slips.push(rest);
    }
    slips
}

/// The shadow takes longer to draw than a receipt, and all the pictures of a job have the same.
fn remembered_slip(width: usize, scale: usize) -> Option<Rc<[u8]>> {
    type Slip = Option<Rc<[u8]>>;
    thread_local!(static SLIPS: RefCell<HashMap<(usize, usize), Slip>> = RefCell::default());
    let draw = || empty_slip(width, 2 * (SURROUND + END), scale).map(Rc::from);
    SLIPS.with_borrow_mut(|slips| slips.entry((width, scale)).or_insert_with(draw).clone())
}

/// White paper over a black shadow, as palette indices.
fn empty_slip(width: usize, height: usize, scale: usize) -> Option<Vec<u8>> {
    let outline = outline(width as f32, height as f32)?;
    let mut pixmap = Pixmap::new((width * scale) as u32, (height * scale) as u32)?;
    let enlarge = Transform::from_scale(scale as f32, scale as f32);
    let mut paint = Paint::default();
    let mut shade = |reach: f32, alpha: u8, drop: f32| {
        paint.set_color_rgba8(0, 0, 0, alpha);
        let stroke = Stroke {
            width: 2.0 * reach,
            line_join: LineJoin::Round,
            ..Stroke::default()
        };
        pixmap.stroke_path(
            &outline,
            &paint,
            &stroke,
            enlarge.pre_translate(0.0, drop),
            None,
        );
    };
    // Faint strokes, closer together near the paper, add up to a soft shadow. The last one keeps the edge crisp.
    (1..=16).for_each(|step| shade(1.0 + 14.0 * (step as f32 / 16.0).powi(2), 2, SHADOW_DROP));
    shade(1.0, 24, 0.0);
    paint.set_color_rgba8(255, 255, 255, 255);
    pixmap.fill_path(&outline, &paint, FillRule::Winding, enlarge, None);

    let indices = pixmap.pixels().iter().map(|pixel| {
        let (paper, alpha) = (usize::from(pixel.red()), usize::from(pixel.alpha()));
        match (paper * SHARES + 127) / 255 {
            SHARES => PAPER,
            share => {
                let depth = (alpha.saturating_sub(paper) * 255 / (255 - paper) / ALPHA_PER_DEPTH)
                    .min(DEPTHS - 1);
                RED + 1 + (share * DEPTHS + depth) as u8
            }
        }
    });
    Some(indices.collect())
}

fn outline(width: f32, height: f32) -> Option<Path> {
    let inset = SURROUND as f32;
    let half_teeth = 2 * ((width - 2.0 * inset) / TOOTH.0).round() as usize;
    let point = |index: usize, y: f32| {
        (
            inset + (width - 2.0 * inset) * index as f32 / half_teeth as f32,
            y + (index % 2) as f32 * TOOTH.1,
        )
    };
    let top = (1..=half_teeth).map(|index| point(index, inset));
    let bottom = (0..=half_teeth)
        .rev()
        .map(|index| point(index, height - inset - TOOTH.1));
    let mut path = PathBuilder::new();
    path.move_to(inset, inset);
    top.chain(bottom).for_each(|(x, y)| path.line_to(x, y));
    path.close();
    path.finish()
}

fn paper_palette() -> Vec<[u8; 4]> {
    let mix = |from: [u8; 3], to: [u8; 3], part: f32, alpha: f32| {
        let level = |at: usize| {
            (f32::from(from[at]) * (1.0 - part) + f32::from(to[at]) * part).round() as u8
        };
        [level(0), level(1), level(2), (alpha * 255.0).round() as u8]
    };
    let greys = (0..=BLACK).map(|tone| {
        mix(
            PAPER_COLOUR,
            INK_COLOUR,
            f32::from(tone) / f32::from(BLACK),
            1.0,
        )
    });
    let edges = (0..SHARES * DEPTHS).map(|index| {
        let paper = (index / DEPTHS) as f32 / SHARES as f32;
        let alpha = paper + (1.0 - paper) * (index % DEPTHS * ALPHA_PER_DEPTH) as f32 / 255.0;
        mix([0; 3], PAPER_COLOUR, paper / alpha.max(f32::EPSILON), alpha)
    });
    greys
        .chain([mix(PAPER_COLOUR, RED_COLOUR, 1.0, 1.0)])
        .chain(edges)
        .collect()
}
