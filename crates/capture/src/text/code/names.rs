//! What the name of a call says that it does.
//!
//! A name is known only if all its words are. So `sendRawBytes` sends, but `sendLogo` is code.

use crate::text::words::{Vocabulary, words};

const SENDING: Vocabulary = Vocabulary(
    "write fwrite writeln send sendall sendto print println printf fprintf echo put puts fputs \
     putc fputc putchar append add push extend raw emit transmit transfer",
);

/// The words that may accompany a sending one.
const SENT: Vocabulary = Vocabulary(
    "all range line ln byte bytes char string str text data buffer command commands cmd to \
     printer port serial socket usb bulk out file contents sync async value back from slice \
     direct escpos esc pos array of",
);

const CONVERTING: Vocabulary = Vocabulary(
    "to as from of into new byte bytes bytearray array arrays buffer list vec vector slice data \
     string str builder concat encode encoded encoding force utf8 ascii latin1 uint8 int8 u8 u \
     t char code codes units wrap memory output stream io b c getvalue owned hex base64 decode \
     parse ansi mutable",
);

const CHARACTERS: Vocabulary = Vocabulary(
    "chr chr$ chrw chrb char byte fromcharcode fromcodepoint tochar tobyte toubyte cbyte cchar \
     uint8 int8 rune ansichar unichr unicodescalar character",
);

/// A call with one of these words sets up, waits or tidies up, and sends nothing.
const HARMLESS: Vocabulary = Vocabulary(
    "open fopen fsockopen pfsockopen connect connection disconnect close fclose flush fflush \
     drain end destroy dispose free shutdown sleep usleep delay wait timeout settimeout begin \
     start socket serial require trace on once then catch unwrap expect exit die assign \
     rewrite configure",
);

/// Words that make a harmless one a printer's command, as in `openDrawer`.
const PRINTING: Vocabulary = Vocabulary("drawer cash cashbox bold underline cut feed barcode");

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// It sends its arguments, or adds them to a collection.
    Send,
    /// It gives the character or byte that has a number.
    Character,
    /// It gives its argument or its receiver as another type.
    Convert,
    /// It joins a list, with a separator.
    Join,
    /// It packs numbers, by a format.
    Pack,
    Harmless,
    Unknown,
}

/// A notation for bytes that a call decodes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Digits {
    Hex,
    Base64,
}

pub(super) fn role_of(name: &[u8]) -> Role {
    let is_sending =
        SENDING.has_any_of(name) && words(name).all(|word| SENDING.has(word) || SENT.has(word));
    let mentions_digits = Vocabulary("hex base64").has_any_of(name);
    let is_converting = words(name).next().is_some()
        && words(name).all(|word| CONVERTING.has(word))
        && !mentions_digits;
    if CHARACTERS.has(name) {
        Role::Character
    } else if is_sending || Vocabulary("log").has(name) {
        Role::Send
    } else if is_converting || Vocabulary("getbytes iconv").has(name) || decoded_by(name).is_some()
    {
        Role::Convert
    } else if Vocabulary("join implode").has(name) {
        Role::Join
    } else if Vocabulary("pack").has(name) {
        Role::Pack
    } else if HARMLESS.has_any_of(name) && !PRINTING.has_any_of(name) {
        Role::Harmless
    } else {
        Role::Unknown
    }
}

/// The notation that a call such as `fromhex` or `hexStringToBytes` decodes.
pub(super) fn decoded_by(name: &[u8]) -> Option<Digits> {
    if Vocabulary("fromhex unhexlify hex2bin a2b_hex").has(name) {
        return Some(Digits::Hex);
    }
    if Vocabulary("atob b64decode").has(name) {
        return Some(Digits::Base64);
    }
    if !words(name).all(|word| CONVERTING.has(word)) {
        return None;
    }
    // `toHex` and `base64_encode` go the other way.
    let mut before_to = words(name).take_while(|word| !word.eq_ignore_ascii_case(b"to"));
    let decodes = Vocabulary("to from decode parse").has_any_of(name);
    before_to.find_map(digits_named).filter(|_| decodes)
}

pub(super) fn digits_named(word: &[u8]) -> Option<Digits> {
    if word.eq_ignore_ascii_case(b"hex") {
        Some(Digits::Hex)
    } else {
        word.eq_ignore_ascii_case(b"base64")
            .then_some(Digits::Base64)
    }
}

/// Whether a conversion writes UTF-8 unless it is given another encoding.
pub(super) fn encodes_as_utf8(name: &[u8]) -> bool {
    Vocabulary("getbytes encode tobytearray encodetobytearray as_bytes from utf8").has(name)
}

/// Whether a conversion may be given an encoding after its string.
pub(super) fn takes_encoding(name: &[u8]) -> bool {
    const TYPES: Vocabulary = Vocabulary("bytes bytearray data iconv string force_encoding buffer");
    encodes_as_utf8(name) || TYPES.has(name)
}

/// Whether a conversion that is given nothing makes an empty collection, as `bytearray()` does.
pub(super) fn makes_collection(name: &[u8]) -> bool {
    let is_type = name.first().is_some_and(u8::is_ascii_uppercase) && !name.ends_with(b"Text");
    is_type || Vocabulary("bytes bytearray list array of").has_any_of(name)
}

/// Whether all the arguments of a sending call are data, as they are for JavaScript's `push`.
pub(super) fn takes_many(name: &[u8]) -> bool {
    Vocabulary("push append writebytes").has(name)
}

/// Whether a sending call adds a line feed.
pub(super) fn ends_line(name: &[u8]) -> bool {
    Vocabulary("println writeln puts").has(name) || Vocabulary("line ln").has_any_of(name)
}

/// Whether a call such as `console.log` or `print` may be meant for a person.
pub(super) fn writes_to_screen(receiver: &[u8], name: &[u8]) -> bool {
    match receiver {
        [] => Vocabulary("print println printf echo puts putchar log").has(name),
        _ => Vocabulary("console system fmt stdout stderr cout cerr debug").has_any_of(receiver),
    }
}

/// Whether a receiver only shows messages, whatever its method.
pub(super) fn is_logger(receiver: &[u8]) -> bool {
    Vocabulary("console log logger logging toast message").has_any_of(receiver)
}

/// The bytes of a constant that a language defines, such as `vbCrLf`.
pub(super) fn constant(path: &[u8]) -> Option<&'static [u8]> {
    const CONSTANTS: [(Vocabulary, &[u8]); 6] = [
        (
            Vocabulary("vbcrlf vbnewline slinebreak environment.newline controlchars.crlf"),
            b"\r\n",
        ),
        (
            Vocabulary("vblf php_eol os.linesep os.eol endl std::endl controlchars.lf"),
            b"\n",
        ),
        (Vocabulary("vbcr controlchars.cr"), b"\r"),
        (Vocabulary("vbtab controlchars.tab"), b"\t"),
        (Vocabulary("vbnullchar controlchars.nullchar"), b"\0"),
        (Vocabulary("string.empty vbnullstring"), b""),
    ];
    let found = CONSTANTS.iter().find(|(names, _)| names.has(path));
    found.map(|(_, bytes)| *bytes)
}

/// Whether a word is the name of a type, as in a cast.
pub(super) fn is_type(word: &[u8]) -> bool {
    const TYPES: Vocabulary =
        Vocabulary("byte sbyte char int unsigned signed const uint8_t int8_t uint8 u8 string");
    TYPES.has(word)
}
