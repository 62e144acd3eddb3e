//! The multibyte character sets that a printer can be sold with.

use std::str::FromStr;

use super::names::{UnknownName, by_name};

/// A multibyte character ROM. It parses from `gb18030`, `big5`, `shift-jis` and `euc-kr`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Multibyte {
    /// Simplified Chinese, which includes GBK and GB2312.
    #[default]
    Gb18030,
    /// Traditional Chinese.
    Big5,
    /// Japanese. `FS C 0` switches it to JIS.
    ShiftJis,
    /// Korean.
    EucKr,
}

impl Multibyte {
    pub(crate) const NAMES: &[(&str, Multibyte)] = &[
        ("gb18030", Multibyte::Gb18030),
        ("big5", Multibyte::Big5),
        ("shift-jis", Multibyte::ShiftJis),
        ("euc-kr", Multibyte::EucKr),
    ];

    /// The names in a printer file, which may also give the printer no such ROM.
    pub(super) const NAMES_OR_NONE: &[(&str, Option<Multibyte>)] = &[
        ("gb18030", Some(Multibyte::Gb18030)),
        ("big5", Some(Multibyte::Big5)),
        ("shift-jis", Some(Multibyte::ShiftJis)),
        ("euc-kr", Some(Multibyte::EucKr)),
        ("none", None),
    ];
}

impl FromStr for Multibyte {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Multibyte, UnknownName> {
        let aliases = [
            ("gbk", Multibyte::Gb18030),
            ("gb2312", Multibyte::Gb18030),
            ("sjis", Multibyte::ShiftJis),
        ];
        by_name(&aliases, name).or_else(|_| by_name(Multibyte::NAMES, name))
    }
}
