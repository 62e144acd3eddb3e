//! The forms that a capture may have, and their names.

use std::{fmt, str::FromStr};

use crate::Error;

/// A way of saving a job in a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// The bytes themselves.
    Raw,
    /// Hex digits, with or without separators, prefixes and comments.
    Hex,
    /// Rows as xxd, hexdump, od, Wireshark or Format-Hex write them.
    Dump,
    /// Base64 or base64url, perhaps in a URL.
    Base64,
    /// An array in C, JavaScript, Java or JSON, or a bare list of numbers.
    Array,
    /// A string with backslash escapes, quoted or not, or source code that joins strings.
    Escaped,
    /// A pcap or pcapng file of TCP traffic.
    Pcap,
    /// Raw bytes that were read as Latin-1 or Windows-1252 and saved as UTF-8. It is never
    /// detected, because a printer may really have been sent the changed bytes.
    Utf8,
    /// The same, saved as UTF-16. It is never detected either.
    Utf16,
    /// Control codes by name: `[ESC]@`, `<1B>@`, or `ESC "E" 1` as the manuals write them.
    Spelt,
    /// A request in Epson's ePOS-Print XML.
    Epos,
}

impl Form {
    /// Every form.
    pub const ALL: &[Form] = &[
        Self::Raw,
        Self::Hex,
        Self::Dump,
        Self::Base64,
        Self::Array,
        Self::Escaped,
        Self::Pcap,
        Self::Utf8,
        Self::Utf16,
        Self::Spelt,
        Self::Epos,
    ];

    /// The name that `--input` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Raw => "raw",
            Self::Hex => "hex",
            Self::Dump => "dump",
            Self::Base64 => "base64",
            Self::Array => "array",
            Self::Escaped => "escaped",
            Self::Pcap => "pcap",
            Self::Utf8 => "utf8",
            Self::Utf16 => "utf16",
            Self::Spelt => "spelt",
            Self::Epos => "epos",
        }
    }

    fn aliases(self) -> &'static [&'static str] {
        match self {
            Self::Raw => &["bin", "binary", "text", "txt"],
            Self::Hex => &["hexadecimal"],
            Self::Dump => &["xxd", "hexdump", "od", "formathex"],
            Self::Base64 => &["b64", "base64url"],
            Self::Array => &[
                "c",
                "java",
                "js",
                "javascript",
                "decimal",
                "dec",
                "list",
                "json",
            ],
            Self::Escaped => &["string", "python", "py", "code"],
            Self::Pcap => &["pcapng"],
            Self::Utf8 => &[],
            Self::Utf16 => &["utf16le", "utf16be"],
            Self::Spelt => &["spelled", "manual", "mnemonics"],
            Self::Epos => &["xml", "eposprint"],
        }
    }
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Form {
    type Err = Error;

    /// Takes a form's name or an obvious alias, in any letter case.
    fn from_str(name: &str) -> Result<Self, Error> {
        let plain_name = name.trim().to_ascii_lowercase().replace(['-', '_'], "");
        let is_called =
            |form: &&Form| form.name() == plain_name || form.aliases().contains(&&*plain_name);
        Self::ALL.iter().find(is_called).copied().ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|form| form.name()).collect();
            let names = names.join(", ");
            Error::new(format!("no form is called {name:?}; use one of {names}"))
        })
    }
}
