//! A printer model, ready to print with.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tallyroll_escpos::{ByteSet, CommandUse, Dialect, Framing, NvLimits, Prefix, Symbology};

use super::built_in::{BUILT_IN, BuiltIn, suggestions};
use super::error::ModelError;
use super::language::Language;
use super::spec::{BadData, Lacking, Leftover, Spec};
use super::typeface::Typeface;
use super::{read, write};

/// A printer: its paper, fonts, commands and quirks. Cloning one is cheap.
///
/// ```
/// use tallyroll::Model;
///
/// assert_eq!(Model::named("mpt-ii")?.width(), 384);
///
/// let mine = Model::from_toml("extends = 'generic-80'\nwidth = 512", "mine")?;
/// assert_eq!((mine.name(), mine.width()), ("mine", 512));
/// # Ok::<(), tallyroll::ModelError>(())
/// ```
#[derive(Clone)]
pub struct Model {
    pub(crate) spec: Arc<Spec>,
    pub(crate) dialect: Arc<Dialect>,
    /// The bytes of the commands whose details are assumed.
    pub(crate) assumed: Arc<[Prefix]>,
}

impl Model {
    /// The names of the built-in models, the default first. Later releases add to them.
    pub fn names() -> impl Iterator<Item = &'static str> {
        BUILT_IN.iter().map(|model| model.name)
    }

    /// A built-in model, by its name in any letter case.
    ///
    /// The name on a printer's label, such as `TM-T88V`, also finds the model that stands for it.
    /// So does the name of its profile in python-escpos.
    pub fn named(name: &str) -> Result<Model, ModelError> {
        let Some(built_in) = BuiltIn::find(name) else {
            return Err(ModelError::new(format!(
                "no printer is called \"{}\"; use {}, or a .toml file",
                name.escape_debug(),
                suggestions(name)
            )));
        };
        read::built_in(built_in).map(Model::new)
    }

    /// The model that a printer file describes. It is called `name` unless the file gives another.
    ///
    /// This reads no other file, so the text can extend only a built-in model.
    pub fn from_toml(text: &str, name: &str) -> Result<Model, ModelError> {
        read::text(text, name).map(Model::new)
    }

    /// A built-in model by its name, or else the printer file at that path, in UTF-8 or UTF-16.
    pub fn load(name_or_path: impl AsRef<Path>) -> Result<Model, ModelError> {
        Model::load_in(Path::new(""), name_or_path.as_ref())
    }

    /// The same as [`Model::load`], with a relative path starting from `folder`.
    pub(super) fn load_in(folder: &Path, name_or_path: &Path) -> Result<Model, ModelError> {
        if read::means_a_file(folder, name_or_path) {
            read::file(&folder.join(name_or_path)).map(Model::new)
        } else {
            Model::named(&name_or_path.to_string_lossy())
        }
    }

    fn new(mut spec: Spec) -> Model {
        spec.set_typeface(spec.typeface);
        let assumed = spec
            .assumed_commands
            .iter()
            .filter_map(|mnemonic| Prefix::parse(mnemonic))
            .collect();
        Model {
            dialect: Arc::new(dialect(&spec)),
            spec: Arc::new(spec),
            assumed,
        }
    }

    /// The same printer with other shapes of letters. Its name and its layout do not change.
    #[must_use]
    pub fn with_typeface(&self, typeface: Typeface) -> Model {
        let mut model = self.clone();
        Arc::make_mut(&mut model.spec).set_typeface(typeface);
        model
    }

    /// The name in reports and messages.
    pub fn name(&self) -> &str {
        &self.spec.name
    }

    /// A line that says what kind of printer it is.
    pub fn description(&self) -> &str {
        &self.spec.description
    }

    /// The language of the jobs that it takes.
    pub fn language(&self) -> Language {
        self.spec.language
    }

    /// The style of its letters.
    pub fn typeface(&self) -> Typeface {
        self.spec.typeface
    }

    /// The printable width in dots.
    pub fn width(&self) -> u32 {
        self.spec.width as u32
    }

    /// How many characters fill a line in each of its fonts, font A first.
    pub fn columns(&self) -> Vec<u32> {
        let fonts = self.spec.fonts.iter();
        fonts.map(|font| self.width() / font.width()).collect()
    }

    /// The resolution in dots to the inch. 203 stands for exactly 8 dots to the millimetre.
    pub fn dpi(&self) -> u32 {
        self.spec.dpi.dpi() as u32
    }

    /// The resolution as a PNG file records it.
    pub fn dots_per_metre(&self) -> u32 {
        self.spec.dpi.in_png()
    }

    /// The length on paper of so many dots.
    pub fn millimetres(&self, dots: u32) -> f64 {
        self.spec.dpi.millimetres(dots as usize)
    }

    /// The printer files that it was read from, its own last. A built-in model has none.
    pub fn files(&self) -> &[PathBuf] {
        &self.spec.files
    }

    /// A complete printer file for this model, with a comment on every setting.
    pub fn to_toml(&self) -> String {
        write::file(&self.spec)
    }
}

/// `generic-80`.
impl Default for Model {
    fn default() -> Model {
        Model::named(BUILT_IN[0].name).expect("the built-in models are valid, as a test shows")
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Model").field(&self.name()).finish()
    }
}

/// What the ESC/POS parser must know of a printer.
fn dialect(spec: &Spec) -> Dialect {
    let commands = spec.commands.iter().map(|(&prefix, &usage)| {
        let range = match usage {
            CommandUse::Obeyed(_) | CommandUse::Length(_) => spec.ranges.get(&prefix).copied(),
            CommandUse::Skipped(_) | CommandUse::Text(_) => None,
        };
        (prefix, usage, range)
    });
    Dialect::new(commands, framing(spec))
}

/// The counts that `GS k` takes, for the symbologies that do not take every count.
fn barcode_counts(spec: &Spec) -> Vec<(Symbology, ByteSet)> {
    let with_check_digit = |full: u8| -> ByteSet {
        let least = full - u8::from(spec.adds_check_digit);
        (least..=full).collect()
    };
    let item_number: ByteSet = (13..=14).collect();
    let mut counts = vec![
        (Symbology::UpcA, with_check_digit(12)),
        (Symbology::UpcE, spec.upc_e_lengths),
        (Symbology::Ean13, with_check_digit(13)),
        (Symbology::Ean8, with_check_digit(8)),
        (Symbology::DataBar, item_number),
        (Symbology::DataBarTruncated, item_number),
        (Symbology::DataBarLimited, item_number),
    ];
    if !spec.drops_odd_itf_digit {
        counts.push((Symbology::Itf, (2..=u8::MAX).step_by(2).collect()));
    }
    counts
}

fn framing(spec: &Spec) -> Framing {
    let mut symbologies = vec![None; usize::from(u8::MAX) + 1];
    for (&number, &symbology) in &spec.barcodes {
        symbologies[usize::from(number)] = Some(symbology);
    }
    Framing {
        tab_stops: spec.tab_stops,
        last_glyph: spec.last_glyph as u8,
        head_bytes: spec.width.div_ceil(8),
        mid_line_data_is_text: spec.barcode_mid_line == Leftover::Text,
        barcode_end: spec.barcode_end,
        code39_ends_at_stop: spec.code39_ends_at_stop,
        barcode_counts: barcode_counts(spec),
        bad_count_leaves_text: spec.barcode_bad_count == Leftover::Text,
        bad_byte_leaves_text: spec.barcode_bad_data == BadData::FeedsThenText,
        bad_code128_leaves_text: spec.code128_bad_data == Leftover::Text,
        nv_limits: NvLimits {
            total_bytes: spec.nv_image_bytes,
            image_bytes: spec.largest_nv_image,
            image_rows: spec.tallest_nv_image,
        },
        symbologies,
        lacking_is_text: spec.lacking_commands == Lacking::Text,
        symbol_families: spec.symbols.clone(),
        symbol_functions: spec.symbol_functions,
    }
}
