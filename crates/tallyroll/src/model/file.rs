//! Reading and writing printer files.

use std::fmt::Write;

use super::document::{self, Entry, Value};
use super::kinds::{Kind, Number, listed, same_name};
use super::spec::{SETTINGS, Spec};
use super::tables::{Mistake, TABLES, Table};
use super::{BUILT_IN, Model, ModelError};

/// The version of the format. A file that names none is of version 1.
const VERSION: usize = 1;

/// The printer that a file describes. One that extends nothing starts from the default printer.
pub(super) fn read(text: &str, name: &str) -> Result<Spec, ModelError> {
    let file = File { text };
    let entries = document::parse(text).map_err(|error| {
        let start = error.span().map_or(0, |span| span.start);
        let line = excerpt(
            text.lines()
                .nth(file.line_of(start) - 1)
                .unwrap_or("")
                .trim(),
        );
        let advice = "write each setting once, as key = value, with text in quotes";
        file.error(
            start,
            format!("`{line}` is not valid TOML ({}); {advice}", error.message()),
        )
    })?;
    file.read(&entries, name, || Spec::clone(&Model::default().spec))
}

/// A built-in printer. The first is complete, and the base of the others.
pub(super) fn built_in(wanted: &str) -> Option<Result<Spec, ModelError>> {
    let model = BUILT_IN
        .iter()
        .find(|model| same_name(model.name, wanted))?;
    Some(File { text: model.text }.read(model.entries, model.name, Spec::default))
}

fn excerpt(text: &str) -> String {
    text.chars()
        .take(60)
        .filter(|character| !character.is_control())
        .collect()
}

struct File<'a> {
    text: &'a str,
}

impl File<'_> {
    fn read(
        &self,
        entries: &[Entry<'_>],
        name: &str,
        base: fn() -> Spec,
    ) -> Result<Spec, ModelError> {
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

    fn read_table(
        &self,
        spec: &mut Spec,
        table: &Table,
        heading: &Entry<'_>,
    ) -> Result<(), ModelError> {
        let Value::Table(entries) = &heading.value else {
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

    fn wrong_key(&self, entry: &Entry<'_>, allowed: &str) -> ModelError {
        self.error(
            entry.offset,
            format!("`{}` is not a key here; use {allowed}", excerpt(&entry.key)),
        )
    }

    fn wrong_value(&self, entry: &Entry<'_>, allowed: &str) -> ModelError {
        let (name, value) = (
            excerpt(&entry.key),
            excerpt(self.text.get(entry.value_span.clone()).unwrap_or("this")),
        );
        self.error(
            entry.offset,
            format!("`{name}` cannot be {value}; use {allowed}"),
        )
    }

    fn line_of(&self, offset: usize) -> usize {
        1 + self
            .text
            .bytes()
            .take(offset)
            .filter(|&byte| byte == b'\n')
            .count()
    }

    fn error(&self, offset: usize, message: String) -> ModelError {
        ModelError {
            file: None,
            line: Some(self.line_of(offset)),
            message,
        }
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
