//! Reading printer files, and the files that they extend.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use tallyroll_files::toml::{Entry, Source, Value};

use super::built_in::{BUILT_IN, BuiltIn, LABELS, RESEMBLES, suggestions};
use super::entries::Mistake;
use super::error::ModelError;
use super::kinds::{Dpi, Kind, Number};
use super::names::{listed, same_name};
use super::spec::{SETTINGS, Spec, VERSION};
use super::tables::{TABLES, Table};

const LARGEST_FILE: usize = 256 * 1024;
/// The most files in one chain of `extends`.
const LONGEST_CHAIN: usize = 16;
/// The keys that say something about the file, and set nothing in the printer.
const HEAD_KEYS: [&str; 4] = ["version", "extends", LABELS, RESEMBLES];

/// A built-in printer. The first one gives every setting, and is the base of the others.
pub(super) fn built_in(model: &BuiltIn) -> Result<Spec, ModelError> {
    let file = File {
        source: Source::new(model.text),
        entries: model.entries,
        chain: &[],
    };
    file.spec(model.name, || Ok(Spec::default()))
}

/// The printer that the text of a file describes.
pub(super) fn text(text: &str, name: &str) -> Result<Spec, ModelError> {
    parse(text, name, &[])
}

/// The printer that the file at `path` describes.
pub(super) fn file(path: &Path) -> Result<Spec, ModelError> {
    let text = contents(path).map_err(|error| {
        let message = format!("cannot read the printer file: {error}; check the path");
        ModelError::new(message).in_file(path)
    })?;
    parse_file(&text, path, &[])
}

/// Whether something that a user wrote is the path of a file, rather than the name of a model.
///
/// A file wins over labels and newer models, so that adding one never changes what a path means.
pub(super) fn means_a_file(folder: &Path, name_or_path: &Path) -> bool {
    let built_in = BuiltIn::named(&name_or_path.to_string_lossy());
    if built_in.is_some_and(|model| model.in_all) {
        return false;
    }
    name_or_path.extension().is_some() || folder.join(name_or_path).is_file()
}

/// The text of a file in UTF-8 or UTF-16. Of a file that is too large, only enough to show that.
fn contents(path: &Path) -> io::Result<String> {
    let most_bytes = 2 * (LARGEST_FILE as u64 + 2);
    let mut bytes = Vec::new();
    fs::File::open(path)?
        .take(most_bytes)
        .read_to_end(&mut bytes)?;
    let (text, _encoding, _had_errors) = encoding_rs::UTF_8.decode(&bytes);
    Ok(text.into_owned())
}

/// Reads the `text` of the file at `path`. `extended_by` are the files that led to it.
fn parse_file(text: &str, path: &Path, extended_by: &[PathBuf]) -> Result<Spec, ModelError> {
    let name = path.file_stem().unwrap_or_default().to_string_lossy();
    let chain = [extended_by, &[path.to_owned()]].concat();
    let mut spec = parse(text, &name, &chain).map_err(|error| error.in_file(path))?;
    spec.files.push(path.to_owned());
    Ok(spec)
}

fn parse(text: &str, name: &str, chain: &[PathBuf]) -> Result<Spec, ModelError> {
    if text.len() > LARGEST_FILE {
        let limit = LARGEST_FILE / 1024;
        return Err(ModelError::new(format!(
            "limit-exceeded: over {limit} KiB; check that it is a printer file"
        )));
    }
    let source = Source::new(text.trim_start_matches('\u{FEFF}'));
    let entries = source
        .parse("with text in quotes")
        .map_err(ModelError::on_line)?;
    let file = File {
        source,
        entries: &entries,
        chain,
    };
    file.spec(name, || built_in(&BUILT_IN[0]))
}

fn find<'a, 'text>(entries: &'a [Entry<'text>], key: &str) -> Option<&'a Entry<'text>> {
    entries.iter().find(|entry| same_name(&entry.key, key))
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    a == b || matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}

/// One parsed printer file.
struct File<'a, 'text> {
    source: Source<'text>,
    entries: &'a [Entry<'text>],
    /// The files being read, each extending the next, this one last. Empty if it has no path.
    chain: &'a [PathBuf],
}

impl File<'_, '_> {
    /// The printer that the file describes. It starts from `base` if the file extends nothing.
    fn spec(&self, name: &str, base: fn() -> Result<Spec, ModelError>) -> Result<Spec, ModelError> {
        self.check_version()?;
        let mut spec = match find(self.entries, "extends") {
            Some(entry) => self.extended(entry)?,
            None if self.lists_all_its_commands() => base()?.without_assumed_rules(),
            None => base()?,
        };
        name.clone_into(&mut spec.name);
        // This comes first, so that the lengths which the file gives itself are not converted.
        if let Some(dpi) = find(self.entries, "dpi").and_then(|entry| Dpi.read(&entry.value)) {
            spec.convert_to(dpi);
        }
        self.read_entries(&mut spec)?;
        self.check_conflicts(&spec)?;
        Ok(spec)
    }

    /// Whether the file describes a whole printer, as those that `tallyroll printers NAME` writes.
    fn lists_all_its_commands(&self) -> bool {
        let Some(Value::Table(commands)) =
            find(self.entries, "commands").map(|entry| &*entry.value)
        else {
            return false;
        };
        find(commands, "inherit").is_some_and(|entry| entry.value.as_bool() == Some(false))
    }

    fn check_version(&self) -> Result<(), ModelError> {
        match find(self.entries, "version") {
            Some(entry) if Number(1, VERSION).read(&entry.value).is_none() => {
                let allowed = format!("{VERSION}, or a newer Tallyroll for a newer file");
                Err(self.wrong_value(entry, &allowed))
            }
            _ => Ok(()),
        }
    }

    /// The printer that `extends` names.
    fn extended(&self, entry: &Entry<'_>) -> Result<Spec, ModelError> {
        let name = entry.value.as_str().unwrap_or_default();
        if let Some(folder) = self.chain.last().and_then(|path| path.parent())
            && means_a_file(folder, Path::new(name))
        {
            return self.extended_file(entry, &folder.join(name));
        }
        if let Some(model) = BuiltIn::find(name) {
            return built_in(model);
        }
        let other_way = if self.chain.is_empty() {
            "or load this from a file if it extends a file"
        } else {
            "or the path of a .toml file"
        };
        Err(self.wrong_value(entry, &format!("{}, {other_way}", suggestions(name))))
    }

    fn extended_file(&self, entry: &Entry<'_>, path: &Path) -> Result<Spec, ModelError> {
        let refuse = |cause: String| {
            ModelError::on_line(self.source.unusable(&entry.key, &entry.value, &cause))
        };
        let remedy = "let one of them extend a built-in model, such as \"generic-80\"";
        if let Some(start) = self.chain.iter().position(|link| is_same_file(link, path)) {
            let links = self.chain[start..].iter().chain([&self.chain[start]]);
            let names: Vec<String> = links.map(|link| link.display().to_string()).collect();
            let circle = names.join(" extends ");
            return Err(refuse(format!(
                "the files form a circle ({circle}); {remedy}"
            )));
        }
        if self.chain.len() == LONGEST_CHAIN {
            return Err(refuse(format!(
                "over {LONGEST_CHAIN} files extend each other; {remedy}"
            )));
        }
        let text = contents(path).map_err(|error| {
            refuse(format!(
                "cannot read {}: {error}; give its path from the folder of this file",
                path.display()
            ))
        })?;
        parse_file(&text, path, self.chain)
    }

    fn read_entries(&self, spec: &mut Spec) -> Result<(), ModelError> {
        // Files mostly keep the order of the settings, so each search starts where the last ended.
        let mut settings = SETTINGS.iter().cycle();
        for entry in self.entries {
            let is = |key: &str| same_name(&entry.key, key);
            let mut one_round = settings.by_ref().take(SETTINGS.len());
            if let Some(setting) = one_round.find(|setting| is(setting.key)) {
                (setting.read)(spec, &entry.value)
                    .map_err(|allowed| self.wrong_value(entry, &allowed))?;
            } else if let Some(table) = TABLES.iter().find(|table| is(table.key)) {
                self.read_table(spec, table, entry)?;
            } else if !HEAD_KEYS.into_iter().any(is) {
                let settings = listed(SETTINGS.iter().map(|setting| setting.key));
                let tables = listed(TABLES.iter().map(|table| table.key));
                let allowed = format!("one of version, extends, {settings}, {tables}");
                return Err(self.wrong_key(entry, &allowed));
            }
        }
        Ok(())
    }

    fn read_table(
        &self,
        spec: &mut Spec,
        table: &Table,
        heading: &Entry<'_>,
    ) -> Result<(), ModelError> {
        let Value::Table(entries) = &*heading.value else {
            let allowed = format!("a table under the heading [{}]", table.key);
            return Err(self.wrong_value(heading, &allowed));
        };
        if let Some(entry) = find(entries, "inherit") {
            self.inherit_table(spec, table, entry)?;
        }
        for entry in entries.iter() {
            if !same_name(&entry.key, "inherit") {
                (table.read)(spec, &entry.key, &entry.value)
                    .map_err(|mistake| self.mistake_in_table(table, entry, mistake))?;
            }
        }
        Ok(())
    }

    /// Follows `inherit`, which keeps a table, empties it, or takes that of a built-in model.
    fn inherit_table(
        &self,
        spec: &mut Spec,
        table: &Table,
        entry: &Entry<'_>,
    ) -> Result<(), ModelError> {
        let name = entry.value.as_str().unwrap_or_default();
        let source = match entry.value.as_bool() {
            Some(true) => return Ok(()),
            Some(false) => Spec::default(),
            None => match BuiltIn::find(name) {
                Some(model) => built_in(model)?,
                None => {
                    let allowed = format!("true, false or {}", suggestions(name));
                    return Err(self.wrong_value(entry, &allowed));
                }
            },
        };
        (table.take)(spec, source);
        Ok(())
    }

    fn mistake_in_table(&self, table: &Table, entry: &Entry<'_>, mistake: Mistake) -> ModelError {
        let mut keys = SETTINGS.iter().map(|setting| setting.key).chain(HEAD_KEYS);
        if keys.any(|key| same_name(key, &entry.key)) {
            let allowed = format!("it above the first heading, not under [{}]", table.key);
            return self.wrong_key(entry, &allowed);
        }
        match mistake {
            Mistake::Key(allowed) => self.wrong_key(entry, &allowed),
            Mistake::Value(allowed) => self.wrong_value(entry, &allowed),
        }
    }

    /// Refuses settings that cannot go together, on the line of the one that this file gives.
    fn check_conflicts(&self, spec: &Spec) -> Result<(), ModelError> {
        let Some(conflict) = spec.conflict() else {
            return Ok(());
        };
        if let Some(entry) = find(self.entries, conflict.key) {
            return Err(self.wrong_value(entry, &conflict.allowed));
        }
        let offset = find(self.entries, conflict.with).map_or(0, |entry| entry.offset);
        let message = format!(
            "`{}` does not fit the `{}` that this file inherits; set that to {}",
            conflict.with, conflict.key, conflict.allowed
        );
        Err(ModelError::on_line(self.source.error(offset, message)))
    }

    fn wrong_key(&self, entry: &Entry<'_>, allowed: &str) -> ModelError {
        ModelError::on_line(self.source.wrong_key(entry, allowed))
    }

    fn wrong_value(&self, entry: &Entry<'_>, allowed: &str) -> ModelError {
        ModelError::on_line(self.source.wrong_value(&entry.key, &entry.value, allowed))
    }
}
