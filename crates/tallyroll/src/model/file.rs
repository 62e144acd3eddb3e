//! Reading and writing printer files.

use std::fmt::Write;

use tallyroll_files::toml::{Entry, Error, Source, Value};

use super::kinds::{Kind, Number, listed, same_name};
use super::spec::{SETTINGS, Spec};
use super::tables::{Mistake, TABLES, Table};
use super::{BUILT_IN, Model};

/// The version of the format. A file that names none is of version 1.
const VERSION: usize = 1;

/// The printer that a file describes. One that extends nothing starts from the default printer.
pub(super) fn read(text: &str, name: &str) -> Result<Spec, Error> {
    let source = Source::new(text);
    let entries = source.parse("with text in quotes")?;
    let file = File { source };
    file.read(&entries, name, || Spec::clone(&Model::default().spec))
}

/// A built-in printer. The first is complete, and the base of the others.
pub(super) fn built_in(wanted: &str) -> Option<Result<Spec, Error>> {
    let model = BUILT_IN
        .iter()
        .find(|model| same_name(model.name, wanted))?;
    let source = Source::new(model.text);
    Some(File { source }.read(model.entries, model.name, Spec::default))
}

struct File<'a> {
    source: Source<'a>,
}

impl File<'_> {
    fn read(&self, entries: &[Entry<'_>], name: &str, base: fn() -> Spec) -> Result<Spec, Error> {
        let find = |wanted| entries.iter().find(|entry| same_name(&entry.key, wanted));
        if let Some(entry) =
            find("version").filter(|entry| Number(1, VERSION).read(&entry.value).is_none())
        {
            return Err(self.wrong_value(
                entry,
                &format!("{VERSION}, or a newer Tallyroll for a newer file"),
            ));
        }
        let mut spec = match find("extends") {
            Some(entry) => {
                let unknown =
                    || self.wrong_value(entry, &format!("one of {}", listed(Model::names())));
                entry
                    .value
                    .as_str()
                    .and_then(built_in)
                    .ok_or_else(unknown)??
            }
            None => base(),
        };
        name.clone_into(&mut spec.name);

        // Files mostly keep to the order of the settings, so each search starts where the last one ended.
        let mut settings = SETTINGS.iter().cycle();
        for entry in entries {
            let is = |name| same_name(&entry.key, name);
            if let Some(setting) = settings
                .by_ref()
                .take(SETTINGS.len())
                .find(|setting| is(setting.key))
            {
                (setting.read)(&mut spec, &entry.value)
                    .map_err(|allowed| self.wrong_value(entry, &allowed))?;
            } else if let Some(table) = TABLES.iter().find(|table| is(table.key)) {
                self.read_table(&mut spec, table, entry)?;
            } else if !is("version") && !is("extends") {
                let keys = SETTINGS
                    .iter()
                    .map(|setting| setting.key)
                    .chain(TABLES.iter().map(|table| table.key));
                return Err(
                    self.wrong_key(entry, &format!("one of version, extends, {}", listed(keys)))
                );
            }
        }
        Ok(spec)
    }

    fn read_table(&self, spec: &mut Spec, table: &Table, heading: &Entry<'_>) -> Result<(), Error> {
        let Value::Table(entries) = &*heading.value else {
            return Err(self.wrong_value(
                heading,
                &format!("a table under the heading [{}]", table.key),
            ));
        };
        let is_inherit = |entry: &&Entry<'_>| same_name(&entry.key, "inherit");
        if let Some(entry) = entries.iter().find(is_inherit)
            && !entry
                .value
                .as_bool()
                .ok_or_else(|| self.wrong_value(entry, "true or false"))?
        {
            (table.clear)(spec);
        }
        for entry in entries.iter().filter(|entry| !is_inherit(entry)) {
            (table.read)(spec, &entry.key, &entry.value).map_err(|mistake| match mistake {
                _ if SETTINGS
                    .iter()
                    .any(|setting| same_name(setting.key, &entry.key)) =>
                {
                    self.wrong_key(
                        entry,
                        &format!("it above the first heading, not under [{}]", table.key),
                    )
                }
                Mistake::Key(allowed) => self.wrong_key(entry, &allowed),
                Mistake::Value(allowed) => self.wrong_value(entry, &allowed),
            })?;
        }
        Ok(())
    }

    fn wrong_key(&self, entry: &Entry<'_>, allowed: &str) -> Error {
        self.source.wrong_key(entry, allowed)
    }

    fn wrong_value(&self, entry: &Entry<'_>, allowed: &str) -> Error {
        self.source.wrong_value(&entry.key, &entry.value, allowed)
    }
}

/// A complete file, with a comment on every setting.
pub(super) fn write(spec: &Spec) -> String {
    let mut text = format!(
        "# A Tallyroll printer file: save it, edit it, and pass it with --printer FILE.toml. Sizes are in dots.\n\
         # A shorter way is a file with `extends = \"NAME\"` and only the settings that differ.\n\
         version = {VERSION}\n"
    );
    for setting in SETTINGS {
        let _ = write!(
            text,
            "\n#{}\n{} = {}\n",
            setting.comment,
            setting.key,
            (setting.write)(spec)
        );
    }
    for table in TABLES {
        let _ = write!(
            text,
            "\n# {}\n[{}]\ninherit = false\n",
            table.comment, table.key
        );
        for (key, value) in (table.write)(spec) {
            let _ = writeln!(text, "{key} = {value}");
        }
    }
    text
}
