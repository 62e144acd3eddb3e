//! Two-dimensional symbols: `GS ( k`, and the clones' commands for the same symbols.

use std::ops::RangeInclusive;
use std::sync::Arc;

use tallyroll_escpos::{Family, Setting, Symbol};
use tallyroll_paper::Ink;
use tallyroll_symbols::{Fault, Refusal};

use super::qr_header::HeadedQr;
use super::symbol_data::{Parts, QR_LEVEL_LETTERS, Settings, refusal};
use crate::journal::{Journal, cost};
use crate::machine::Machine;
use crate::model::spec::Spec;
use crate::press::{Drawing, Size};

const FAMILIES: usize = 7;
/// The module sizes that the clones' commands take.
const MODULE_SIZES: RangeInclusive<u8> = 1..=16;
/// The byte that names each family in the reply to function 82.
const SIZE_REPLY_IDENTIFIERS: &[u8; FAMILIES] = b"/67OPXY";

type Encoded = Result<Drawing, Refusal>;

pub(super) struct Symbols {
    /// By family.
    settings: [Settings; FAMILIES],
    stored: Option<StoredData>,
    /// The stored symbol as last encoded, so that printing it again costs no encoding.
    cache: Option<Cached>,
    /// What `ESC Z` prints.
    selected: Family,
}

#[derive(Clone)]
struct StoredData {
    family: Family,
    /// A composite has a linear part and a 2D part. Any other symbol has only the first.
    parts: [Vec<u8>; 2],
}

struct Cached {
    /// The room on the line that it was encoded for.
    room: usize,
    encoded: Arc<Encoded>,
}

/// A symbol whose command carries a version and a level, which differ in meaning by family.
pub(super) struct Versioned<'a> {
    pub family: Family,
    pub version: u8,
    pub level: u8,
    /// `None` is the size that has been set for the family.
    pub module: Option<u8>,
    pub data: &'a [u8],
}

impl Symbols {
    pub fn new(spec: &Spec) -> Symbols {
        Symbols {
            settings: std::array::from_fn(|index| Settings::new(Family::NAMES[index].1, spec)),
            stored: None,
            cache: None,
            selected: Family::Pdf417,
        }
    }

    /// `offset` is the distance that `GS Q` has set for barcodes.
    pub fn execute(&mut self, command: Symbol<'_>, offset: usize, ink: Ink, machine: &mut Machine) {
        match command {
            Symbol::Set(family, setting) => self.set(family, setting),
            Symbol::Store(family, data) => self.store(family, data),
            Symbol::Print(family) => {
                if machine.can_place_block()
                    && let Some(encoded) = self.encode_stored(family, machine)
                {
                    let model = self.settings(family).model;
                    print(family, model, &encoded, ink, machine);
                }
            }
            Symbol::ReportSize(family) => self.report_size(family, machine),
            Symbol::Select(family) => self.selected = family,
            Symbol::PrintSelected {
                version,
                level,
                module,
                data,
            } => {
                let symbol = Versioned {
                    family: self.selected,
                    version,
                    level: level_from_esc_z(self.selected, level),
                    module: Some(module),
                    data,
                };
                self.print_versioned(&symbol, offset, ink, machine);
            }
        }
    }

    fn settings(&self, family: Family) -> Settings {
        self.settings[family as usize]
    }

    fn set(&mut self, family: Family, setting: Setting) {
        let before = self.settings(family);
        self.settings[family as usize].set(setting);
        if self.settings(family) != before {
            self.cache = None;
        }
    }

    /// `GS o`.
    pub fn set_qr_options(&mut self, module: u8, model: u8, machine: &mut Machine) {
        if !MODULE_SIZES.contains(&module) || !matches!(model, 1 | 2) {
            return machine.journal.refuse(
                "module size",
                format_args!("{module} with model {model}"),
                "a size of 1-16 and model 1 or 2",
            );
        }
        self.set(Family::Qr, Setting::Module(module));
        self.set(Family::Qr, Setting::Model(model));
    }

    fn store(&mut self, family: Family, data: &[u8]) {
        let mut parts = match self.stored.take() {
            Some(stored) if stored.family == family => stored.parts,
            _ => Default::default(),
        };
        let (part, data) = match data {
            [digit @ (b'0' | b'1'), rest @ ..] if family == Family::Composite => {
                (usize::from(digit - b'0'), rest)
            }
            _ => (0, data),
        };
        if parts[part] != data || data.is_empty() {
            parts[part] = data.to_vec();
            self.cache = None;
        }
        self.stored = Some(StoredData { family, parts });
    }

    /// `None` if the job has been stopped.
    fn encode_stored(&mut self, family: Family, machine: &mut Machine) -> Option<Arc<Encoded>> {
        let stored = self.stored.as_ref();
        let Some(stored) = stored.filter(|stored| stored.family == family) else {
            return Some(Arc::new(Err(refusal(
                Fault::Length,
                "no data is stored for it",
                "store it with function 80 first; ESC @, or storing another kind of symbol, clears \
                 it",
            ))));
        };
        let room = machine.press.room();
        if let Some(cached) = &self.cache
            && cached.room == room
        {
            return Some(cached.encoded.clone());
        }
        let [first, second] = &stored.parts;
        let journal = &mut machine.journal;
        if !journal.spend(cost::of_encoding(first)) || !journal.spend(cost::of_encoding(second)) {
            return None;
        }
        let parts = Parts { first, second };
        let encoded = Arc::new(self.settings(family).draw(family, parts, machine));
        self.cache = Some(Cached {
            room,
            encoded: encoded.clone(),
        });
        Some(encoded)
    }

    fn report_size(&mut self, family: Family, machine: &mut Machine) {
        let Some(encoded) = self.encode_stored(family, machine) else {
            return;
        };
        let (width, height) = match &*encoded {
            Ok(drawing) => (drawing.shape.size().width, drawing.height()),
            Err(_) => (0, 0),
        };
        let press = &machine.press;
        let can_print = encoded.is_ok() && width <= press.room() && !press.is_mid_line();
        let verdict = if can_print { '0' } else { '1' };
        let identifier = char::from(SIZE_REPLY_IDENTIFIERS[family as usize]);
        let reply = format!("7{identifier}{width}\x1F{height}\x1F1\x1F{verdict}\0");
        machine.reply(reply.into_bytes());
    }

    pub fn print_versioned(
        &self,
        symbol: &Versioned<'_>,
        offset: usize,
        ink: Ink,
        machine: &mut Machine,
    ) {
        let Versioned { family, data, .. } = *symbol;
        if !machine.can_place_block() || !machine.journal.spend(cost::of_encoding(data)) {
            return;
        }
        let mut usual = Settings::new(family, &machine.spec);
        usual.module = symbol.module.unwrap_or(self.settings(family).module);
        let parts = Parts {
            first: data,
            second: &[],
        };
        let settings = symbol.apply_to(usual, &machine.spec);
        let encoded = settings.and_then(|settings| settings.draw(family, parts, machine));

        let position = machine.press.position();
        machine.press.set_position(position + offset);
        if !print(family, usual.model, &encoded, ink, machine) {
            machine.press.set_position(position);
        }
    }

    /// A QR code whose data starts with its settings.
    pub fn draw_qr_with_header(&self, data: &[u8], journal: &mut Journal) -> Encoded {
        let symbol = HeadedQr::read(data)?;
        let settings = self.settings(Family::Qr);
        note_model(Family::Qr, settings.model, journal);
        let module = Size::square(settings.module.into());
        let drawing = Drawing::of_grid("qr", &symbol.content(), symbol.encode()?, module);
        journal.spend(drawing.encoding_cost());
        Ok(drawing)
    }
}

impl Versioned<'_> {
    /// The settings with its version and level, if the printer takes those.
    fn apply_to(&self, mut settings: Settings, spec: &Spec) -> Result<Settings, Refusal> {
        let Versioned { version, level, .. } = *self;
        let refused = |what: &str, hint: &str| {
            let reason = format!("{what} is out of range");
            Err(refusal(Fault::Content, reason, hint))
        };
        if !MODULE_SIZES.contains(&settings.module) {
            return refused(&format!("module size {}", settings.module), "send 1-16");
        }
        match self.family {
            Family::Qr if !spec.qr_versions.contains(version) => {
                let hint = format!("send {}", spec.qr_versions);
                return refused(&format!("version {version}"), &hint);
            }
            Family::Qr if !(1..=4).contains(&level) => {
                let hint = "send 1-4 to GS k, or L, M, Q or H to ESC Z";
                return refused("the error correction level", hint);
            }
            Family::Qr => {
                settings.rows = version;
                settings.level = Some(level - 1);
            }
            Family::Pdf417 if version > 30 || level > 8 => {
                let hint = "send 0-30 columns and a level of 0-8";
                return refused(&format!("{version} columns at level {level}"), hint);
            }
            Family::Pdf417 => {
                settings.columns = version;
                settings.level = Some(level);
            }
            _ => {
                settings.rows = version;
                settings.columns = if version == 0 { 0 } else { level };
            }
        }
        Ok(settings)
    }
}

/// `ESC Z` gives a QR level as a letter or as 0 to 3, where `GS k` counts from 1.
fn level_from_esc_z(family: Family, level: u8) -> u8 {
    if family != Family::Qr {
        return level;
    }
    let by_letter = QR_LEVEL_LETTERS.iter().position(|&letter| letter == level);
    by_letter
        .map_or(level, |index| index as u8)
        .saturating_add(1)
}

/// Returns whether the symbol printed.
fn print(family: Family, model: u8, encoded: &Encoded, ink: Ink, machine: &mut Machine) -> bool {
    let Machine { press, journal, .. } = machine;
    let drawing = match encoded {
        Ok(drawing) => drawing,
        Err(refusal) => {
            journal.refuse_symbol(family, refusal);
            return false;
        }
    };
    if !press.symbol_fits(drawing, family, "it was not printed", journal) {
        if family == Family::Aztec && !press.in_page_mode() {
            machine.advance(drawing.height());
        }
        return false;
    }
    note_model(family, model, journal);
    press.place_symbol(drawing, ink, journal);
    true
}

fn note_model(family: Family, model: u8, journal: &mut Journal) {
    if family == Family::Qr && model == 1 {
        journal.approximated("QR model 1 is printed as model 2");
    }
}
