//! Printer models. A model is data: nothing in the parser or the engine tests its name.

mod file;
pub(crate) mod kinds;
pub(crate) mod resolution;
pub(crate) mod spec;
pub(crate) mod tables;

use std::borrow::Cow::Borrowed;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;
use std::{fmt, fs};

use tallyroll_escpos::{Dialect, Framing, Prefix};
use tallyroll_files::toml::{self, Entry, Spanned, Value};

use spec::{Leftover, Spec};

/// A file of `models/`, which `build.rs` has parsed.
struct BuiltIn {
    name: &'static str,
    text: &'static str,
    entries: &'static [Entry<'static>],
}

static BUILT_IN: &[BuiltIn] = include!(concat!(env!("OUT_DIR"), "/models.rs"));

const LARGEST_FILE: usize = 256 * 1024;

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
    /// The names of the built-in models, the default first.
    pub fn names() -> impl Iterator<Item = &'static str> {
        BUILT_IN.iter().map(|model| model.name)
    }

    /// A built-in model, by its name in any letter case.
    pub fn named(name: &str) -> Result<Model, ModelError> {
        let unknown = || {
            let (name, names) = (name.escape_debug(), kinds::listed(Model::names()));
            ModelError::new(format!(
                "no printer is called \"{name}\"; use one of {names}, or a .toml file"
            ))
        };
        let spec = file::built_in(name).ok_or_else(unknown)?;
        spec.map(Model::new).map_err(mistake_in_file)
    }

    /// The model that a printer file describes. It is called `name` unless the file gives another.
    pub fn from_toml(text: &str, name: &str) -> Result<Model, ModelError> {
        if text.len() > LARGEST_FILE {
            let limit = LARGEST_FILE / 1024;
            return Err(ModelError::new(format!(
                "limit-exceeded: over {limit} KiB; check that it is a printer file"
            )));
        }
        file::read(text.trim_start_matches('\u{FEFF}'), name)
            .map(Model::new)
            .map_err(mistake_in_file)
    }

    /// A built-in model by its name, or else the printer file at that path, in UTF-8 or UTF-16.
    pub fn load(name_or_path: impl AsRef<Path>) -> Result<Model, ModelError> {
        let path = name_or_path.as_ref();
        let named = Model::named(&path.to_string_lossy());
        if named.is_ok() || (path.extension().is_none() && !path.is_file()) {
            return named;
        }
        let mut bytes = Vec::new();
        let read = fs::File::open(path).and_then(|file| {
            file.take(2 * LARGEST_FILE as u64 + 4)
                .read_to_end(&mut bytes)
        });
        let model = read
            .map_err(|error| {
                ModelError::new(format!(
                    "cannot read the printer file: {error}; check the path"
                ))
            })
            .and_then(|_| {
                let name = path.file_stem().unwrap_or_default().to_string_lossy();
                Model::from_toml(&encoding_rs::UTF_8.decode(&bytes).0, &name)
            });
        model.map_err(|error| ModelError {
            file: Some(path.display().to_string()),
            ..error
        })
    }

    fn new(spec: Spec) -> Model {
        let mut symbologies = vec![None; 256];
        spec.barcodes
            .iter()
            .for_each(|(&number, &symbology)| symbologies[usize::from(number)] = Some(symbology));
        let framing = Framing {
            tab_stops: spec.tab_stops,
            last_glyph: spec.last_glyph as u8,
            head_bytes: spec.width.div_ceil(8),
            mid_line_data_is_text: spec.barcode_mid_line == Leftover::Text,
            barcode_end: spec.barcode_end,
            code39_ends_at_stop: spec.code39_ends_at_stop,
            symbologies,
            symbol_families: spec.symbols.clone(),
            symbol_functions: spec.symbol_functions,
        };
        let commands = |skipped: bool| {
            spec.commands
                .iter()
                .filter(move |(_, command)| command.skipped == skipped)
        };
        let dialect = Dialect::new(
            commands(false)
                .map(|(bytes, command)| (*bytes, command.meaning, spec.ranges.get(bytes).copied())),
            commands(true).map(|(bytes, command)| (*bytes, command.meaning)),
            framing,
        );
        let assumed = spec
            .assumed_commands
            .iter()
            .filter_map(|mnemonic| Prefix::parse(mnemonic))
            .collect();
        Model {
            spec: Arc::new(spec),
            dialect: Arc::new(dialect),
            assumed,
        }
    }

    /// The name in reports and messages.
    pub fn name(&self) -> &str {
        &self.spec.name
    }

    /// A line that says what kind of printer it is.
    pub fn description(&self) -> &str {
        &self.spec.description
    }

    /// The printable width in dots.
    pub fn width(&self) -> u32 {
        self.spec.width as u32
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

    /// A complete printer file for this model, with a comment on every setting.
    pub fn to_toml(&self) -> String {
        file::write(&self.spec)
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

/// An unknown printer, or a mistake in a printer file. It displays as one line that says what to use instead.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ModelError {
    file: Option<String>,
    line: Option<usize>,
    message: String,
}

impl ModelError {
    fn new(message: String) -> ModelError {
        ModelError {
            file: None,
            line: None,
            message,
        }
    }

    /// The line of the mistake, from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

/// Control characters that the file holds are left out, so that the message stays on one line.
fn mistake_in_file(error: toml::Error) -> ModelError {
    ModelError {
        file: None,
        line: Some(error.line),
        message: error.message.replace(char::is_control, ""),
    }
}

impl fmt::Display for ModelError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{file}: ")?;
        }
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for ModelError {}
