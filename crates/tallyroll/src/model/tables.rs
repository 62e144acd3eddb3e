//! The tables of a printer file: commands, ranges, code pages and barcodes.

use std::collections::BTreeMap;

use tallyroll_escpos::{Prefix, Symbology, mnemonic_of};
use tallyroll_files::toml::Value;

use super::commands::{self, known_prefix};
use super::entries::Mistake;
use super::kinds::{Choice, Kind, Pages, Values, quoted};
use super::language::Language;
use super::spec::Spec;
use super::star;

/// One table of a printer file.
pub(super) struct Table {
    pub key: &'static str,
    pub comment: &'static str,
    /// Replaces the table with that of another printer.
    pub take: fn(&mut Spec, Spec),
    /// Applies one key and its value.
    pub read: fn(&mut Spec, &str, &Value<'_>) -> Result<(), Mistake>,
    /// Every key and its value, as the file spells them.
    pub write: fn(&Spec) -> Vec<(String, String)>,
}

const SYMBOLOGIES: Choice<Symbology> = Choice(Symbology::NAMES);

pub(super) static TABLES: &[Table] = &[
    Table {
        key: "commands",
        comment: "true gives a command its usual meaning, a name gives it another, and false removes it.\n\
                  # \"skipped\" does nothing, \"text\" prints all but two bytes, and a number is the\n\
                  # count of parameter bytes of a command that changes no dot.",
        take: |spec, other| {
            spec.commands = other.commands;
            spec.star_commands = other.star_commands;
        },
        read: |spec, key, value| match spec.language {
            Language::EscPos => commands::read(&mut spec.commands, key, value),
            _ => star::read(&mut spec.star_commands, key, value),
        },
        write: |spec| {
            if spec.language != Language::EscPos {
                return star::write(spec.language, &spec.star_commands);
            }
            let entries = spec.commands.iter();
            entries
                .map(|(prefix, command)| (mnemonic(prefix), commands::write(*prefix, command)))
                .collect()
        },
    },
    Table {
        key: "ranges",
        comment: "The values that a command's first parameter takes, where they are fewer than usual.",
        take: |spec, other| spec.ranges = other.ranges,
        read: |spec, key, value| set(&mut spec.ranges, known_prefix(key)?, value, Values),
        write: |spec| entries(&spec.ranges, mnemonic, Values),
    },
    Table {
        key: "code_pages",
        comment: "What ESC t selects. \"guess: PAGE\" raises \"approximated\", and \"unknown: NAME\" prints boxes.",
        take: |spec, other| spec.code_pages = other.code_pages,
        read: |spec, key, value| set(&mut spec.code_pages, number(key)?, value, Pages),
        write: |spec| entries(&spec.code_pages, u8::to_string, Pages),
    },
    Table {
        key: "barcodes",
        comment: "What GS k prints. Below 65 the data ends with NUL; from 65 on a count comes first.",
        take: |spec, other| spec.barcodes = other.barcodes,
        read: |spec, key, value| set(&mut spec.barcodes, number(key)?, value, SYMBOLOGIES),
        write: |spec| entries(&spec.barcodes, u8::to_string, SYMBOLOGIES),
    },
];

fn mnemonic(prefix: &Prefix) -> String {
    quoted(&mnemonic_of(prefix))
}

fn entries<K, V: Kind>(
    table: &BTreeMap<K, V::Value>,
    write_key: fn(&K) -> String,
    kind: V,
) -> Vec<(String, String)> {
    table
        .iter()
        .map(|(key, value)| (write_key(key), kind.write(value)))
        .collect()
}

/// Sets an entry, or removes it if the value is `false`.
fn set<K: Ord, V: Kind>(
    table: &mut BTreeMap<K, V::Value>,
    key: K,
    value: &Value<'_>,
    kind: V,
) -> Result<(), Mistake> {
    if value.as_bool() == Some(false) {
        table.remove(&key);
        return Ok(());
    }
    let Some(value) = kind.read(value) else {
        let allowed = format!("{}, or false to remove it", kind.allowed());
        return Err(Mistake::Value(allowed));
    };
    table.insert(key, value);
    Ok(())
}

fn number(key: &str) -> Result<u8, Mistake> {
    key.trim()
        .parse()
        .map_err(|_| Mistake::Key("a number from 0 to 255".to_owned()))
}
