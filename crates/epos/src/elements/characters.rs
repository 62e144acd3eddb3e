//! Unicode text as a printer's bytes. Each character comes from whichever table has it.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use encoding_rs::SHIFT_JIS;
use tallyroll_charsets::{CodePage, is_wide};

use crate::document::RemarkKind;
use crate::output::{ESC, FS, Output};

/// Epson's code pages with their numbers in `ESC t`. Those that every model has come first.
const CODE_PAGES: &[(u8, &str)] = &[
    (0, "cp437"),
    (16, "windows-1252"),
    (2, "cp850"),
    (18, "cp852"),
    (17, "cp866"),
    (1, "katakana"),
    (45, "windows-1250"),
    (46, "windows-1251"),
    (47, "windows-1253"),
    (48, "windows-1254"),
    (49, "windows-1255"),
    (50, "windows-1256"),
    (51, "windows-1257"),
    (52, "windows-1258"),
    (53, "kz-1048"),
    (12, "cp853"),
    (15, "iso-8859-7"),
    (21, "thai-11"),
    (26, "thai-18"),
    (30, "tcvn-3-1"),
    (31, "tcvn-3-2"),
    (37, "cp864"),
    (41, "cp1098"),
];

#[derive(Clone, Copy)]
struct Place {
    page: u8,
    byte: u8,
}

static PLACES: LazyLock<BTreeMap<char, Place>> = LazyLock::new(|| {
    let mut places = BTreeMap::new();
    for &(page, name) in CODE_PAGES {
        let table = CodePage::named(name);
        for byte in 0x80..=0xFF {
            if let Some(character) = table.and_then(|table| table.decode(byte)) {
                places.entry(character).or_insert(Place { page, byte });
            }
        }
    }
    places
});

#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(super) enum Language {
    #[default]
    SingleByte,
    Japanese,
    Korean,
    SimplifiedChinese,
    /// Traditional Chinese, or any mixture.
    OtherMultibyte,
}

impl Language {
    pub fn named(tag: &str) -> Language {
        match tag.to_ascii_lowercase().as_str() {
            "ja" | "ja-jp" | "ja-ex" => Language::Japanese,
            "ko" | "ko-kr" => Language::Korean,
            "zh-hans" | "zh-cn" => Language::SimplifiedChinese,
            "zh-hant" | "zh-tw" | "mul" => Language::OtherMultibyte,
            _ => Language::SingleByte,
        }
    }

    /// The parameter of `ESC R`, which gives the language its currency sign.
    fn international_set(self) -> u8 {
        match self {
            Language::Japanese => 8,
            Language::Korean => 13,
            Language::SimplifiedChinese => 15,
            Language::SingleByte | Language::OtherMultibyte => 0,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Default)]
enum Mode {
    #[default]
    CodePage,
    ShiftJis,
    Utf8,
}

#[derive(Default)]
pub(super) struct Encoder {
    pub underline: bool,
    /// Kanji have an underline of their own, which is sent only when a Kanji needs it.
    kanji_underline: bool,
    language: Language,
    mode: Mode,
    page: u8,
    page_is_unknown: bool,
}

impl Encoder {
    pub fn set_language(&mut self, language: Language, output: &mut Output) {
        if language.international_set() != self.language.international_set() {
            output.write(&[ESC, b'R', language.international_set()]);
        }
        self.language = language;
    }

    pub fn forget_code_page(&mut self) {
        self.page_is_unknown = true;
    }

    pub fn write(&mut self, text: &str, output: &mut Output) {
        let mut has_remarked = false;
        for character in text.chars() {
            if self.write_character(character, output) {
                continue;
            }
            if !has_remarked {
                remark_on_missing(character, output);
                has_remarked = true;
            }
            output.write(b" ");
        }
        self.set_mode(Mode::CodePage, output);
    }

    /// Returns false if the printer has no such character.
    fn write_character(&mut self, character: char, output: &mut Output) -> bool {
        let mut buffer = [0; 4];
        let utf8 = character.encode_utf8(&mut buffer);
        if matches!(character, ' '..='~' | '\n' | '\t' | '\r') {
            output.write(utf8.as_bytes());
            return true;
        }
        if character.is_control() {
            return false;
        }
        if self.language == Language::Japanese {
            let (bytes, _, is_missing) = SHIFT_JIS.encode(utf8);
            if !is_missing {
                self.set_mode(Mode::ShiftJis, output);
                output.write(&bytes);
                return true;
            }
        }
        let is_multibyte = self.language != Language::SingleByte;
        match PLACES.get(&character) {
            // One code page has a few narrow ideographs, which would not match their neighbours.
            Some(&place) if !(is_multibyte && is_wide(character)) => {
                self.set_mode(Mode::CodePage, output);
                self.set_page(place.page, output);
                output.write(&[place.byte]);
            }
            _ if is_multibyte => {
                self.set_mode(Mode::Utf8, output);
                output.write(utf8.as_bytes());
            }
            _ => return false,
        }
        true
    }

    fn set_page(&mut self, page: u8, output: &mut Output) {
        if self.page_is_unknown || self.page != page {
            output.write(&[ESC, b't', page]);
        }
        self.page = page;
        self.page_is_unknown = false;
    }

    fn set_mode(&mut self, mode: Mode, output: &mut Output) {
        const ENCODING: &[u8] = &[FS, b'(', b'C'];
        if mode == self.mode {
            return;
        }
        match self.mode {
            Mode::CodePage => {}
            Mode::ShiftJis => output.write(&[FS, b'C', 0]),
            Mode::Utf8 => output.write_counted(ENCODING, &[48, 1]),
        }
        match mode {
            Mode::CodePage => {}
            Mode::ShiftJis => output.write(&[FS, b'C', 1]),
            Mode::Utf8 => output.write_counted(ENCODING, &[48, 2]),
        }
        if mode != Mode::CodePage && self.kanji_underline != self.underline {
            self.kanji_underline = self.underline;
            output.write(&[FS, b'-', self.underline.into()]);
        }
        self.mode = mode;
    }
}

fn remark_on_missing(character: char, output: &mut Output) {
    let hint = if is_wide(character) {
        "name the language first, such as <text lang=\"ja\"/>, or send the text as an image"
    } else {
        "use another character, or send the text as an image"
    };
    let point = u32::from(character);
    output.remark(
        RemarkKind::MissingGlyph,
        format!("a space was printed for U+{point:04X}, which is in no code page"),
        hint,
    );
}
