//! Reading and writing the `[commands]` table of a printer file.

use std::collections::BTreeMap;

use tallyroll_escpos::{Meaning, Origin, Prefix, meanings, mnemonic_of};
use tallyroll_files::toml::Value;

use super::entries::{CommandUse, Mistake};
use super::kinds::quoted;
use super::names::{listed, same_name};

type Commands = BTreeMap<Prefix, CommandUse>;

/// Commands that the built-in printers have under bytes that are no meaning's usual ones.
const OTHER_MNEMONICS: [&str; 2] = ["ESC 1", "ESC c"];

/// Applies one entry of the table.
pub(super) fn read(commands: &mut Commands, key: &str, value: &Value<'_>) -> Result<(), Mistake> {
    if same_name(key, "standard") && value.as_bool() == Some(true) {
        *commands = meanings()
            .filter(|meaning| meaning.origin == Origin::Standard)
            .map(|meaning| (meaning.prefix, obeyed(meaning)))
            .collect();
        return Ok(());
    }
    if let Some(command) = for_any_bytes(value) {
        insert(commands, any_prefix(key)?, command);
        return Ok(());
    }
    let prefix = known_prefix(key)?;
    if value.as_bool() == Some(false) {
        commands.remove(&prefix);
        return Ok(());
    }
    let command = usual_meaning(prefix).and_then(|meaning| for_usual_bytes(meaning, value));
    let Some(command) = command else {
        let names = listed(meanings().map(|meaning| meaning.name));
        return Err(Mistake::Value(format!(
            "true, false, \"skipped\" or one of {names}"
        )));
    };
    insert(commands, prefix, command);
    Ok(())
}

/// The value of one entry of the table.
pub(super) fn write(prefix: Prefix, command: &CommandUse) -> String {
    match usual_meaning(prefix) {
        _ if command.skipped => quoted("skipped"),
        Some(usual) if usual.name == command.meaning.name => "true".to_owned(),
        _ => quoted(command.meaning.name),
    }
}

fn obeyed(meaning: &'static Meaning) -> CommandUse {
    CommandUse {
        meaning,
        skipped: false,
    }
}

/// Reads a value that says by itself how long the command is.
fn for_any_bytes(value: &Value<'_>) -> Option<CommandUse> {
    let name = value.as_str()?;
    meanings()
        .find(|meaning| same_name(meaning.name, name))
        .map(obeyed)
}

/// Reads a value that refers to the usual meaning of the bytes.
fn for_usual_bytes(meaning: &'static Meaning, value: &Value<'_>) -> Option<CommandUse> {
    match value {
        Value::Switch(true) => Some(obeyed(meaning)),
        Value::Text(text) if same_name(text, "skipped") => Some(CommandUse {
            meaning,
            skipped: true,
        }),
        _ => None,
    }
}

/// Adds a command. One command cannot be the start of another, so it replaces any such command.
fn insert(commands: &mut Commands, prefix: Prefix, command: CommandUse) {
    while let Some(other) = clashing(commands, prefix) {
        commands.remove(&other);
    }
    commands.insert(prefix, command);
}

/// In sorted order, a command that clashes with `prefix` comes right before it or right after it.
fn clashing(commands: &Commands, prefix: Prefix) -> Option<Prefix> {
    let before = commands.range(..prefix).next_back();
    let after = commands.range(prefix..).next();
    let mut neighbours = before.into_iter().chain(after).map(|(other, _)| *other);
    neighbours.find(|other| other.clashes_with(&prefix))
}

fn usual_meaning(prefix: Prefix) -> Option<&'static Meaning> {
    meanings().find(|meaning| meaning.prefix == prefix)
}

fn any_prefix(key: &str) -> Result<Prefix, Mistake> {
    let allowed = "a command as the manuals spell it, such as \"ESC a\" or \"GS ( k\"";
    Prefix::parse(key).ok_or_else(|| Mistake::Key(allowed.to_owned()))
}

/// The bytes of a command that some printer has.
///
/// Its letter may be in the wrong case, unless that spells another command.
pub(super) fn known_prefix(key: &str) -> Result<Prefix, Mistake> {
    let prefix = any_prefix(key)?;
    if usual_meaning(prefix).is_some() {
        return Ok(prefix);
    }
    let usual = meanings().map(|meaning| meaning.mnemonic);
    let mut known: Vec<&str> = usual.chain(OTHER_MNEMONICS).collect();
    let spelt = mnemonic_of(&prefix);
    if known.contains(&spelt.as_str()) {
        return Ok(prefix);
    }
    if let Some(other_case) = known.iter().find(|name| name.eq_ignore_ascii_case(&spelt)) {
        return any_prefix(other_case);
    }
    known.sort_unstable();
    known.dedup();
    Err(Mistake::Key(format!("one of {}", listed(known))))
}
