//! `tallyroll.toml`: the settings of a folder of captures.

mod field;
mod wildcard;

use std::mem;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use tallyroll::{NvMemory, Options};
use tallyroll_files::toml::{self, Entry, Source, Value};
use tallyroll_raster::Error;

use crate::mask::{self, Mask};
use crate::settings::{self, Settings};
use crate::{files, paths};
use field::Field;
use wildcard::Wildcard;

const FILE_NAME: &str = "tallyroll.toml";
const LARGEST_FILE: usize = 256 << 10;
const KEYS: &str = "version, printers, ignore, masks, exclude, typeface, multibyte, nv, logos, \
                    mark-pitch, max-paper, input or deny-warnings";
const MARK_PITCHES_MM: RangeInclusive<f64> = 1.0..=1000.0;

#[derive(Debug, Clone, Default)]
pub struct Config {
    /// The settings of every capture.
    pub settings: Settings,
    /// The printer files, logos and NV file that it names.
    pub used_files: Vec<PathBuf>,
    folder: PathBuf,
    /// The names of files and folders that hold no captures.
    exclude: Vec<Wildcard>,
    masks_for_some: Vec<MaskRule>,
}

/// A mask for the captures that match a pattern.
#[derive(Debug, Clone)]
struct MaskRule {
    captures: Wildcard,
    mask: Mask,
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
        let mut patterns = self.exclude.iter();
        patterns.any(|pattern| pattern.matches_name(name))
    }

    /// The masks that a capture has beyond those in `settings`.
    pub fn masks_for_file(&self, capture: &Path) -> Vec<Mask> {
        if self.masks_for_some.is_empty() {
            return Vec::new();
        }
        let within = |resolve: fn(&Path) -> Option<PathBuf>| {
            let folder = resolve(paths::folder_of(capture))?;
            Some(folder.strip_prefix(resolve(&self.folder)?).ok()?.to_owned())
        };
        let folder = within(|path| Some(paths::absolute(path)))
            .or_else(|| within(|path| path.canonicalize().ok()))
            .unwrap_or_default();
        let path = folder.join(capture.file_name().unwrap_or_default());
        self.masks_for_name(&paths::with_slashes(&path))
    }

    /// The same for a name with `/` between its parts.
    pub fn masks_for_name(&self, name: &str) -> Vec<Mask> {
        let rules = self.masks_for_some.iter();
        let matching = rules.filter(|rule| rule.captures.matches_path(name));
        matching.map(|rule| rule.mask).collect()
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

struct Reader {
    config: Config,
    nv: NvMemory,
}

impl Reader {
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
            config: Config::default(),
            nv: NvMemory::new(),
        };
        reader.config.folder = folder.to_owned();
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
            "printers" | "printer" => self.read_printers(field)?,
            "ignore" => {
                for item in field.items() {
                    let pattern = settings::pattern(item.text()?);
                    let pattern = pattern.map_err(|allowed| item.wrong(&allowed))?;
                    self.config.settings.ignore.push(pattern);
                }
            }
            "masks" | "mask" => self.read_masks(field)?,
            "exclude" => {
                let allowed = "the name of a file or folder, such as '*.py', without its path";
                for item in field.items() {
                    let name = Wildcard::new(item.text()?).filter(|name| !name.has_folder());
                    let name = name.ok_or_else(|| item.wrong(allowed))?;
                    self.config.exclude.push(name);
                }
            }
            "typeface" => self.config.settings.typeface = Some(field.parsed()?),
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

    fn read_printers(&mut self, field: Field<'_, '_>) -> Result<(), toml::Error> {
        for item in field.items() {
            let text = self.portable(item.text()?);
            let printers = &mut self.config.settings.printers;
            let added = printers.add_in(&self.config.folder, &text);
            added.map_err(|error| item.unusable(&error))?;
        }
        for model in self.config.settings.printers.models() {
            self.config.used_files.extend_from_slice(model.files());
        }
        Ok(())
    }

    /// Each item is a mask for every capture, or a table of patterns and their masks.
    fn read_masks(&mut self, field: Field<'_, '_>) -> Result<(), toml::Error> {
        let allowed = "a table of patterns and masks, such as { 'refund*' = '200x30+0+120' }";
        for item in field.items() {
            if !matches!(**item.value, Value::Table(_)) {
                self.config.settings.masks.push(mask_of(item)?);
                continue;
            }
            for rule in item.entries(allowed)? {
                let captures = Wildcard::new(&rule.key.replace('\\', "/"));
                let captures = captures.ok_or_else(|| item.wrong(allowed))?;
                for item in rule.items() {
                    self.config.masks_for_some.push(MaskRule {
                        captures: captures.clone(),
                        mask: mask_of(item)?,
                    });
                }
            }
        }
        Ok(())
    }

    /// The contents of the file that a field names.
    fn file(&mut self, field: Field<'_, '_>) -> Result<Vec<u8>, toml::Error> {
        let not_a_file = || field.wrong("the path of a file, from the folder of this one");
        let name = field.value.as_str().ok_or_else(not_a_file)?;
        let path = self.config.folder.join(self.portable(name));
        let file = files::read(&path, NvMemory::LARGEST_FILE);
        self.config.used_files.push(path);
        file.map_err(|error| field.unusable(&error))?
            .ok_or_else(not_a_file)
    }

    /// Lets a path that was written on Windows work on every system.
    fn portable(&self, path: &str) -> String {
        if self.config.folder.join(path).exists() {
            return path.to_owned();
        }
        path.replace('\\', "/")
    }
}

/// A key may be written in any letter case, and with `_` for `-`.
fn name_of(entry: &Entry<'_>) -> String {
    entry.key.to_lowercase().replace('_', "-")
}

fn mask_of(item: Field<'_, '_>) -> Result<Mask, toml::Error> {
    let mask = item.value.as_str().and_then(Mask::parse);
    mask.ok_or_else(|| item.wrong(mask::NOTATION))
}
