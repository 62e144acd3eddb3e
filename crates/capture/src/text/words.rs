//! The words in a name or a label, and lists of words to compare them with.

/// Words in lower case, parted by spaces.
#[derive(Clone, Copy)]
pub(super) struct Vocabulary(pub &'static str);

impl Vocabulary {
    /// Whether `word` is listed, in any letter case.
    pub fn has(self, word: &[u8]) -> bool {
        self.0
            .as_bytes()
            .split(|&byte| byte == b' ')
            .any(|listed| listed.eq_ignore_ascii_case(word))
    }

    /// Whether any word of `name` is listed.
    pub fn has_any_of(self, name: &[u8]) -> bool {
        words(name).any(|word| self.has(word))
    }
}

/// Splits `sendRawBytes`, `send_raw_bytes` or `Send RAW bytes` into its three words.
///
/// Digits belong to the word before them, as in `utf8`.
pub(super) fn words(name: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut rest = name;
    std::iter::from_fn(move || {
        let start = rest.iter().position(u8::is_ascii_alphabetic)?;
        rest = &rest[start..];
        let length = (1..rest.len())
            .find(|&at| ends_word(rest, at))
            .unwrap_or(rest.len());
        let word = &rest[..length];
        rest = &rest[length..];
        Some(word)
    })
}

fn ends_word(name: &[u8], at: usize) -> bool {
    let follows_capital = name[at - 1].is_ascii_uppercase();
    let precedes_small = name.get(at + 1).is_some_and(u8::is_ascii_lowercase);
    let starts_next = name[at].is_ascii_uppercase() && (!follows_capital || precedes_small);
    starts_next || !name[at].is_ascii_alphanumeric()
}
