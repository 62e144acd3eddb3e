//! What a printer can feel: its paper, cover, drawer and cutter.

/// What a printer's sensors say.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Sensors {
    /// How much paper is left.
    pub paper: PaperSupply,
    /// The cover is open.
    pub cover_open: bool,
    /// The cash drawer is open.
    pub drawer_open: bool,
    /// The cutter is jammed.
    pub cutter_jammed: bool,
}

/// How much paper is left.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum PaperSupply {
    /// Enough.
    #[default]
    Ok,
    /// Near the end. Printing goes on.
    Low,
    /// None.
    Out,
}

impl Sensors {
    /// Whether a printer stops printing: it is out of paper, open or jammed.
    pub fn is_offline(self) -> bool {
        self.paper == PaperSupply::Out || self.cover_open || self.cutter_jammed
    }
}
