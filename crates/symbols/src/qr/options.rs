//! What a caller can ask of a QR code.

use qrcode::EcLevel;

use crate::{Fault, Refusal};

/// The level of error correction.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Level {
    /// About 7% can be restored.
    #[default]
    L,
    /// About 15%.
    M,
    /// About 25%.
    Q,
    /// About 30%.
    H,
}

impl Level {
    pub(super) fn ec_level(self) -> EcLevel {
        match self {
            Self::L => EcLevel::L,
            Self::M => EcLevel::M,
            Self::Q => EcLevel::Q,
            Self::H => EcLevel::H,
        }
    }

    /// The two bits that name the level in a symbol's format information.
    pub(super) fn indicator(self) -> usize {
        match self {
            Self::L => 0b01,
            Self::M => 0b00,
            Self::Q => 0b11,
            Self::H => 0b10,
        }
    }
}

/// A symbol's place in a structured append series.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Append {
    /// Which symbol this is, from 1.
    pub position: u8,
    /// How many symbols there are, up to 16.
    pub total: u8,
    /// The exclusive or of all bytes in the series.
    pub parity: u8,
}

impl Append {
    fn check(self) -> Result<(), Refusal> {
        let position = self.position;
        let total = self.total;
        if (1..=total).contains(&position) && total <= 16 {
            return Ok(());
        }
        let reason = format!("a series of QR codes cannot have a symbol {position} of {total}");
        let hint = "number the symbols from 1, and use 16 at most";
        Err(Refusal::new(Fault::Content, reason, hint))
    }
}

/// How to build a symbol.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Options {
    /// The level of error correction. It is never raised to fill spare room.
    pub level: Level,
    /// The version, from 1 to 40. `None` chooses the smallest that holds the data.
    pub version: Option<u8>,
    /// The mask, from 0 to 7. `None` chooses the one that scores best.
    pub mask: Option<u8>,
    /// The symbol's place in a series.
    pub append: Option<Append>,
}

impl Options {
    pub(super) fn check(&self) -> Result<(), Refusal> {
        if let Some(version @ (0 | 41..)) = self.version {
            let option = format!("version {version}");
            return Err(Refusal::bad_option("a QR code", &option, "1 to 40"));
        }
        if let Some(mask @ 8..) = self.mask {
            let option = format!("mask {mask}");
            return Err(Refusal::bad_option("a QR code", &option, "0 to 7"));
        }
        self.append.map_or(Ok(()), Append::check)
    }
}
