//! `tallyroll.toml`: the settings of a folder of captures.

use std::fmt::Display;
use std::mem;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use regex_lite::{Regex, RegexBuilder};
use tallyroll::{Model, ModelError, NvMemory, Options};
use tallyroll_files::toml::{self, Entry, Source, Spanned, Value};

use crate::Error;
use crate::golden::{Settings, files};

const FILE_NAME: &str = "tallyroll.toml";
const LARGEST_FILE: usize = 256 << 10;
const KEYS: &str = "version, printers, ignore, exclude, multibyte, nv, logos, mark-pitch, \
                    max-paper, input or deny-warnings";
const MARK_PITCHES_MM: RangeInclusive<f64> = 1.0..=1000.0;

#[derive(Debug, Clone, Default)]
pub struct Config {
    pub settings: Settings,
    /// The names of files and folders that hold no captures.
    exclude: Vec<Regex>,
    /// The printer files, logos and NV file that it names.
    pub uses: Vec<PathBuf>,
}

impl Config {
    /// The file in `folder`, if there is one.
    pub fn load(folder: &Path) -> Result<Option<Config>, Error> {
        let path = folder.join(FILE_NAME);
        let Some(bytes) = files::read(&path, LARGEST_FILE)? else {
            return Ok(None);
        };
        let config = Reader::read(&decode(&bytes), folder)
            .map_err(|mistake| Error::new(mistake.to_string()).in_file(&path))?;
        Ok(Some(config))
    }

    pub fn excludes(&self, name: &str) -> bool {
        self.exclude.iter().any(|pattern| pattern.is_match(name))
    }
}

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, and with any line ends.
fn decode(bytes: &[u8]) -> String {
    let encoding = match bytes {
        [0, _, ..] => encoding_rs::UTF_16BE,
        [_, 0, ..] => encoding_rs::UTF_16LE,
        _ => encoding_rs::UTF_8,
    };
    let (text, ..) = encoding.decode(bytes);
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// Compiles a pattern of text to ignore, or says what to use instead.
pub fn pattern(text: &str) -> Result<Regex, String> {
    RegexBuilder::new(text)
        .size_limit(1 << 20)
        .build()
        .map_err(|error| {
            let advice = if text.contains("\\p") || text.contains("\\P") {
                r"\S or a range such as [а-я]"
            } else {
                r"\d\d:\d\d"
            };
            format!("a regular expression such as {advice} ({error})")
        })
}

/// A value, or one item of a list, with what is needed to word a mistake in it.
#[derive(Clone, Copy)]
struct Field<'a, 'file> {
    source: Source<'a>,
    key: &'a str,
    value: &'a Spanned<'file>,
}

impl<'a, 'file> Field<'a, 'file> {
    fn of(source: Source<'a>, entry: &'a Entry<'file>) -> Self {
        Field {
            source,
            key: &entry.key,
            value: &entry.value,
        }
    }

    /// The items of a list. Any other value stands for a list of one.
    fn items(self) -> Vec<Self> {
        match &**self.value {
            Value::List(items) => items.iter().map(|value| Field { value, ..self }).collect(),
            _ => vec![self],
        }
    }

    /// The entries of a table. `allowed` describes the table, in case this is none.
    fn entries(self, allowed: &str) -> Result<Vec<Self>, toml::Error> {
        let Value::Table(entries) = &**self.value else {
            return Err(self.wrong(allowed));
        };
        let field = |entry| Field::of(self.source, entry);
        Ok(entries.iter().map(field).collect())
    }

    fn text(self) -> Result<&'a str, toml::Error> {
        let text = self.value.as_str();
        text.ok_or_else(|| self.wrong("text in quotes, or a list of such"))
    }

    fn number(self, is_valid: fn(&f64) -> bool, allowed: &str) -> Result<f64, toml::Error> {
        let number = self.value.as_f64().filter(is_valid);
        number.ok_or_else(|| self.wrong(allowed))
    }

    fn parsed<T: FromStr<Err: Display>>(self) -> Result<T, toml::Error> {
        let spelling = self.source.spelling(self.value);
        let text = self.value.as_str().unwrap_or(spelling);
        text.parse().map_err(|error| self.unusable(&error))
    }

    fn wrong(self, allowed: &str) -> toml::Error {
        self.source.wrong_value(self.key, self.value, allowed)
    }

    fn unusable(self, cause: &dyn Display) -> toml::Error {
        self.source.unusable(self.key, self.value, cause)
    }
}

struct Reader<'a> {
    folder: &'a Path,
    config: Config,
    nv: NvMemory,
}

impl Reader<'_> {
    fn read(text: &str, folder: &Path) -> Result<Config, toml::Error> {
        let source = Source::new(text);
        if let Some(offset) = text.find(char::REPLACEMENT_CHARACTER) {
            let message = "this is neither UTF-8 nor UTF-16; save the file as UTF-8";
            return Err(source.error(offset, message));
        }
        let mut entries = source.parse("with patterns in 'single quotes'")?;
        // The version comes first, because a newer file may have keys that are unknown here. The NV
        // file comes before the logos, which are added to it.
        entries.sort_by_key(|entry| match name_of(entry).as_str() {
            "version" => 0,
            "nv" => 1,
            _ => 2,
        });
        let mut reader = Reader {
            folder,
            config: Config::default(),
            nv: NvMemory::new(),
        };
        for entry in &entries {
            reader.read_entry(source, entry)?;
        }
        let nv = mem::take(&mut reader.nv);
        reader.change_options(|options| options.nv(nv));
        Ok(reader.config)
    }

    fn read_entry(&mut self, source: Source<'_>, entry: &Entry<'_>) -> Result<(), toml::Error> {
        let field = Field::of(source, entry);
        match name_of(entry).as_str() {
            "version" => {
                let allowed = "1, or a newer Tallyroll for a newer file";
                field.number(|&version| version == 1.0, allowed)?;
            }
            "printers" | "printer" => {
                for item in field.items() {
                    let printers = self.printers(item.text()?);
                    let printers = printers.map_err(|error| item.unusable(&error))?;
                    self.config.settings.printers.extend(printers);
                }
            }
            "ignore" => {
                for item in field.items() {
                    let pattern = pattern(item.text()?).map_err(|allowed| item.wrong(&allowed))?;
                    self.config.settings.ignore.push(pattern);
                }
            }
            "exclude" => {
                for item in field.items() {
                    self.config.exclude.push(excluded_name(item)?);
                }
            }
            "multibyte" => {
                let encoding = field.parsed()?;
                self.change_options(|options| options.multibyte(encoding));
            }
            "input" => self.config.settings.form = Some(field.parsed()?),
            "mark-pitch" => {
                let is_valid = |pitch: &f64| MARK_PITCHES_MM.contains(pitch);
                let pitch = field.number(is_valid, "millimetres from 1 to 1000")?;
                self.change_options(|options| options.mark_pitch(pitch));
            }
            "max-paper" => {
                let is_valid = |metres: &f64| *metres > 0.0 && metres.is_finite();
                let metres = field.number(is_valid, "a number of metres above 0")?;
                self.change_options(|options| options.max_paper(metres));
            }
            "deny-warnings" => {
                let deny = field.value.as_bool();
                let deny = deny.ok_or_else(|| field.wrong("true or false"))?;
                self.config.settings.deny_warnings = deny;
            }
            "nv" => {
                let file = self.file(field)?;
                self.nv = NvMemory::from_bytes(&file).map_err(|error| field.unusable(&error))?;
            }
            "logos" => {
                let allowed = "a table of keys and pictures, such as { 1 = 'logo.png' }";
                for logo in field.entries(allowed)? {
                    let picture = self.file(logo)?;
                    let added = self.nv.add_logo(logo.key, &picture);
                    added.map_err(|error| logo.unusable(&error))?;
                }
            }
            _ => return Err(source.wrong_key(entry, KEYS)),
        }
        Ok(())
    }

    fn change_options(&mut self, change: impl FnOnce(Options) -> Options) {
        let options = &mut self.config.settings.options;
        *options = change(mem::take(options));
    }

    fn printers(&mut self, text: &str) -> Result<Vec<Model>, ModelError> {
        let path = self.folder.join(text);
        if text.eq_ignore_ascii_case("all") {
            let mut all = tallyroll::Selection::new();
            all.add(text)?;
            Ok(all.models())
        } else if Model::named(text).is_err() && (path.extension().is_some() || path.is_file()) {
            self.config.uses.push(path.clone());
            Ok(vec![Model::load(path)?])
        } else {
            text.split(',').map(str::trim).map(Model::named).collect()
        }
    }

    /// The contents of the file that a field names.
    fn file(&mut self, field: Field<'_, '_>) -> Result<Vec<u8>, toml::Error> {
        let not_a_file = || field.wrong("the path of a file, from the folder of this one");
        let name = field.value.as_str().ok_or_else(not_a_file)?;
        let path = self.folder.join(name);
        let file = files::read(&path, NvMemory::LARGEST_FILE);
        self.config.uses.push(path);
        file.map_err(|error| field.unusable(&error))?
            .ok_or_else(not_a_file)
    }
}

/// A key may be written in any letter case, and with `_` for `-`.
fn name_of(entry: &Entry<'_>) -> String {
    entry.key.to_lowercase().replace('_', "-")
}

fn excluded_name(item: Field<'_, '_>) -> Result<Regex, toml::Error> {
    let name = item.text()?.trim_end_matches('/');
    let wildcards = regex_lite::escape(name)
        .replace(r"\*", ".*")
        .replace(r"\?", ".");
    match pattern(&format!("^{wildcards}$")) {
        Ok(pattern) if !name.contains('/') => Ok(pattern),
        _ => Err(item.wrong("the name of a file or folder, such as '*.py', without its path")),
    }
}
