//! Calls that only convert, join or encode their literals.

use std::ops::Range;

use super::names::{self, Digits};
use super::value::{Shape, Value};
use crate::text::literal::encoding::Encoding;
use crate::text::reading::Reading;
use crate::text::words::{Vocabulary, words};
use crate::text::{base64, hex};

/// A call whose arguments have been read.
pub(super) struct Call<'a> {
    pub source: &'a [u8],
    pub receiver: Option<Value>,
    pub name: &'a [u8],
    pub name_start: usize,
    pub arguments: Vec<Value>,
    /// From the start of the receiver to the closing bracket.
    pub span: Range<usize>,
}

/// What a call says of its string.
#[derive(Default)]
struct Options {
    encoding: Option<Encoding>,
    digits: Option<Digits>,
}

impl<'a> Call<'a> {
    /// Whether the receiver is a literal, as in `"…".getBytes()`.
    pub fn is_on_data(&self) -> bool {
        self.receiver.as_ref().is_some_and(Value::is_data)
    }

    /// The code of a receiver that is no literal. It is empty if there is none.
    pub fn receiver_name(&self) -> &'a [u8] {
        let receiver = self.receiver.as_ref().filter(|it| !it.is_data());
        receiver.map_or(b"", |it| it.code(self.source))
    }

    /// The size of a new collection, as in `new Uint8Array(17)`.
    pub fn size(&self) -> Option<i64> {
        let lists_elements = Vocabulary("of").has_any_of(self.name);
        match self.arguments[..] {
            [
                Value {
                    shape: Shape::Number(size),
                    ..
                },
            ] if !lists_elements => Some(size),
            _ => None,
        }
    }

    /// The value of a call that would have to be run.
    ///
    /// It keeps the literals, so that a job with such a call is refused and not passed over.
    pub fn into_unknown(self) -> Value {
        let start = if self.is_on_data() {
            self.name_start
        } else {
            self.span.start
        };
        let mut value = Value::new(Shape::Call, start..self.span.end);
        for part in self.receiver.into_iter().chain(self.arguments) {
            value.text.append(part.text);
        }
        value
    }

    /// Joins the receiver, unless it is a type, and all the arguments. A number is one byte.
    pub fn collect(self) -> Value {
        let is_type = self
            .receiver_name()
            .first()
            .is_some_and(u8::is_ascii_uppercase);
        let is_static = is_type && !self.arguments.is_empty();
        let receiver = self.receiver.filter(|_| !is_static);
        let parts: Vec<Value> = receiver.into_iter().chain(self.arguments).collect();
        let is_list = parts.len() > 1 && parts.iter().all(|part| part.shape != Shape::String);
        let mut value = Value::list_of(parts, self.source);
        if names::ends_line(self.name) {
            value.text.bytes.push(b'\n');
        }
        value.shape = if is_list { Shape::List } else { Shape::String };
        value.span = self.span;
        value
    }

    /// The value of a call such as `bytes(…)`, `Buffer.from(…)` or `"…".encode()`.
    pub fn convert(mut self) -> Value {
        let options = self.take_options();
        let name = self.name;
        let source = self.source;
        let mut value = self.into_converted();
        if let Some(digits) = options.digits.or(names::decoded_by(name)) {
            value = decode(value, digits, source);
        } else if let Some(encoding) = options.encoding {
            value.encode(encoding);
        } else if names::encodes_as_utf8(name) {
            value.encode(Encoding::Utf8);
        }
        value
    }

    fn into_converted(mut self) -> Value {
        if self.arguments.is_empty() {
            return match self.receiver {
                Some(receiver) if !receiver.is_number() => receiver,
                None if names::makes_collection(self.name) => Value::new(Shape::List, self.span),
                _ => Value::new(Shape::Call, self.span),
            };
        }
        if Vocabulary("concat").has(self.name) && !self.is_on_type_with_one_argument() {
            return self.collect();
        }
        // `"…".slice(2)` and its like pick a part.
        if self.is_on_data() {
            return self.into_unknown();
        }
        match &self.arguments[..] {
            [only] if !only.is_number() => self.arguments.remove(0),
            _ => Value::list_of(self.arguments, self.source),
        }
    }

    fn is_on_type_with_one_argument(&self) -> bool {
        let is_type = self
            .receiver_name()
            .first()
            .is_some_and(u8::is_ascii_uppercase);
        is_type && self.arguments.len() == 1
    }

    /// Takes out the arguments that name an encoding, as in `Buffer.from("…", "latin1")`.
    fn take_options(&mut self) -> Options {
        const CODECS: Vocabulary =
            Vocabulary("encoding encoder charset charsets iconv codecs utf8 latin1 ascii base64");
        let mut options = Options::default();
        let receiver = self.receiver_name();
        let is_on_codec = CODECS.has_any_of(receiver);
        if is_on_codec {
            options.encoding = encoding_in(receiver);
            if Vocabulary("decode").has(self.name) {
                options.digits = words(receiver).find_map(names::digits_named);
            }
        }
        // PHP's `iconv(from, to, text)` has its text last.
        if self.name == b"iconv" && self.arguments.len() == 3 {
            self.arguments.reverse();
            self.arguments.pop();
        }
        let encodes_receiver = self.is_on_data() || !is_on_codec && self.encodes_variable();
        let first_option = usize::from(!encodes_receiver);
        let has_options = self
            .arguments
            .get(first_option)
            .is_some_and(|it| !it.is_number());
        if has_options && names::takes_encoding(self.name) {
            // An encoding that is not known can still write ASCII.
            options.encoding = Some(Encoding::Ascii);
            for option in self.arguments.drain(first_option..) {
                options.digits = options.digits.or(names::digits_named(&option.text.bytes));
                options.encoding = encoding_in(option.code(self.source)).or(options.encoding);
            }
        }
        options
    }

    /// Whether this is `name.getBytes("GBK")`, and not `coder.encode("Hello")`.
    fn encodes_variable(&self) -> bool {
        let is_encoding = |argument: &Value| {
            !argument.is_data() || Encoding::named(&argument.text.bytes).is_some()
        };
        let is_static = self
            .receiver_name()
            .first()
            .is_some_and(u8::is_ascii_uppercase);
        let is_java = self.name == b"getBytes" && !is_static;
        self.receiver.is_some()
            && Vocabulary("getbytes encode tobytearray").has(self.name)
            && (is_java || self.arguments.first().is_some_and(is_encoding))
    }

    /// `[…].join("")` changes nothing. Any other separator would.
    pub fn join(self) -> Value {
        self.without_setting(<[u8]>::is_empty)
    }

    /// Nor does `pack("C*", …)`, whose format asks for one byte for each number.
    pub fn pack(self) -> Value {
        let is_for_bytes = |letter: &u8| b"CcBb*".contains(letter) || letter.is_ascii_digit();
        self.without_setting(|format| format.iter().all(is_for_bytes))
    }

    /// The data of a call whose receiver or first argument is a string that `is_harmless`.
    fn without_setting(mut self, is_harmless: impl Fn(&[u8]) -> bool) -> Value {
        let is_setting =
            |part: &Value| part.shape == Shape::String && is_harmless(&part.text.bytes);
        if self.receiver.as_ref().is_some_and(is_setting) {
            self.receiver = None;
        } else if self.arguments.first().is_some_and(is_setting) {
            self.arguments.remove(0);
        } else {
            return self.into_unknown();
        }
        // With arguments left, the receiver is a module such as Python's `struct`.
        if self.arguments.is_empty() {
            self.arguments.extend(self.receiver);
        }
        match &self.arguments[..] {
            [only] if !only.is_number() => self.arguments.remove(0),
            _ => Value::list_of(self.arguments, self.source),
        }
    }
}

/// The encoding in code such as `StandardCharsets.UTF_8` or `GetEncoding(850)`.
fn encoding_in(code: &[u8]) -> Option<Encoding> {
    let is_in_label = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_/".contains(byte);
    code.split(|byte| !is_in_label(byte))
        .find_map(Encoding::named)
}

/// The bytes that a string of digits stands for.
fn decode(value: Value, digits: Digits, source: &[u8]) -> Value {
    let mut value = Value::list_of(vec![value], source);
    value.shape = Shape::String;
    let read = match digits {
        Digits::Hex => hex::read,
        Digits::Base64 => base64::read,
    };
    let mut reading = Reading::strict(true);
    let verdict = read(&value.text.bytes, &mut reading);
    match verdict.and_then(|_| reading.into_bytes()) {
        Ok(bytes) => value.text = bytes.into(),
        Err(error) => {
            let after_quote = value.span.start + 1;
            let at = after_quote + error.offset.unwrap_or(0);
            value.faults.add(at.min(value.span.end), error.message());
        }
    }
    value
}
