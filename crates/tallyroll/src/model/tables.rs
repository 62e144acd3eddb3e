//! The tables of a printer file: commands, ranges, code pages and barcodes.

use std::collections::BTreeMap;

use tallyroll_charsets::CodePage;
use tallyroll_escpos::{Meaning, Origin, Prefix, Symbology, meanings, mnemonic_of};
use tallyroll_files::toml::Value;

use super::kinds::{Choice, Kind, Values, listed, quoted, same_name};
use super::spec::Spec;

/// What a printer does with a byte sequence.
#[derive(Debug, Clone, Copy)]
pub(crate) struct CommandUse {
    pub meaning: &'static Meaning,
    /// The printer knows its length and does nothing.
    pub skipped: bool,
}

/// What a number of `ESC t` selects.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Page {
    Known(CodePage),
    /// The manual names only a language or a region.
    Guessed(CodePage),
    /// It has this name and no public table.
    Unknown(String),
}

impl Page {
    pub fn name(&self) -> &str {
        match self {
            Page::Known(page) | Page::Guessed(page) => page.name(),
            Page::Unknown(name) => name,
        }
    }

    pub fn table(&self) -> Option<CodePage> {
        match self {
            Page::Known(page) | Page::Guessed(page) => Some(*page),
            Page::Unknown(_) => None,
        }
    }
}

/// What is wrong with an entry, and what would be right.
pub(super) enum Mistake {
    Key(String),
    Value(String),
}

pub(super) struct Table {
    pub key: &'static str,
    pub comment: &'static str,
    pub clear: fn(&mut Spec),
    pub read: fn(&mut Spec, &str, &Value<'_>) -> Result<(), Mistake>,
    pub write: fn(&Spec) -> Vec<(String, String)>,
}

pub(super) static TABLES: &[Table] = &[
    Table {
        key: "commands",
        comment: "true gives a command its usual meaning, a name gives it another, and false removes it.",
        clear: |spec| spec.commands.clear(),
        read: read_command,
        write: |spec| {
            entries(
                &spec.commands,
                |key| quoted(&mnemonic_of(key)),
                |key, value| write_command(*key, value),
            )
        },
    },
    Table {
        key: "ranges",
        comment: "The values that a command's first parameter takes, where they are fewer than usual.",
        clear: |spec| spec.ranges.clear(),
        read: |spec, key, value| set(&mut spec.ranges, command_bytes(key, true)?, value, Values),
        write: |spec| {
            entries(
                &spec.ranges,
                |bytes| quoted(&mnemonic_of(bytes)),
                |_, range| Values.write(range),
            )
        },
    },
    Table {
        key: "code_pages",
        comment: "What ESC t selects. \"guess: PAGE\" raises \"approximated\", and \"unknown: NAME\" prints boxes.",
        clear: |spec| spec.code_pages.clear(),
        read: |spec, key, value| set(&mut spec.code_pages, number(key)?, value, Pages),
        write: |spec| entries(&spec.code_pages, u8::to_string, |_, page| Pages.write(page)),
    },
    Table {
        key: "barcodes",
        comment: "What GS k prints. Below 65 the data ends with NUL; from 65 on a count comes first.",
        clear: |spec| spec.barcodes.clear(),
        read: |spec, key, value| {
            set(
                &mut spec.barcodes,
                number(key)?,
                value,
                Choice(Symbology::NAMES),
            )
        },
        write: |spec| {
            entries(&spec.barcodes, u8::to_string, |_, kind| {
                Choice(Symbology::NAMES).write(kind)
            })
        },
    },
];

fn entries<K, V>(
    table: &BTreeMap<K, V>,
    key: impl Fn(&K) -> String,
    value: impl Fn(&K, &V) -> String,
) -> Vec<(String, String)> {
    table.iter().map(|(k, v)| (key(k), value(k, v))).collect()
}

/// Sets an entry, or removes it if the value is `false`.
fn set<K: Ord, V: Kind>(
    table: &mut BTreeMap<K, V::Value>,
    key: K,
    value: &Value<'_>,
    kind: V,
) -> Result<(), Mistake> {
    match kind.read(value) {
        Some(value) => table.insert(key, value),
        None if value.as_bool() == Some(false) => table.remove(&key),
        None => {
            return Err(Mistake::Value(format!(
                "{}, or false to remove it",
                kind.allowed()
            )));
        }
    };
    Ok(())
}

fn number(key: &str) -> Result<u8, Mistake> {
    key.trim()
        .parse()
        .map_err(|_| Mistake::Key("a number from 0 to 255".to_owned()))
}

/// Commands that the built-in printers have under bytes that are no meaning's usual ones.
const OTHER_MNEMONICS: [&str; 2] = ["ESC 1", "ESC c"];

fn usual_meaning(prefix: Prefix) -> Option<&'static Meaning> {
    meanings().find(|meaning| meaning.prefix == prefix)
}

/// The bytes of a mnemonic. One that must be `known` may have its letter in the wrong case, if that is unambiguous.
fn command_bytes(key: &str, known: bool) -> Result<Prefix, Mistake> {
    let expected = || {
        Mistake::Key(
            "a command as the manuals spell it, such as \"ESC a\" or \"GS ( k\"".to_owned(),
        )
    };
    let bytes = Prefix::parse(key).ok_or_else(expected)?;
    let mnemonics = || {
        meanings()
            .map(|meaning| meaning.mnemonic)
            .chain(OTHER_MNEMONICS)
    };
    if !known || usual_meaning(bytes).is_some() {
        return Ok(bytes);
    }
    let spelt = mnemonic_of(&bytes);
    let exact = mnemonics().find(|mnemonic| *mnemonic == spelt);
    let found =
        exact.or_else(|| mnemonics().find(|mnemonic| mnemonic.eq_ignore_ascii_case(&spelt)));
    found.and_then(Prefix::parse).ok_or_else(|| {
        let mut names: Vec<&str> = mnemonics().collect();
        names.sort_unstable();
        names.dedup();
        Mistake::Key(format!("one of {}", listed(names)))
    })
}

fn read_command(spec: &mut Spec, key: &str, value: &Value<'_>) -> Result<(), Mistake> {
    if same_name(key, "standard") && value.as_bool() == Some(true) {
        let standard = meanings().filter(|meaning| meaning.origin == Origin::Standard);
        spec.commands = standard
            .map(|meaning| {
                (
                    meaning.prefix,
                    CommandUse {
                        meaning,
                        skipped: false,
                    },
                )
            })
            .collect();
        return Ok(());
    }
    let skipped = value
        .as_str()
        .is_some_and(|name| same_name(name, "skipped"));
    let named = value
        .as_str()
        .and_then(|name| meanings().find(|meaning| same_name(meaning.name, name)));
    let bytes = command_bytes(key, named.is_none())?;
    let meaning = match value.as_bool() {
        Some(false) => {
            spec.commands.remove(&bytes);
            return Ok(());
        }
        Some(true) => usual_meaning(bytes),
        None if skipped => usual_meaning(bytes),
        None => named,
    };
    let names = || listed(meanings().map(|meaning| meaning.name));
    let meaning = meaning
        .ok_or_else(|| Mistake::Value(format!("true, false, \"skipped\" or one of {}", names())))?;
    // A command cannot be both complete and the start of another, so the new one replaces those it clashes with.
    let clashing = |commands: &BTreeMap<Prefix, CommandUse>| {
        let neighbours = commands
            .range(..bytes)
            .next_back()
            .into_iter()
            .chain(commands.range(bytes..).next());
        neighbours
            .map(|(other, _)| *other)
            .find(|other| other.clashes_with(&bytes))
    };
    while let Some(other) = clashing(&spec.commands) {
        spec.commands.remove(&other);
    }
    spec.commands.insert(bytes, CommandUse { meaning, skipped });
    Ok(())
}

fn write_command(bytes: Prefix, command: &CommandUse) -> String {
    match usual_meaning(bytes) {
        _ if command.skipped => quoted("skipped"),
        Some(usual) if usual.name == command.meaning.name => "true".to_owned(),
        _ => quoted(command.meaning.name),
    }
}

struct Pages;

impl Kind for Pages {
    type Value = Page;

    fn read(&self, value: &Value<'_>) -> Option<Page> {
        let table = |name: &str| {
            CodePage::named(name)
                .or_else(|| CodePage::all().find(|page| same_name(page.name(), name.trim())))
        };
        let text = value.as_str()?;
        match text.split_once(':') {
            None => table(text).map(Page::Known),
            Some((kind, name)) if same_name(kind, "guess") => table(name).map(Page::Guessed),
            Some((kind, name))
                if same_name(kind, "unknown") && !name.contains(char::is_control) =>
            {
                Some(Page::Unknown(name.trim().to_owned()))
            }
            Some(_) => None,
        }
    }

    fn write(&self, page: &Page) -> String {
        let kind = match page {
            Page::Known(_) => "",
            Page::Guessed(_) => "guess: ",
            Page::Unknown(_) => "unknown: ",
        };
        quoted(&format!("{kind}{}", page.name()))
    }

    fn allowed(&self) -> String {
        format!(
            "\"unknown: NAME\", \"guess: PAGE\" or one of {}",
            listed(CodePage::all().map(CodePage::name))
        )
    }
}
