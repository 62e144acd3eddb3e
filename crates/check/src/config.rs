//! `tallyroll.toml`: the settings of a folder of captures.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use regex_lite::{Regex, RegexBuilder};
use tallyroll::{Model, NvMemory};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::Error;
use crate::golden::{Settings, files};

pub const FILE_NAME: &str = "tallyroll.toml";
const LARGEST_FILE: usize = 256 << 10;
const KEYS: &str = "version, printers, ignore, exclude, multibyte, nv, logos, mark-pitch, max-paper, input or deny-warnings";

type Key<'i> = Spanned<Cow<'i, str>>;
type Value<'i> = Spanned<DeValue<'i>>;

#[derive(Debug, Clone, Default)]
pub struct Config {
    pub settings: Settings,
    /// Names of files and folders that hold no captures.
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
        let mut reader = Reader {
            text: &decode(&bytes),
            folder,
            config: Config::default(),
            nv: NvMemory::new(),
        };
        reader.read().map_err(|error| error.in_file(&path))?;
        Ok(Some(reader.config))
    }

    pub fn excludes(&self, name: &str) -> bool {
        self.exclude.iter().any(|pattern| pattern.is_match(name))
    }
}

/// UTF-8 or UTF-16, with or without a byte-order mark, and with any line ends.
fn decode(bytes: &[u8]) -> String {
    let encoding = match bytes {
        [0, _, ..] => encoding_rs::UTF_16BE,
        [_, 0, ..] => encoding_rs::UTF_16LE,
        _ => encoding_rs::UTF_8,
    };
    encoding
        .decode(bytes)
        .0
        .replace("\r\n", "\n")
        .replace('\r', "\n")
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

struct Reader<'a> {
    text: &'a str,
    folder: &'a Path,
    config: Config,
    nv: NvMemory,
}

impl Reader<'_> {
    fn read(&mut self) -> Result<(), Error> {
        if let Some(at) = self.text.find(char::REPLACEMENT_CHARACTER) {
            return Err(self.error(
                at,
                "this is neither UTF-8 nor UTF-16; save the file as UTF-8",
            ));
        }
        let table = DeTable::parse(self.text).map_err(|error| {
            let at = error.span().map_or(0, |span| span.start);
            let line = excerpt(self.text.lines().nth(self.line(at) - 1).unwrap_or(""));
            let advice =
                "write each setting once, as key = value, with patterns in 'single quotes'";
            self.error(
                at,
                &format!("`{line}` is not valid TOML ({}); {advice}", error.message()),
            )
        })?;
        let name = |key: &Key<'_>| key.get_ref().to_lowercase().replace('_', "-");
        let mut entries: Vec<_> = table.get_ref().iter().collect();
        // A newer file may have keys that are unknown here, and logos go into the NV memory.
        entries
            .sort_by_key(|(key, _)| (name(key) != "version", name(key) != "nv", key.span().start));
        for (key, value) in entries {
            self.setting(&name(key), key, value)?;
        }
        self.config.settings.options = self.config.settings.options.clone().nv(self.nv.clone());
        Ok(())
    }

    fn setting(&mut self, name: &str, key: &Key<'_>, value: &Value<'_>) -> Result<(), Error> {
        let options = self.config.settings.options.clone();
        match name {
            "version" if number(value) == Some(1.0) => {}
            "version" => {
                return Err(self.wrong(key, value, "1, or a newer Tallyroll for a newer file"));
            }
            "printers" | "printer" => {
                for (text, item) in self.texts(key, value)? {
                    let printers = self
                        .printers(&text)
                        .map_err(|error| self.about(key, item, &error))?;
                    self.config.settings.printers.extend(printers);
                }
            }
            "ignore" => {
                for (text, item) in self.texts(key, value)? {
                    let pattern =
                        pattern(&text).map_err(|allowed| self.wrong(key, item, &allowed))?;
                    self.config.settings.ignore.push(pattern);
                }
            }
            "exclude" => {
                for (text, item) in self.texts(key, value)? {
                    let name = text.trim_end_matches('/');
                    let glob = regex_lite::escape(name)
                        .replace(r"\*", ".*")
                        .replace(r"\?", ".");
                    let glob = pattern(&format!("^{glob}$"))
                        .ok()
                        .filter(|_| !name.contains('/'));
                    let allowed = "the name of a file or folder, such as '*.py', without its path";
                    self.config
                        .exclude
                        .push(glob.ok_or_else(|| self.wrong(key, item, allowed))?);
                }
            }
            "multibyte" => {
                self.config.settings.options = options.multibyte(self.parsed(key, value)?)
            }
            "input" => self.config.settings.form = Some(self.parsed(key, value)?),
            "mark-pitch" => {
                let pitch = number(value).filter(|pitch| (1.0..=1000.0).contains(pitch));
                let pitch =
                    pitch.ok_or_else(|| self.wrong(key, value, "millimetres from 1 to 1000"))?;
                self.config.settings.options = options.mark_pitch(pitch);
            }
            "max-paper" => {
                let metres = number(value).filter(|metres| *metres > 0.0 && metres.is_finite());
                let metres =
                    metres.ok_or_else(|| self.wrong(key, value, "a number of metres above 0"))?;
                self.config.settings.options = options.max_paper(metres);
            }
            "deny-warnings" => {
                let deny = value.get_ref().as_bool();
                self.config.settings.deny_warnings =
                    deny.ok_or_else(|| self.wrong(key, value, "true or false"))?;
            }
            "nv" => {
                let file = self.file(key, value)?;
                self.nv =
                    NvMemory::from_bytes(&file).map_err(|error| self.about(key, value, &error))?;
            }
            "logos" => {
                let allowed = "a table of keys and pictures, such as { 1 = 'logo.png' }";
                for (key, value) in value
                    .get_ref()
                    .as_table()
                    .ok_or_else(|| self.wrong(key, value, allowed))?
                {
                    let file = self.file(key, value)?;
                    self.nv
                        .add_logo(key.get_ref(), &file)
                        .map_err(|error| self.about(key, value, &error))?;
                }
            }
            _ => {
                let message = format!("`{}` is not a key here; use {KEYS}", excerpt(key.get_ref()));
                return Err(self.error(key.span().start, &message));
            }
        }
        Ok(())
    }

    fn printers(&mut self, text: &str) -> Result<Vec<Model>, tallyroll::ModelError> {
        let path = self.folder.join(text);
        if text.eq_ignore_ascii_case("all") {
            Model::names().map(Model::named).collect()
        } else if Model::named(text).is_err() && (path.extension().is_some() || path.is_file()) {
            self.config.uses.push(path.clone());
            Ok(vec![Model::load(path)?])
        } else {
            text.split(',')
                .map(|name| Model::named(name.trim()))
                .collect()
        }
    }

    /// One text, or a list of them.
    fn texts<'v, 'i>(
        &self,
        key: &Key<'_>,
        value: &'v Value<'i>,
    ) -> Result<Vec<(String, &'v Value<'i>)>, Error> {
        let items: Vec<_> = value
            .get_ref()
            .as_array()
            .map_or_else(|| vec![value], |items| items.iter().collect());
        let text = |item: &'v Value<'i>| match item.get_ref().as_str() {
            Some(text) => Ok((text.to_owned(), item)),
            None => Err(self.wrong(key, item, "text in quotes, or a list of such")),
        };
        items.into_iter().map(text).collect()
    }

    fn parsed<T: std::str::FromStr<Err: std::fmt::Display>>(
        &self,
        key: &Key<'_>,
        value: &Value<'_>,
    ) -> Result<T, Error> {
        let text = value
            .get_ref()
            .as_str()
            .unwrap_or_else(|| self.source(value));
        text.parse().map_err(|error| self.about(key, value, &error))
    }

    /// The contents of the file that a value names.
    fn file(&mut self, key: &Key<'_>, value: &Value<'_>) -> Result<Vec<u8>, Error> {
        let allowed = "the path of a file, from the folder of this one";
        let path = self.folder.join(
            value
                .get_ref()
                .as_str()
                .ok_or_else(|| self.wrong(key, value, allowed))?,
        );
        self.config.uses.push(path.clone());
        let file = files::read(&path, NvMemory::LARGEST_FILE)
            .map_err(|error| self.about(key, value, &error))?;
        file.ok_or_else(|| self.wrong(key, value, allowed))
    }

    fn source(&self, value: &Value<'_>) -> &str {
        self.text.get(value.span()).unwrap_or("this")
    }

    fn wrong(&self, key: &Key<'_>, value: &Value<'_>, allowed: &str) -> Error {
        let (name, source) = (excerpt(key.get_ref()), excerpt(self.source(value)));
        self.error(
            value.span().start,
            &format!("`{name}` cannot be {source}; use {allowed}"),
        )
    }

    fn about(&self, key: &Key<'_>, value: &Value<'_>, cause: &dyn std::fmt::Display) -> Error {
        self.error(
            value.span().start,
            &format!("`{}`: {cause}", excerpt(key.get_ref())),
        )
    }

    fn line(&self, offset: usize) -> usize {
        1 + self
            .text
            .bytes()
            .take(offset)
            .filter(|&byte| byte == b'\n')
            .count()
    }

    fn error(&self, offset: usize, message: &str) -> Error {
        Error::new(format!("line {}: {message}", self.line(offset)))
    }
}

fn number(value: &Value<'_>) -> Option<f64> {
    match value.get_ref() {
        DeValue::Integer(whole) => i32::from_str_radix(whole.as_str(), whole.radix())
            .ok()
            .map(f64::from),
        DeValue::Float(fraction) => fraction.as_str().parse().ok(),
        _ => None,
    }
}

fn excerpt(text: &str) -> String {
    text.trim().chars().take(60).collect()
}
