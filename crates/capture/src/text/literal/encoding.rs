//! The encodings that code can name for a string, as in `"Café".getBytes("CP850")`.

use tallyroll_charsets::CodePage;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    Latin1,
    Utf8,
    /// One of the DOS pages, which the web's standard lacks.
    Dos(CodePage),
    Standard(&'static encoding_rs::Encoding),
    /// Plain ASCII, or an encoding that we do not know. Only ASCII can be written in it.
    Ascii,
}

impl Encoding {
    /// The encoding that any common library would mean by `label`.
    pub fn named(label: &[u8]) -> Option<Encoding> {
        const MAX_LABEL_BYTES: usize = 32;
        let label = str::from_utf8(label).ok()?;
        // iconv takes options after the name, as in `CP437//TRANSLIT`.
        let label = label.split("//").next()?;
        if label.len() > MAX_LABEL_BYTES {
            return None;
        }
        let label = label.to_ascii_lowercase().replace('_', "-");
        let plain = label.replace('-', "");
        match plain.as_str() {
            "latin1" | "binary" | "iso88591" | "isolatin1" | "28591" => Some(Encoding::Latin1),
            "utf8" | "65001" => Some(Encoding::Utf8),
            "ascii" | "usascii" => Some(Encoding::Ascii),
            _ => Self::numbered(&plain).or_else(|| Self::standard(&label)),
        }
    }

    /// Finds `cp850`, `IBM850`, `windows1252` or just `850`.
    fn numbered(plain: &str) -> Option<Encoding> {
        let number = ["cp", "ibm", "windows", "win", "ms", ""]
            .iter()
            .find_map(|prefix| plain.strip_prefix(prefix))?
            .trim_start_matches('0');
        match number {
            "932" => Self::standard("shift_jis"),
            "936" | "54936" => Self::standard("gb18030"),
            "949" => Self::standard("euc-kr"),
            "950" => Self::standard("big5"),
            _ => CodePage::named(&format!("cp{number}"))
                .map(Encoding::Dos)
                .or_else(|| Self::standard(&format!("windows-{number}"))),
        }
    }

    fn standard(label: &str) -> Option<Encoding> {
        let encoding = encoding_rs::Encoding::for_label(label.as_bytes())?;
        // The library would write UTF-8 where it is asked for UTF-16.
        (encoding.output_encoding() == encoding).then_some(Encoding::Standard(encoding))
    }

    /// Appends the bytes of `character`, or returns false if this encoding lacks it.
    pub fn push(self, character: char, out: &mut Vec<u8>) -> bool {
        let mut buffer = [0; 4];
        let utf8: &str = character.encode_utf8(&mut buffer);
        let byte = match self {
            _ if character.is_ascii() => Some(character as u8),
            Encoding::Utf8 => {
                out.extend_from_slice(utf8.as_bytes());
                return true;
            }
            Encoding::Standard(encoding) => {
                let (bytes, _, is_lacking) = encoding.encode(utf8);
                out.extend_from_slice(&bytes);
                return !is_lacking;
            }
            Encoding::Latin1 => u8::try_from(character).ok(),
            Encoding::Dos(page) => (0x80..=0xff).find(|&byte| page.decode(byte) == Some(character)),
            Encoding::Ascii => None,
        };
        out.extend(byte);
        byte.is_some()
    }
}
