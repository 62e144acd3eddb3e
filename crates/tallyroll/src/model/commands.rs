//! Reading and writing the `[commands]` table of a printer file.

use std::collections::BTreeMap;

use tallyroll_escpos::{CommandUse, Meaning, Origin, Prefix, meanings, mnemonic_of};
use tallyroll_files::toml::Value;

use super::entries::Mistake;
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
            .map(|meaning| (meaning.prefix, CommandUse::Obeyed(meaning)))
            .collect();
        return Ok(());
    }
    if let Some(command) = for_any_bytes(value) {
        insert(commands, any_prefix(key)?, command);
        return Ok(());
    }
    if value.as_bool() == Some(false) {
        // An extended file may have added the command under bytes that no other printer has.
        if commands.remove(&any_prefix(key)?).is_none() {
            commands.remove(&known_prefix(key)?);
        }
        return Ok(());
    }
    if !matches!(value, Value::Switch(_) | Value::Text(_)) {
        return Err(wrong_value());
    }
    let prefix = known_prefix(key)?;
    let command = usual_meaning(prefix).and_then(|meaning| for_usual_bytes(meaning, value));
    insert(commands, prefix, command.ok_or_else(wrong_value)?);
    Ok(())
}

fn wrong_value() -> Mistake {
    let names = listed(meanings().map(|meaning| meaning.name));
    Mistake::Value(format!(
        "true, false, \"skipped\", \"text\", a number of parameter bytes up to 255, or one of {names}"
    ))
}

/// The value of one entry of the table.
pub(super) fn write(prefix: Prefix, command: &CommandUse) -> String {
    let is_usual = |name| usual_meaning(prefix).is_some_and(|usual| usual.name == name);
    match command {
        CommandUse::Obeyed(meaning) if is_usual(meaning.name) => "true".to_owned(),
        CommandUse::Obeyed(meaning) => quoted(meaning.name),
        CommandUse::Skipped(_) => quoted("skipped"),
        CommandUse::Text(_) => quoted("text"),
        CommandUse::Length(count) => count.to_string(),
    }
}

/// Reads a value that says by itself how long the command is.
fn for_any_bytes(value: &Value<'_>) -> Option<CommandUse> {
    match value {
        Value::Number(count) => u8::try_from(*count).ok().map(CommandUse::Length),
        Value::Text(name) => meanings()
            .find(|meaning| same_name(meaning.name, name))
            .map(CommandUse::Obeyed),
        _ => None,
    }
}

/// Reads a value that refers to the usual meaning of the bytes.
fn for_usual_bytes(meaning: &'static Meaning, value: &Value<'_>) -> Option<CommandUse> {
    match value {
        Value::Switch(true) => Some(CommandUse::Obeyed(meaning)),
        Value::Text(text) if same_name(text, "skipped") => Some(CommandUse::Skipped(meaning)),
        Value::Text(text) if same_name(text, "text") => Some(CommandUse::Text(meaning)),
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
