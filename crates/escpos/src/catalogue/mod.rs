//! Every meaning that a printer can give to a byte sequence.

use crate::Prefix;
use crate::syntax::Parser;

/// One thing that a byte sequence can mean, with the parser of its parameters.
#[derive(Debug)]
pub struct Meaning {
    /// The bytes that usually have this meaning.
    pub prefix: Prefix,
    /// Those bytes as manuals spell them.
    pub mnemonic: &'static str,
    /// Its name in printer files. Unique.
    pub name: &'static str,
    /// Whose command it is.
    pub origin: Origin,
    pub(crate) parse: Parser,
}

/// Whether a command is part of Epson's ESC/POS, or was added by another maker.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// Epson's command. A printer that lacks it still skips all its bytes.
    Standard,
    /// Another maker's command. A printer that lacks it does not know its length.
    Vendor,
}

/// All meanings. Where several share a mnemonic, the usual one comes first.
pub fn meanings() -> impl Iterator<Item = &'static Meaning> {
    standard::MEANINGS.iter().chain(vendor::MEANINGS)
}

/// Makes a list of meanings. Each row has a mnemonic, a name for printer files and a parser.
macro_rules! table {
    ($origin:ident: $($mnemonic:literal $name:literal $parse:expr;)*) => {
        &[$(Meaning {
            prefix: Prefix::parse($mnemonic).unwrap(),
            mnemonic: $mnemonic,
            name: $name,
            origin: Origin::$origin,
            parse: $parse,
        },)*]
    };
}

mod standard;
mod vendor;
