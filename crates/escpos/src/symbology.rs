//! The kinds of barcode that `GS k` can print.

use std::fmt;

use crate::Family;

/// Defines [`Symbology`] from rows of a variant, its name in printer files and its title.
macro_rules! symbologies {
    ($($variant:ident $name:literal $title:literal,)*) => {
        /// What a value of `GS k`'s first parameter stands for.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Symbology { $($variant,)* }

        impl Symbology {
            /// Each symbology with its name in printer files. Epson's come first, in its order.
            pub const NAMES: &[(&str, Symbology)] = &[$(($name, Symbology::$variant),)*];
        }

        impl fmt::Display for Symbology {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self { $(Symbology::$variant => $title,)* })
            }
        }
    };
}

symbologies! {
    UpcA "upc-a" "UPC-A",
    UpcE "upc-e" "UPC-E",
    Ean13 "ean13" "EAN-13",
    Ean8 "ean8" "EAN-8",
    Code39 "code39" "Code 39",
    Itf "itf" "ITF",
    Codabar "codabar" "Codabar",
    Code93 "code93" "Code 93",
    Code128 "code128" "Code 128",
    Gs1_128 "gs1-128" "GS1-128",
    DataBar "databar" "GS1 DataBar",
    DataBarTruncated "databar-truncated" "GS1 DataBar Truncated",
    DataBarLimited "databar-limited" "GS1 DataBar Limited",
    DataBarExpanded "databar-expanded" "GS1 DataBar Expanded",
    Code128Auto "code128-auto" "Code 128",
    VersionedQr "qr" "QR",
    VersionedDataMatrix "data-matrix" "Data Matrix",
    VersionedPdf417 "pdf417" "PDF417",
    PresetPdf417 "pdf417-preset" "PDF417",
    QrWithHeader "qr-with-header" "QR",
    MaxiCode "maxicode" "MaxiCode",
    PresetGs1 "gs1-preset" "GS1 DataBar",
}

/// The most data in a one-dimensional barcode.
pub(crate) const MOST_BARCODE_BYTES: usize = 255;
const MOST_QR_WITH_HEADER_BYTES: usize = 928;
/// The digits that the largest QR code holds.
const MOST_VERSIONED_BYTES: usize = 7089;

impl Symbology {
    /// The symbology that Epson's printers select with `number`.
    pub fn standard(number: u8) -> Option<Symbology> {
        let index = match number {
            0..=6 => number,
            65..=79 => number - 65,
            _ => return None,
        };
        Some(Symbology::NAMES[usize::from(index)].1)
    }

    /// The number of digits in a fixed-length symbology, including the check digit.
    pub(crate) fn full_length(self) -> Option<usize> {
        match self {
            Symbology::UpcA | Symbology::UpcE => Some(12),
            Symbology::Ean13 => Some(13),
            Symbology::Ean8 => Some(8),
            _ => None,
        }
    }

    /// The first byte that no printer takes anywhere in this symbology's data.
    pub fn first_stray(self, data: &[u8]) -> Option<usize> {
        use Symbology::*;
        let is_held: fn(u8) -> bool = match self {
            UpcA | UpcE | Ean13 | Ean8 | Itf => |byte| byte.is_ascii_digit(),
            DataBar | DataBarTruncated | DataBarLimited => |byte| byte.is_ascii_digit(),
            Code39 => |byte| {
                byte.is_ascii_digit() || byte.is_ascii_uppercase() || b" -.$/+%*".contains(&byte)
            },
            Codabar => |byte| byte.is_ascii_digit() || b"-$:/.+ABCDabcdTNEtne*".contains(&byte),
            Code93 | Gs1_128 | DataBarExpanded => |byte| byte.is_ascii(),
            _ => return None,
        };
        data.iter().position(|&byte| !is_held(byte))
    }

    /// The family of a 2D symbology whose data comes after a version and a level.
    pub(crate) fn versioned_family(self) -> Option<Family> {
        match self {
            Symbology::VersionedQr => Some(Family::Qr),
            Symbology::VersionedDataMatrix => Some(Family::DataMatrix),
            Symbology::VersionedPdf417 => Some(Family::Pdf417),
            _ => None,
        }
    }

    /// The most data that is read while waiting for a NUL.
    pub(crate) fn most_bytes(self) -> usize {
        match self {
            Symbology::QrWithHeader => MOST_QR_WITH_HEADER_BYTES,
            _ if self.versioned_family().is_some() => MOST_VERSIONED_BYTES,
            _ => MOST_BARCODE_BYTES,
        }
    }
}
