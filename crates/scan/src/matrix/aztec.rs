//! Reading Aztec codes. The search starts from the top row of the bullseye's middle module.

use rxing::aztec::decoder;
use rxing::aztec::detector::Detector;

use super::grid::Grid;
use super::place::{Place, Reading};
use crate::found::Found;
use crate::runs::fit;

/// Which rings of the bullseye are dark, from its centre outwards.
const BULLSEYE_RINGS: [bool; 5] = [true, false, true, false, true];
/// The data modules between two lines of the reference grid.
const REFERENCE_GRID_GAP: i32 = 15;

// Only its detector can start rxing's decoder, so the symbol is redrawn for it, larger and with
// room around it.
const REDRAWN_MODULE_PIXELS: i32 = 5;
const REDRAWN_MARGIN_MODULES: i32 = 3;

/// One of the two formats of the symbol.
struct Format {
    /// The distance from the centre to the ring that holds the mode message.
    mode_ring: i32,
    /// The bits at the start of the mode message that give the number of layers.
    layer_bits: i32,
    /// The modules along a side of a symbol with no layers and no reference grid.
    core_size: i32,
    has_reference_grid: bool,
}

const COMPACT: Format = Format {
    mode_ring: 5,
    layer_bits: 2,
    core_size: 11,
    has_reference_grid: false,
};

const FULL_RANGE: Format = Format {
    mode_ring: 7,
    layer_bits: 5,
    core_size: 14,
    has_reference_grid: true,
};

impl Format {
    /// Whether the marks in the upper corners of the mode ring are those of an upright symbol.
    fn is_upright(&self, centre: Grid<'_>) -> bool {
        let ring = self.mode_ring;
        centre.is_dark(-ring, -ring)
            && centre.is_dark(1 - ring, -ring)
            && centre.is_dark(-ring, 1 - ring)
            && centre.is_dark(ring, -ring)
            && centre.is_dark(ring, 1 - ring)
    }

    /// The modules along a side, according to the mode message.
    fn size(&self, centre: Grid<'_>) -> i32 {
        let message = centre.moved(2 - self.mode_ring, -self.mode_ring);
        let mut more_layers = 0;
        for bit in 0..self.layer_bits {
            more_layers = more_layers << 1 | i32::from(message.is_dark(bit, 0));
        }
        let size = self.core_size + 4 * (1 + more_layers);
        if !self.has_reference_grid {
            return size;
        }
        let lines_each_side = (size / 2 - 1) / REFERENCE_GRID_GAP;
        size + 1 + 2 * lines_each_side
    }
}

pub fn read(place: &mut Place<'_>) -> Reading {
    let Some(pitch) = fit(place.bars, 1, [1; 7]) else {
        return Ok(None);
    };
    let middle = &place.bars[2];
    let centre = place.grid(middle.start, pitch);
    if !place.is_top_of(middle) || !centre.has_rings(&BULLSEYE_RINGS) {
        return Ok(None);
    }
    for format in [COMPACT, FULL_RANGE] {
        if format.is_upright(centre)
            && let Some(found) = decode(place, centre, format.size(centre))?
        {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

fn decode(place: &mut Place<'_>, centre: Grid<'_>, size: i32) -> Reading {
    let grid = centre.moved(-size / 2, -size / 2);
    let side = (size + 2 * REDRAWN_MARGIN_MODULES) * REDRAWN_MODULE_PIXELS;
    let pixels = place.sample(side, side, |x, y| {
        let column = x / REDRAWN_MODULE_PIXELS - REDRAWN_MARGIN_MODULES;
        let row = y / REDRAWN_MODULE_PIXELS - REDRAWN_MARGIN_MODULES;
        (0..size).contains(&column) && (0..size).contains(&row) && grid.is_dark(column, row)
    })?;
    let detected = Detector::new(&pixels).detect(false);
    let Ok(decoded) = detected.and_then(|symbol| decoder::decode(&symbol)) else {
        return Ok(None);
    };
    let area = grid.area(size, size);
    Ok(Some(Found::from_latin1("aztec", decoded.getText(), area)))
}
