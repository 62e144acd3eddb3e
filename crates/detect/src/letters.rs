//! Which characters are letters, and the plain form of each.

/// A system of writing. A word keeps to one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Script {
    Latin,
    Greek,
    Cyrillic,
    Hebrew,
    Arabic,
    Thai,
    HalfWidthKana,
    /// Chinese characters, full-width kana and Hangul.
    Ideographic,
}

impl Script {
    /// The script of a letter, or `None` for any other character.
    pub fn of(character: char) -> Option<Script> {
        Some(match character {
            '×' | '÷' | 'ƒ' | '\u{387}' | '・' => return None,
            'A'..='Z' | 'a'..='z' | 'À'..='ɏ' | 'Ḁ'..='ỹ' | '\u{300}'..='\u{323}' => {
                Script::Latin
            }
            'Ά'..='ώ' => Script::Greek,
            'Ѐ'..='ӿ' => Script::Cyrillic,
            '\u{5B0}'..='\u{5BC}' | '\u{5C1}' | '\u{5C2}' | '\u{5D0}'..='\u{5EA}' => Script::Hebrew,
            '\u{621}'..='\u{652}' | '\u{671}'..='\u{6D3}' => Script::Arabic,
            '\u{FB50}'..='\u{FBFF}' | '\u{FE70}'..='\u{FEFC}' => Script::Arabic,
            '\u{E01}'..='\u{E3A}' | '\u{E40}'..='\u{E4E}' => Script::Thai,
            'ｦ'..='ﾟ' => Script::HalfWidthKana,
            'ぁ'..='ヿ' | '㐀'..='鿿' | '가'..='힣' | '\u{F900}'..='\u{FAFF}' => {
                Script::Ideographic
            }
            _ => return None,
        })
    }

    /// Whether it is written from right to left. Programs send such text in either order.
    pub fn may_be_reversed(self) -> bool {
        matches!(self, Script::Hebrew | Script::Arabic)
    }

    /// Whether its words may touch those of another script, with no space between them.
    pub fn needs_no_spaces(self) -> bool {
        matches!(
            self,
            Script::Thai | Script::HalfWidthKana | Script::Ideographic
        )
    }
}

/// The first of the joined forms of the Arabic letters. They follow in the order of the alphabet.
const FIRST_ARABIC_FORM: u32 = 0xFE80;
/// How many forms each Arabic letter has, from U+0621 on.
const ARABIC_FORM_COUNTS: &[u8] = b"122224242444442222444444440000004444444224";

/// A letter as the statistics know it: small, and in its plain form. Marks that writers usually
/// leave out give `None`.
pub(crate) fn plain(letter: char) -> Option<char> {
    Some(match letter {
        'İ' => 'i',
        'ς' => 'σ',
        '\u{5B0}'..='\u{5C2}' => return None,
        '\u{640}' | '\u{64B}'..='\u{652}' | '\u{FE70}'..='\u{FE7F}' => return None,
        '\u{FB56}'..='\u{FB59}' => '\u{67E}',
        '\u{FB7A}'..='\u{FB7D}' => '\u{686}',
        '\u{FB8A}'..='\u{FB8B}' => '\u{698}',
        '\u{FB8E}'..='\u{FB91}' => '\u{6A9}',
        '\u{FB92}'..='\u{FB95}' => '\u{6AF}',
        '\u{FBFC}'..='\u{FBFF}' => '\u{6CC}',
        '\u{FE80}'..='\u{FEF4}' => unjoined(letter),
        // The ligatures of lam and alef count as lam.
        '\u{FEF5}'..='\u{FEFC}' => '\u{644}',
        _ => letter.to_lowercase().next()?,
    })
}

/// The Arabic letter of which `form` is a joined form.
fn unjoined(form: char) -> char {
    let mut next = FIRST_ARABIC_FORM;
    for (letter, count) in ('\u{621}'..).zip(ARABIC_FORM_COUNTS) {
        next += u32::from(count - b'0');
        if u32::from(form) < next {
            return letter;
        }
    }
    form
}

#[cfg(test)]
mod tests {
    use super::plain;

    #[test]
    fn joined_arabic_forms_are_their_letters() {
        // Hamza, initial beh, final ghain, isolated feh and medial yeh.
        let forms = ['\u{FE80}', '\u{FE91}', '\u{FECE}', '\u{FED1}', '\u{FEF4}'];
        let letters = ['\u{621}', '\u{628}', '\u{63A}', '\u{641}', '\u{64A}'];
        assert_eq!(forms.map(plain), letters.map(Some));
    }
}
