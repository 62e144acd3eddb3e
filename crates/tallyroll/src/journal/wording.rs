//! The words that differ between command languages.

use std::fmt;

/// How one language names its commands, and its hints for what can go wrong in any language.
pub(crate) struct Wording {
    /// Spells the bytes that name a command as the manuals do.
    pub mnemonic: fn(&[u8]) -> String,
    /// How to print a line that is waiting.
    pub end_line: &'static str,
    /// What to try when a job has printed nothing.
    pub print_something: &'static str,
    /// How to print a page that is waiting.
    pub print_page: &'static str,
    /// The same, as a thing to do before another command.
    pub print_page_first: &'static str,
    /// How to send a command that does not work in page mode.
    pub outside_page_mode: &'static str,
    /// How to keep something inside the page area.
    pub fit_page: &'static str,
    /// How to print a receipt that is held to be turned upside down.
    pub end_turned_receipt: &'static str,
    /// The cut that feeds the paper to the blade.
    pub feeding_cut: &'static str,
    /// How to make the stripes of an image meet.
    pub join_stripes: &'static str,
    /// How to make the text under a barcode narrower.
    pub narrower_hri: &'static str,
    /// The command that selects a code page.
    pub code_page_command: &'static str,
    /// Its bytes in hex.
    pub code_page_bytes: &'static str,
    /// The commands that turn Kanji mode on and off.
    pub kanji_on: &'static str,
    pub kanji_off: &'static str,
    /// The command that selects an international character set.
    pub international_set_command: &'static str,
    /// How to print code page text on a unit that is in Kanji mode.
    pub leave_kanji_mode: &'static str,
    /// How to define a multibyte character of one's own.
    pub define_kanji: &'static str,
}

const LONGEST_NAME: usize = 4;

/// The bytes that name a command. It displays as the manuals spell it.
#[derive(Clone, Copy)]
pub(crate) struct CommandName {
    bytes: [u8; LONGEST_NAME],
    length: usize,
    mnemonic: fn(&[u8]) -> String,
}

impl CommandName {
    pub(super) fn new(name: &[u8], wording: &Wording) -> CommandName {
        let length = name.len().min(LONGEST_NAME);
        let mut bytes = [0; LONGEST_NAME];
        bytes[..length].copy_from_slice(&name[..length]);
        CommandName {
            bytes,
            length,
            mnemonic: wording.mnemonic,
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.length]
    }
}

impl fmt::Display for CommandName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&(self.mnemonic)(self.bytes()))
    }
}
