//! The palette of the paper style.
//!
//! It starts with the tones of the picture, and goes on with 14 colours for the paper's edge and
//! its shadow. With paper and black, that makes 16, which take only four bits to the pixel.

use tallyroll_raster::tone::{BLACK, RED};

const PAPER_COLOUR: [u8; 3] = [253, 252, 248];
const INK_COLOUR: [u8; 3] = [30, 31, 38];
const RED_COLOUR: [u8; 3] = [200, 38, 42];
const SHADOW_COLOUR: [u8; 3] = [0, 0, 0];

/// The depths of shadow, as alphas. The last two are for the dark line along the edge.
const SHADOWS: [u8; 11] = [0, 2, 5, 8, 12, 16, 20, 25, 30, 40, 52];
/// How much of a pixel the paper covers is counted in so many steps.
const COVERAGE_STEPS: u8 = 4;
/// The shadow under a pixel that the paper covers in part.
const SHADOW_AT_EDGE: f32 = 46.0 / 255.0;

/// The red, green, blue and alpha of each of `tones`, and then of the colours of the edge.
pub fn palette(tones: &[u8]) -> Vec<[u8; 4]> {
    let mut palette = Vec::new();
    for &tone in tones {
        let darkness = f32::from(tone) / f32::from(BLACK);
        palette.push(match tone {
            RED => mix(PAPER_COLOUR, RED_COLOUR, 1.0, 1.0),
            _ => mix(PAPER_COLOUR, INK_COLOUR, darkness, 1.0),
        });
    }
    for alpha in SHADOWS {
        let [red, green, blue] = SHADOW_COLOUR;
        palette.push([red, green, blue, alpha]);
    }
    for step in 1..COVERAGE_STEPS {
        let paper = f32::from(step) / f32::from(COVERAGE_STEPS);
        let alpha = paper + (1.0 - paper) * SHADOW_AT_EDGE;
        palette.push(mix(SHADOW_COLOUR, PAPER_COLOUR, paper / alpha, alpha));
    }
    palette
}

/// Which colour of the edge a pixel has, counted from the first. Whole paper has none.
///
/// `coverage` is how much of the pixel the paper covers, from 0 to 255. `shadow` gives the alpha of
/// the shadow there.
pub fn edge_colour(coverage: u8, shadow: impl FnOnce() -> u8) -> Option<u8> {
    let step = (u16::from(coverage) * u16::from(COVERAGE_STEPS) + 127) / 255;
    match step as u8 {
        0 => {
            let shadow = shadow();
            let is_passed = |pair: &&[u8]| pair[0].midpoint(pair[1]) < shadow;
            Some(SHADOWS.windows(2).take_while(is_passed).count() as u8)
        }
        COVERAGE_STEPS => None,
        step => Some(SHADOWS.len() as u8 + step - 1),
    }
}

/// The colour that lies `part` of the way between two others. `part` and `alpha` are from 0 to 1.
fn mix(from: [u8; 3], to: [u8; 3], part: f32, alpha: f32) -> [u8; 4] {
    let level = |channel: usize| {
        let mixed = f32::from(from[channel]) * (1.0 - part) + f32::from(to[channel]) * part;
        mixed.round() as u8
    };
    [level(0), level(1), level(2), (alpha * 255.0).round() as u8]
}
