//! The large packs that many jobs do without, which a web page can load when needed: the Chinese,
//! Japanese and Korean glyphs, and the terminal faces other than font A.
//!
//! The `supplied-packs` feature leaves them out of a build for WebAssembly. Every other build has
//! them, whatever its features.

use std::fmt;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::glyph::Glyph;
use crate::pack::Pack;

static WIDE_24X24: Slot = Slot::new(built_in::WIDE_24X24);
static WIDE_16X16: Slot = Slot::new(built_in::WIDE_16X16);
static NARROW_9X17: Slot = Slot::new(built_in::NARROW_9X17);
static NARROW_8X16: Slot = Slot::new(built_in::NARROW_8X16);
static NARROW_9X24: Slot = Slot::new(built_in::NARROW_9X24);
static NARROW_16X18: Slot = Slot::new(built_in::NARROW_16X18);

#[cfg(not(all(feature = "supplied-packs", target_arch = "wasm32")))]
mod built_in {
    use crate::pack::{Pack, include_pack};

    pub const WIDE_24X24: Option<Pack> = Some(include_pack!("wide-24x24"));
    pub const WIDE_16X16: Option<Pack> = Some(include_pack!("wide-16x16"));
    pub const NARROW_9X17: Option<Pack> = Some(include_pack!("narrow-9x17"));
    pub const NARROW_8X16: Option<Pack> = Some(include_pack!("narrow-8x16"));
    pub const NARROW_9X24: Option<Pack> = Some(include_pack!("narrow-9x24"));
    pub const NARROW_16X18: Option<Pack> = Some(include_pack!("narrow-16x18"));
}

#[cfg(all(feature = "supplied-packs", target_arch = "wasm32"))]
mod built_in {
    use crate::pack::Pack;

    pub const WIDE_24X24: Option<Pack> = None;
    pub const WIDE_16X16: Option<Pack> = None;
    pub const NARROW_9X17: Option<Pack> = None;
    pub const NARROW_8X16: Option<Pack> = None;
    pub const NARROW_9X24: Option<Pack> = None;
    pub const NARROW_16X18: Option<Pack> = None;
}

/// A file of glyphs that a build may lack.
///
/// While a pack is absent, its characters have no glyph. So print the job, then call
/// [`take_wanted`](Self::take_wanted). If that names any packs, [`supply`](Self::supply) them and
/// print the job again.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum LargePack {
    /// The glyphs of the 24×24 face.
    Wide24x24,
    /// The glyphs of the 16×16 and 18×24 faces.
    Wide16x16,
    /// The glyphs of the 9×17 terminal face.
    Narrow9x17,
    /// The glyphs of the 8×16 terminal face.
    Narrow8x16,
    /// The glyphs of the 9×24 terminal face.
    Narrow9x24,
    /// The glyphs of the 16×18 terminal face.
    Narrow16x18,
}

impl LargePack {
    /// Every pack that a build may lack.
    pub const ALL: [LargePack; 6] = [
        Self::Wide24x24,
        Self::Wide16x16,
        Self::Narrow9x17,
        Self::Narrow8x16,
        Self::Narrow9x24,
        Self::Narrow16x18,
    ];

    /// The name of the pack's file, in this crate's `packed` folder.
    pub const fn file_name(self) -> &'static str {
        match self {
            Self::Wide24x24 => "wide-24x24.bin",
            Self::Wide16x16 => "wide-16x16.bin",
            Self::Narrow9x17 => "narrow-9x17.bin",
            Self::Narrow8x16 => "narrow-8x16.bin",
            Self::Narrow9x24 => "narrow-9x24.bin",
            Self::Narrow16x18 => "narrow-16x18.bin",
        }
    }

    /// The pack that has this [`file_name`](Self::file_name).
    pub fn from_file_name(name: &str) -> Option<LargePack> {
        Self::ALL.into_iter().find(|pack| pack.file_name() == name)
    }

    /// Takes the contents of the pack's file, and keeps them until the program ends. If the pack
    /// is already present, the bytes are only checked.
    ///
    /// # Errors
    ///
    /// Any bytes but those of this version's file are refused, so that every build prints the
    /// same dots.
    pub fn supply(self, bytes: Vec<u8>) -> Result<(), WrongPack> {
        if bytes.len() != self.length() || crc32fast::hash(&bytes) != self.checksum() {
            return Err(WrongPack(self));
        }
        self.slot().fill(bytes);
        Ok(())
    }

    /// The packs that were needed but absent since the last call, on any thread.
    pub fn take_wanted() -> Vec<LargePack> {
        Self::ALL
            .into_iter()
            .filter(|pack| pack.slot().take_wanted())
            .collect()
    }

    pub(crate) fn glyph(self, character: char) -> Option<Glyph> {
        self.slot().glyph(character)
    }

    fn slot(self) -> &'static Slot {
        match self {
            Self::Wide24x24 => &WIDE_24X24,
            Self::Wide16x16 => &WIDE_16X16,
            Self::Narrow9x17 => &NARROW_9X17,
            Self::Narrow8x16 => &NARROW_8X16,
            Self::Narrow9x24 => &NARROW_9X24,
            Self::Narrow16x18 => &NARROW_16X18,
        }
    }

    const fn length(self) -> usize {
        match self {
            Self::Wide24x24 => 3_015_744,
            Self::Wide16x16 => 1_346_024,
            Self::Narrow9x17 => 139_924,
            Self::Narrow8x16 => 71_224,
            Self::Narrow9x24 => 193_320,
            Self::Narrow16x18 => 147_444,
        }
    }

    /// The CRC-32 of the file.
    const fn checksum(self) -> u32 {
        match self {
            Self::Wide24x24 => 0xC1EF_3723,
            Self::Wide16x16 => 0x88C1_0679,
            Self::Narrow9x17 => 0x0D2B_104A,
            Self::Narrow8x16 => 0xED82_AC2D,
            Self::Narrow9x24 => 0x765D_B538,
            Self::Narrow16x18 => 0x95E1_D305,
        }
    }
}

/// The bytes that were supplied are not the file of that pack.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct WrongPack(LargePack);

impl fmt::Display for WrongPack {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "the font file {} is damaged or from another version: \
             use the one that came with this version of Tallyroll",
            self.0.file_name()
        )
    }
}

impl std::error::Error for WrongPack {}

/// The place where a large pack is kept.
struct Slot {
    built_in: Option<Pack>,
    supplied: OnceLock<Pack>,
    wanted: AtomicBool,
}

impl Slot {
    const fn new(built_in: Option<Pack>) -> Self {
        Self {
            built_in,
            supplied: OnceLock::new(),
            wanted: AtomicBool::new(false),
        }
    }

    fn glyph(&self, character: char) -> Option<Glyph> {
        let Some(pack) = self.built_in.as_ref().or_else(|| self.supplied.get()) else {
            self.wanted.store(true, Ordering::Relaxed);
            return None;
        };
        pack.glyph(character)
    }

    fn fill(&self, bytes: Vec<u8>) {
        if self.built_in.is_none() {
            self.supplied.get_or_init(|| Pack::new(bytes.leak()));
        }
    }

    fn take_wanted(&self) -> bool {
        self.wanted.swap(false, Ordering::Relaxed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_absent_pack_is_wanted_until_it_is_supplied() {
        let slot = Slot::new(None);
        assert!(!slot.take_wanted());

        assert_eq!(slot.glyph('円'), None);
        assert!(slot.take_wanted());
        assert!(!slot.take_wanted());

        slot.fill(include_bytes!("../packed/wide-16x16.bin").to_vec());
        assert!(slot.glyph('円').is_some());
        assert_eq!(slot.glyph('円'), LargePack::Wide16x16.glyph('円'));
        assert_eq!(slot.glyph('\u{E000}'), None);
        assert!(!slot.take_wanted());
    }
}
