//! What to change on this printer, when text was meant in another encoding.

use std::fmt;

use tallyroll_charsets::{CodePage, Encoding};
use tallyroll_detect::Charset as Reading;

use crate::journal::Wording;
use crate::machine::Machine;
use crate::model::entries::Page;
use crate::text::Charset;
use crate::{Model, Multibyte};

/// How a printer reads the bytes above ASCII at one moment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Setting {
    pub reading: Reading,
    /// The code page that is selected, which Kanji mode may override.
    pub page: Option<CodePage>,
    number: u8,
    /// The multibyte set that the unit has.
    multibyte: Option<Multibyte>,
}

impl Setting {
    /// The setting in force, unless it is a page that has no public table.
    pub fn of(charset: &Charset, machine: &Machine) -> Option<Setting> {
        let number = charset.code_page;
        let page = machine.spec.code_pages.get(&number).and_then(Page::table);
        let multibyte = charset.encoding().map(Reading::Multibyte);
        Some(Setting {
            reading: multibyte.or(page.map(Reading::Page))?,
            page,
            number,
            multibyte: machine.rom.or(machine.spec.multibyte),
        })
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.reading {
            Reading::Page(page) => write!(f, "code page {} ({})", self.number, page.name()),
            Reading::Multibyte(encoding) => f.write_str(encoding.name()),
        }
    }
}

/// How to get `bytes` printed as they read in `meant`.
pub(super) fn hint(
    bytes: &[u8],
    meant: Reading,
    setting: &Setting,
    model: &Model,
    wording: &Wording,
) -> String {
    match meant {
        _ if setting.reading == Reading::Multibyte(Encoding::Utf8) => {
            "encode the text as UTF-8, which the job has selected".to_owned()
        }
        Reading::Page(page) => page_hint(bytes, page, setting, model, wording),
        Reading::Multibyte(encoding) => multibyte_hint(encoding, setting, model, wording),
    }
}

fn holds(page: CodePage, text: &str) -> bool {
    let characters: Vec<char> = (0x80..=0xFF).filter_map(|byte| page.decode(byte)).collect();
    text.chars()
        .all(|character| character.is_ascii() || characters.contains(&character))
}

fn page_hint(
    bytes: &[u8],
    meant: CodePage,
    setting: &Setting,
    model: &Model,
    wording: &Wording,
) -> String {
    let text = Reading::Page(meant).decode(bytes);
    let pages = || {
        let numbered = model.spec.code_pages.iter();
        numbered.filter_map(|(&number, page)| Some((number, page.table()?)))
    };
    let select = |number: u8| {
        let command = format!(
            "{} {number} ({} {number:02X})",
            wording.code_page_command, wording.code_page_bytes
        );
        match setting.reading {
            Reading::Page(_) => command,
            Reading::Multibyte(_) => format!("{} and {command}", wording.kanji_off),
        }
    };
    let in_force = match setting.reading {
        Reading::Page(page) => Some(page).filter(|&page| holds(page, &text)),
        Reading::Multibyte(_) => None,
    };

    let same_page = pages().find(|&(_, page)| page == meant);
    let same_text = || pages().find(|&(_, page)| Reading::Page(page).decode(bytes) == text);
    if let Some((number, _)) = same_page.or_else(same_text) {
        let other_way = in_force.map(|page| format!("; or encode the text as {}", page.name()));
        return format!(
            "send {} before the text, and again after each ESC @{}",
            select(number),
            other_way.unwrap_or_default()
        );
    }
    let lack = format!("{} has no {}", model.name(), meant.name());
    if let Some(page) = in_force {
        return format!("{lack}: encode the text as {}", page.name());
    }
    match pages().find(|&(_, page)| holds(page, &text)) {
        Some((number, page)) => format!(
            "{lack}: encode the text as {}, and send {} before it",
            page.name(),
            select(number)
        ),
        None => {
            format!("{lack}, and no other page with these characters: send the text as an image")
        }
    }
}

fn multibyte_hint(meant: Encoding, setting: &Setting, model: &Model, wording: &Wording) -> String {
    let needed = match meant {
        Encoding::Big5 => Multibyte::Big5,
        Encoding::ShiftJis => Multibyte::ShiftJis,
        Encoding::EucKr => Multibyte::EucKr,
        _ => Multibyte::Gb18030,
    };
    let name = meant.name();
    let say_so = format!(
        "if your printer was sold with {name}, say so with --multibyte {}",
        option_name(needed)
    );
    match (setting.multibyte, setting.reading) {
        (Some(own), Reading::Page(_)) if own == needed => {
            format!(
                "send {} before the text, and again after each ESC @",
                wording.kanji_on
            )
        }
        (Some(own), _) if own == needed => {
            format!("encode the text as {setting}, or leave out the command that selects it")
        }
        // Hangul is in no other set, and the Korean set has few Chinese characters.
        (Some(own), _) if [own, needed].contains(&Multibyte::EucKr) => {
            format!("{say_so}; if not, send the text as an image")
        }
        (Some(own), reading) => {
            let switch = match reading {
                Reading::Page(_) => format!(" and send {} before it", wording.kanji_on),
                Reading::Multibyte(_) => String::new(),
            };
            format!(
                "{say_so}; if not, encode the text as {}{switch}, or send it as an image",
                option_name(own)
            )
        }
        (None, _) => format!(
            "{} has no multibyte set: send the text as an image; or, {say_so}",
            model.name()
        ),
    }
}

fn option_name(multibyte: Multibyte) -> &'static str {
    let named = Multibyte::NAMES.iter().find(|(_, each)| *each == multibyte);
    named.map_or("", |(name, _)| name)
}
