//! Comparing and listing the names that people type.

use std::fmt;

/// A byte of a name in lower case, with `_` and a space made into `-`.
#[inline]
pub(super) fn plain_byte(byte: u8) -> u8 {
    match byte {
        b'_' | b' ' => b'-',
        _ => byte.to_ascii_lowercase(),
    }
}

/// Whether two names are the same but for letter case and the choice of `-`, `_` or a space.
#[inline]
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    a.len() == b.len() && a.bytes().map(plain_byte).eq(b.bytes().map(plain_byte))
}

/// The names with commas between them.
pub(crate) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    names.into_iter().collect::<Vec<_>>().join(", ")
}

/// The value that has the name `wanted`.
pub(crate) fn by_name<T: Copy>(
    names: &[(&'static str, T)],
    wanted: &str,
) -> Result<T, UnknownName> {
    match names.iter().find(|(name, _)| same_name(name, wanted)) {
        Some((_, value)) => Ok(*value),
        None => Err(UnknownName {
            name: wanted.to_owned(),
            allowed: names.iter().map(|(name, _)| *name).collect(),
        }),
    }
}

/// A name that is none of those allowed. It displays with the list of them.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct UnknownName {
    name: String,
    allowed: Vec<&'static str>,
}

impl fmt::Display for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let allowed = self.allowed.join(", ");
        write!(f, "{:?} is unknown; use one of {allowed}", self.name)
    }
}

impl std::error::Error for UnknownName {}
