//! What is special in the printer file of a Star printer: fewer settings, and Star's commands.

use std::collections::BTreeMap;

use tallyroll_files::toml::Value;
use tallyroll_star::{Meaning, Prefix, meanings};

use super::entries::Mistake;
use super::kinds::quoted;
use super::language::Language;
use super::names::listed;

/// The commands that a file has added or removed. The others are as its language has them.
pub(crate) type Choices = BTreeMap<Prefix, bool>;

/// The settings that only Star's languages have.
const OWN: &[&str] = &[
    "carriage_return_feeds",
    "spacing_at_power_on",
    "international_set_at_power_on",
    "slashed_zero_at_power_on",
    "status_version",
    "status_on_change",
    "status_on_connection",
];

/// The settings whose usual comment also fits Star's languages.
const SHARED: &[&str] = &[
    "name",
    "description",
    "language",
    "width",
    "dpi",
    "typeface",
    "alignment",
    "marks_combine",
    "tallest_page",
    "qr_module",
    "partial_cuts_only",
    "blade_distance",
    "drawer",
];

/// The settings and tables whose usual comment names commands of ESC/POS.
const REWORDED: &[(&str, &str)] = &[
    (
        "title",
        "What the printer calls itself to ESC # * and ESC GS ) I.",
    ),
    (
        "fonts",
        "Character cells, in the order that ESC RS F numbers them.",
    ),
    (
        "font_at_power_on",
        "The font at power-on and after ESC @, as ESC RS F numbers it.",
    ),
    (
        "code_page_at_power_on",
        "The code page at power-on and after ESC @, as ESC GS t numbers it.",
    ),
    (
        "multibyte",
        "The unit's Kanji: \"none\", \"gb18030\", \"big5\", \"shift-jis\" or \"euc-kr\".",
    ),
    (
        "default_line_spacing",
        "The line spacing at power-on and after ESC @.",
    ),
    (
        "page_height",
        "The height of page mode's area until ESC GS P 3 sets one.",
    ),
    (
        "stripes_widen_area",
        "Whether an image stripe may spill past the margins.",
    ),
    (
        "nv_image_bytes",
        "The memory for the logos of ESC FS q, in bytes.",
    ),
    (
        "graphics_bytes",
        "The memory for the graphics of ESC GS ( L, in bytes.",
    ),
    (
        "commands",
        "true adds a command, and false removes it. One that is left out is as the language has it.",
    ),
    (
        "code_pages",
        "What ESC GS t selects. \"guess: PAGE\" raises \"approximated\", and \"unknown: NAME\" prints boxes.",
    ),
];

/// The comment above a setting or table in a file of `language`, or `None` if that has no use
/// for it.
pub(super) fn comment(language: Language, key: &str, usual: &'static str) -> Option<&'static str> {
    if language == Language::EscPos {
        return (!OWN.contains(&key)).then_some(usual);
    }
    if OWN.contains(&key) || SHARED.contains(&key) {
        return Some(usual);
    }
    let reworded = REWORDED.iter().find(|(other, _)| *other == key);
    reworded.map(|(_, comment)| *comment)
}

/// Whether a printer has a command.
pub(crate) fn has(language: Language, choices: &Choices, meaning: &Meaning) -> bool {
    let usual = meaning.in_graphic_mode || language != Language::StarGraphic;
    choices.get(&meaning.prefix).copied().unwrap_or(usual)
}

/// Applies one entry of `[commands]`.
pub(super) fn read(choices: &mut Choices, key: &str, value: &Value<'_>) -> Result<(), Mistake> {
    let is_known = |prefix: &Prefix| meanings().any(|meaning| meaning.prefix == *prefix);
    let Some(prefix) = Prefix::parse(key).filter(is_known) else {
        let known = listed(meanings().map(|meaning| meaning.mnemonic));
        return Err(Mistake::Key(format!("one of Star's commands: {known}")));
    };
    let Some(has) = value.as_bool() else {
        return Err(Mistake::Value("true or false".to_owned()));
    };
    choices.insert(prefix, has);
    Ok(())
}

/// Every entry of `[commands]`, with a word on what the command is for.
pub(super) fn write(language: Language, choices: &Choices) -> Vec<(String, String)> {
    let entry = |meaning: &Meaning| {
        let has = has(language, choices, meaning);
        (
            quoted(meaning.mnemonic),
            format!("{has}  # {}", meaning.name),
        )
    };
    meanings().map(entry).collect()
}
