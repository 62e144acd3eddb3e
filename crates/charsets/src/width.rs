//! How much room a character takes.
//!
//! The ranges are written out here. If they came from a Unicode crate, an update of that crate
//! could move text on a receipt.

/// Whether `character` prints over the previous cell and takes no width.
///
/// Invisible format characters also take no width.
#[inline]
pub fn is_combining(character: char) -> bool {
    let point = u32::from(character);
    point >= 0x300
        && matches!(
            point,
            // Latin, Greek and Cyrillic accents, with the Vietnamese tones.
            0x300..=0x36F | 0x483..=0x489
            // Hebrew accents and points.
            | 0x591..=0x5BD | 0x5BF | 0x5C1..=0x5C2 | 0x5C4..=0x5C5 | 0x5C7
            // Arabic harakat and Quranic marks.
            | 0x610..=0x61A | 0x64B..=0x65F | 0x670 | 0x6D6..=0x6DC
            | 0x6DF..=0x6E4 | 0x6E7..=0x6E8 | 0x6EA..=0x6ED
            // Thai vowels and tone marks.
            | 0xE31 | 0xE34..=0xE3A | 0xE47..=0xE4E
            // The voicing marks of decomposed kana.
            | 0x3099..=0x309A
            // Joiners, direction marks, variation selectors and the byte order mark.
            | 0x61C | 0x200B..=0x200F | 0x202A..=0x202E | 0x2060..=0x2064
            | 0x2066..=0x2069 | 0xFE00..=0xFE0F | 0xFEFF
        )
}

/// Whether `character` wants a Kanji cell under UTF-8.
///
/// Greek letters and box drawing are narrow here, though the older encodings make them wide.
#[inline]
pub fn is_wide(character: char) -> bool {
    matches!(
        u32::from(character),
        // Leading Hangul jamo.
        0x1100..=0x115F
        // Circled and bracketed numbers and Big5's asterisk, which a narrow cell cannot hold.
        | 0x2460..=0x24FF | 0x273D | 0x2776..=0x2793
        // Radicals, CJK punctuation, kana, Bopomofo, squared words, ideographs and Yi.
        | 0x2E80..=0xA4CF
        // Hangul syllables and compatibility ideographs.
        | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF
        // Vertical, small and full-width forms.
        | 0xFE10..=0xFE19 | 0xFE30..=0xFE6F | 0xFF01..=0xFF60 | 0xFFE0..=0xFFE6
        // Emoji and the ideographic planes.
        | 0x1F200..=0x1FAFF | 0x20000..=0x3FFFD
    )
}
