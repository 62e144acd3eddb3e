//! How fine a printer's dots are. Every length in millimetres or inches is converted here.

const MILLIMETRES_PER_METRE: f64 = 1000.0;
const METRES_PER_INCH: f64 = 0.0254;

/// The resolution of a print head, in dots to the inch.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Resolution {
    dpi: usize,
}

impl Resolution {
    /// The usual head. It has exactly 8 dots to the millimetre, which manuals round to 203 dpi.
    pub const USUAL: Resolution = Resolution::new(203);
    const USUAL_DOTS_PER_METRE: usize = 8000;

    pub const fn new(dpi: usize) -> Resolution {
        Resolution { dpi }
    }

    pub fn dpi(self) -> usize {
        self.dpi
    }

    /// The dots in a metre of paper.
    pub fn dots_per_metre(self) -> usize {
        if self == Resolution::USUAL {
            Resolution::USUAL_DOTS_PER_METRE
        } else {
            self.in_png() as usize
        }
    }

    /// The dots per metre that a PNG records, chosen so that a viewer shows a whole number of dpi.
    pub fn in_png(self) -> u32 {
        (self.dpi as f64 / METRES_PER_INCH).round() as u32
    }

    /// A length as the nearest number of dots.
    pub fn dots(self, millimetres: f64) -> usize {
        (millimetres * self.dots_per_millimetre()).round() as usize
    }

    pub fn millimetres(self, dots: usize) -> f64 {
        dots as f64 / self.dots_per_millimetre()
    }

    fn dots_per_millimetre(self) -> f64 {
        self.dots_per_metre() as f64 / MILLIMETRES_PER_METRE
    }
}

impl Default for Resolution {
    fn default() -> Resolution {
        Resolution::USUAL
    }
}

#[cfg(test)]
mod tests {
    use super::Resolution;

    #[test]
    fn the_usual_head_has_eight_dots_to_the_millimetre() {
        assert_eq!(Resolution::USUAL.dots(1016.0), 8128);
        assert_eq!(Resolution::USUAL.millimetres(576), 72.0);
        assert_eq!(Resolution::USUAL.in_png(), 7992);
    }

    #[test]
    fn another_head_has_its_dpi_in_an_inch() {
        assert_eq!(Resolution::new(180).dots(25.4), 180);
        assert_eq!(Resolution::new(180).in_png(), 7087);
    }
}
