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
    /// A string with backslash escapes, quoted or not.
    Escaped,
    /// A pcap or pcapng file of TCP traffic.
    Pcap,
    /// Raw bytes that were read as Latin-1 or Windows-1252 and saved as UTF-8. Never chosen unasked.
    Utf8,
    /// Raw bytes that were read as Latin-1 or Windows-1252 and saved as UTF-16. Never chosen unasked.
    Utf16,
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
        Ok(
            match name
                .trim()
                .to_ascii_lowercase()
                .replace(['-', '_'], "")
                .as_str()
            {
                "raw" | "bin" | "binary" | "text" | "txt" => Self::Raw,
                "hex" | "hexadecimal" => Self::Hex,
                "dump" | "xxd" | "hexdump" | "od" | "formathex" => Self::Dump,
                "base64" | "b64" | "base64url" => Self::Base64,
                "array" | "c" | "java" | "js" | "javascript" | "decimal" | "dec" | "list"
                | "json" => Self::Array,
                "escaped" | "string" | "python" | "py" => Self::Escaped,
                "pcap" | "pcapng" => Self::Pcap,
                "utf8" => Self::Utf8,
                "utf16" | "utf16le" | "utf16be" => Self::Utf16,
                _ => {
                    let names: Vec<_> = Self::ALL.iter().map(|form| form.name()).collect();
                    return Err(Error::new(format!(
                        "no form is called {name:?}; use one of {}",
                        names.join(", ")
                    )));
                }
            },
        )
    }
}
