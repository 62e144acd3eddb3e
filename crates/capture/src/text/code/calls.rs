//! Calls that only convert or encode a literal, and the paths that lead to them.

use std::ops::Range;

use super::expression::CLOSINGS;
use super::names::{self, Digits, Role};
use super::parser::Parser;
use super::token::{Kind, Token};
use super::value::{Shape, Value};
use crate::text::cursor::first_bytes;
use crate::text::literal::encoding::Encoding;
use crate::text::reading::Reading;
use crate::text::words::{Vocabulary, words};
use crate::text::{base64, hex};

/// No call has more arguments, unless they are the bytes themselves.
const MAX_ARGUMENTS: usize = 8;

/// A call whose arguments have been read.
struct Call<'a> {
    receiver: Option<Value>,
    name: &'a [u8],
    arguments: Vec<Value>,
    /// From the start of the receiver to the closing bracket.
    span: Range<usize>,
}

impl<'a> Parser<'a> {
    /// Reads the members, calls and indexes that follow a value.
    pub fn follow_calls(&mut self, mut value: Value) -> Value {
        loop {
            let token = self.current();
            let is_name = value.shape == Shape::Name;
            value = if token.kind != Kind::Sign || token.is(",") {
                break;
            } else if self.is_at_member() {
                self.tokens.take();
                self.member(value)
            } else if is_name && token.is("(") && !token.starts_line {
                self.call(None, self.source_of(&value), value.span.start)
            } else if token.is("!") && token.is_joined {
                // Rust's `vec!`, or Swift's mark that a value is not nil.
                self.tokens.take();
                value
            } else if is_name && self.skip_type_arguments() {
                value
            } else if is_name && token.is_any(&["[", "{"]) && self.opens_elements(&value) {
                self.list()
            } else if is_name && token.is("[") && token.is_joined {
                self.skip_brackets();
                Value::new(Shape::Name, value.span.start..self.tokens.last_end)
            } else {
                break;
            };
        }
        self.resolve(value)
    }

    /// Replaces a language's constant with its bytes, and the accumulator with none.
    fn resolve(&mut self, value: Value) -> Value {
        if value.shape != Shape::Name {
            return value;
        }
        let name = self.source_of(&value);
        if self.accumulator == Some(name) {
            self.accumulates = true;
            return Value::new(Shape::String, value.span);
        }
        match names::constant(name) {
            Some(bytes) => Value::of_bytes(bytes, value.span),
            None => value,
        }
    }

    fn is_at_member(&self) -> bool {
        if !self.current().is_any(&[".", "->", "::", "?."]) {
            return false;
        }
        let mut ahead = self.tokens;
        let dot = ahead.take();
        let name = ahead.take();
        let is_concatenation =
            dot.is(".") && (!name.is_joined || self.is_joined_by_dot(name, ahead.current));
        name.kind == Kind::Name && !is_concatenation
    }

    fn member(&mut self, receiver: Value) -> Value {
        let name = self.tokens.take();
        let start = receiver.span.start;
        let has_arguments = self.current().is("(") && !self.current().starts_line;
        if has_arguments || receiver.shape != Shape::Name {
            let receiver = self.resolve(receiver);
            self.call(Some(receiver), name.text, start)
        } else {
            Value::new(Shape::Name, start..name.end())
        }
    }

    /// Steps over the `<byte>` of `List<byte>`.
    fn skip_type_arguments(&mut self) -> bool {
        let mut ahead = self.tokens;
        let is_joined = ahead.current.is_joined;
        let has_them = is_joined && ahead.eat("<") && {
            if ahead.current.kind == Kind::Name {
                ahead.take();
            }
            ahead.eat(">")
        };
        if has_them {
            self.tokens = ahead;
        }
        has_them
    }

    /// Whether the bracket after a name opens its elements, as in `new byte[] {27}` or `vec![27]`.
    fn opens_elements(&self, name: &Value) -> bool {
        let name = first_bytes(self.source_of(name), 64);
        let base = name.split(|&byte| byte == b'[').next().unwrap_or(name);
        if self.current().is("[") {
            return base == b"vec";
        }
        let is_type = names::is_type(base) || names::role_of(base) == Role::Convert;
        let next = self.tokens.peek();
        let is_array = base.len() < name.len() || next.is_literal() || next.is_any(&["(", "}"]);
        is_type && is_array
    }

    /// Steps over a bracket and all that it holds.
    ///
    /// It stops at the body of a callback, whose statements may send the job.
    pub fn skip_brackets(&mut self) {
        let mut depth = 0_usize;
        loop {
            let token = self.tokens.take();
            if token.is_any(&["(", "[", "{"]) {
                depth += 1;
            } else if token.is_any(&CLOSINGS) {
                depth -= 1;
            }
            let starts_body = token.is_any(&["=>", "->"]) && !token.is_joined
                || token.is_any(&[")", "=>"]) && self.current().is("{");
            if token.is("/*") {
                self.tokens.stop();
            }
            if depth == 0 || starts_body || self.tokens.is_at_end() {
                return;
            }
        }
    }

    /// Reads the arguments of a call, if it has any, and gives its value.
    fn call(&mut self, receiver: Option<Value>, name: &'a [u8], start: usize) -> Value {
        let receiver_name = match &receiver {
            Some(receiver) if !receiver.is_data() => first_bytes(self.source_of(receiver), 256),
            _ => b"",
        };
        let mut role = names::role_of(first_bytes(name, 256));
        if role == Role::Unknown && names::is_logger(receiver_name) {
            role = Role::Harmless;
        } else if role == Role::Unknown && self.senders.contains(&name) {
            role = Role::Send;
        }
        if role == Role::Harmless && !self.is_given_command() {
            if self.current().is("(") {
                self.skip_brackets();
            }
            let unchanged = receiver.filter(|it| it.is_data() || it.shape == Shape::Call);
            return unchanged.unwrap_or(Value::new(Shape::Nothing, start..self.tokens.last_end));
        }
        let arguments = self.arguments();
        let call = Call {
            receiver,
            name,
            arguments,
            span: start..self.tokens.last_end,
        };
        let is_on_data = call.receiver.as_ref().is_some_and(Value::is_data);
        // Go's `append` gives a new list, where others change their receiver.
        let is_function = call.receiver.is_none() && name == b"append" && self.depth > 1
            || self.accumulates && name == b"append";
        match role {
            Role::Send if is_on_data || is_function => self.collect(call),
            Role::Send => self.send_call(call, receiver_name),
            Role::Character if call.arguments.is_empty() && self.current().is("{") => self.list(),
            Role::Character => self.collect(call),
            Role::Convert => self.convert(call),
            Role::Join | Role::Pack => self.join_or_pack(call, role),
            Role::Harmless | Role::Unknown => self.unknown_call(call, receiver_name),
        }
    }

    /// Whether the first argument is a literal with a command, as in Node's `socket.end("\x1b@")`.
    fn is_given_command(&self) -> bool {
        let argument = self.tokens.peek();
        let is_variable = self.stores.is_like_job(argument.text);
        let has_escape = argument.is_string()
            && crate::text::marks::has_command(first_bytes(argument.text, 256));
        self.current().is("(") && (is_variable || has_escape || argument.is("Buffer"))
    }

    fn arguments(&mut self) -> Vec<Value> {
        let mut arguments: Vec<Value> = Vec::new();
        if self.current().starts_line || !self.tokens.eat("(") {
            return arguments;
        }
        loop {
            let token = self.current();
            if token.is_any(&CLOSINGS) {
                self.tokens.take();
                return arguments;
            }
            if token.is_any(&[",", "..."])
                && !(token.is("...") && token.is_joined && self.follows_string(token))
            {
                self.tokens.take();
                continue;
            }
            let is_over = token.kind == Kind::End || token.is_any(&[";", "/*"]);
            self.skip_argument_label();
            let value = self.expression();
            if arguments.len() < MAX_ARGUMENTS {
                arguments.push(value);
            } else {
                arguments = vec![self.list_of(arguments, Some(value))];
            }
            if is_over {
                return arguments;
            }
        }
    }

    /// strace writes `"…"...` for a string that it cut short. Go spreads one so, before a bracket.
    fn follows_string(&self, dots: Token<'_>) -> bool {
        self.source[..dots.start].ends_with(b"\"") && !self.tokens.peek().is(")")
    }

    /// Steps over the `encoding=` of Python or the `using:` of Swift.
    fn skip_argument_label(&mut self) {
        if self.current().kind == Kind::Name && self.tokens.peek().is_any(&["=", ":"]) {
            self.tokens.take();
            self.tokens.take();
            self.tokens.eat(".");
        }
    }

    fn list_of(&self, values: Vec<Value>, last: Option<Value>) -> Value {
        let mut values = values.into_iter().chain(last).peekable();
        let start = values.peek().map_or(0, |first| first.span.start);
        let mut list = Value::new(Shape::List, start..start);
        values.for_each(|value| list.push(value, self.source));
        list
    }

    /// Joins the receiver, if it is a literal, and all the arguments. A number is one byte.
    fn collect(&mut self, call: Call<'a>) -> Value {
        let has_arguments = !call.arguments.is_empty();
        let receiver = call.receiver.filter(|it| it.is_data() || !has_arguments);
        let parts: Vec<Value> = receiver.into_iter().chain(call.arguments).collect();
        let is_list = parts.len() > 1 && parts.iter().all(|part| part.shape != Shape::String);
        let mut value = self.list_of(parts, None);
        if names::ends_line(call.name) {
            value.text.bytes.push(b'\n');
        }
        value.shape = if is_list { Shape::List } else { Shape::String };
        value.span = call.span;
        value
    }

    fn send_call(&mut self, call: Call<'a>, receiver_name: &'a [u8]) -> Value {
        // A definition, such as `void write(byte[] data) {`, sends nothing.
        if !self.current().is_any(&["{", "throws"]) {
            self.send(receiver_name, call.name, call.arguments);
        }
        // The receiver is given back, as `append` does for the next call of a chain.
        match call.receiver {
            Some(receiver) if receiver.shape == Shape::Name => {
                Value::new(Shape::Name, receiver.span)
            }
            _ => Value::new(Shape::Nothing, call.span),
        }
    }

    /// A whole statement that is given commands sends them, whatever it is called.
    fn unknown_call(&mut self, call: Call<'a>, receiver_name: &'a [u8]) -> Value {
        const MAX_SENDERS: usize = 16;
        let is_job = |argument: &Value| {
            argument.has_command() || self.stores.is_like_job(self.source_of(argument))
        };
        let is_statement = self.depth == 1 && self.is_at_statement_end() && !self.is_assigning;
        if is_statement && call.arguments.iter().any(is_job) && self.senders.len() < MAX_SENDERS {
            self.senders.push(call.name);
            return self.send_call(call, receiver_name);
        }
        // The literals are kept, so that a job with such a call is refused and not passed over.
        let mut value = Value::new(Shape::Call, call.span);
        let is_on_data = call.receiver.as_ref().is_some_and(Value::is_data);
        for part in call.receiver.into_iter().chain(call.arguments) {
            value.text.append(part.text);
        }
        if is_on_data {
            value.span.start = call.name.as_ptr().addr() - self.source.as_ptr().addr();
        }
        value
    }

    fn convert(&mut self, mut call: Call<'a>) -> Value {
        let options = self.take_options(&mut call);
        let has_size = matches!(&call.arguments[..], [only] if only.is_number())
            && !Vocabulary("of").has_any_of(call.name);
        if has_size {
            return self.sized_collection(call);
        }
        if call.arguments.is_empty() && call.receiver.is_none() {
            let has_elements = self.current().is("{") && self.tokens.peek().is_literal();
            return if has_elements {
                self.list()
            } else {
                Value::new(Shape::List, call.span)
            };
        }
        let is_on_data = call.receiver.as_ref().is_some_and(Value::is_data);
        let is_concatenation = Vocabulary("concat").has(call.name);
        let name = call.name;
        let mut value = match call.arguments.len() {
            // `"…".slice(2)` and its like pick a part.
            1.. if is_on_data && !is_concatenation => return self.unknown_call(call, b""),
            1.. if is_on_data => self.collect(call),
            0 => match call.receiver {
                Some(receiver) if !receiver.is_number() => receiver,
                _ => return Value::new(Shape::Call, call.span),
            },
            1 if !call.arguments[0].is_number() => call.arguments.remove(0),
            _ => self.collect(call),
        };
        if let Some(digits) = options.digits.or(names::decoded_by(name)) {
            decode(&mut value, digits, self.source);
        } else if let Some(encoding) = options.encoding {
            value.encode(encoding);
        } else if names::encodes_as_utf8(name) {
            value.encode(Encoding::Utf8);
        }
        value
    }

    /// `new Uint8Array(17)` is only a size, but Node prints the elements after it.
    fn sized_collection(&mut self, call: Call<'a>) -> Value {
        let Shape::Number(stated) = call.arguments[0].shape else {
            return Value::new(Shape::Call, call.span);
        };
        if !self.current().is("[") {
            return Value::new(Shape::Nothing, call.span);
        }
        let mut list = self.list();
        let count = list.text.bytes.len();
        if list.faults.count == 0 && usize::try_from(stated) != Ok(count) {
            list.faults
                .add(list.span.end - 1, wrong_length(count, stated));
        }
        list
    }

    /// Takes out of a call what names an encoding, as in `Buffer.from("…", "latin1")`.
    fn take_options(&self, call: &mut Call<'a>) -> Options {
        let mut options = Options::default();
        let receiver = call.receiver.as_ref();
        let receiver_name = receiver
            .filter(|it| !it.is_data())
            .map(|it| self.source_of(it));
        let receiver_name = first_bytes(receiver_name.unwrap_or_default(), 256);
        let is_codec =
            Vocabulary("encoding encoder charset charsets iconv codecs utf8 latin1 ascii base64")
                .has_any_of(receiver_name);
        if is_codec {
            options.note(receiver_name);
            let is_decoding = Vocabulary("decode").has(call.name);
            options.digits = words(receiver_name)
                .find_map(names::digits_named)
                .filter(|_| is_decoding);
        }
        if call.name == b"iconv" && call.arguments.len() == 3 {
            call.arguments.reverse();
            call.arguments.pop();
        }
        let takes_encoding = names::encodes_as_utf8(call.name)
            || Vocabulary("bytes bytearray data iconv string force_encoding buffer").has(call.name);
        let encodes_receiver = receiver.is_some_and(Value::is_data)
            || receiver.is_some()
                && !is_codec
                && Vocabulary("getbytes encode tobytearray").has(call.name)
                && self.stores.has(receiver_name);
        let data_arguments = usize::from(!encodes_receiver);
        let has_options =
            call.arguments.len() > data_arguments && !call.arguments[data_arguments].is_number();
        if takes_encoding && has_options {
            // An encoding that is not known can still write ASCII.
            options.encoding = Some(Encoding::Ascii);
            for option in call.arguments.drain(data_arguments..) {
                options.digits = options.digits.or(names::digits_named(&option.text.bytes));
                options.note(self.source_of(&option));
            }
        }
        options
    }

    /// `[…].join("")` and `pack("C*", …)` change nothing. Another separator or format would.
    fn join_or_pack(&mut self, mut call: Call<'a>, role: Role) -> Value {
        let receiver = call
            .receiver
            .take()
            .filter(|it| it.is_data() || self.stores.has(self.source_of(it)));
        let mut parts: Vec<Value> = receiver.into_iter().chain(call.arguments).collect();
        let is_plain = |part: &Value| {
            let is_format = |byte: &u8| b"CcBb*".contains(byte) || byte.is_ascii_digit();
            let bytes = &part.text.bytes;
            part.shape == Shape::String
                && if role == Role::Join {
                    bytes.is_empty()
                } else {
                    bytes.iter().all(is_format)
                }
        };
        let Some(index) = parts.iter().take(2).position(is_plain) else {
            call.arguments = parts;
            return self.unknown_call(call, b"");
        };
        parts.remove(index);
        match parts.pop() {
            Some(only) if parts.is_empty() && !only.is_number() => only,
            last => self.list_of(parts, last),
        }
    }
}

/// What a call says of its string.
#[derive(Default)]
struct Options {
    encoding: Option<Encoding>,
    digits: Option<Digits>,
}

impl Options {
    /// Notes any encoding in code such as `StandardCharsets.UTF_8` or `GetEncoding(850)`.
    fn note(&mut self, code: &[u8]) {
        let is_in_label = |byte: &u8| byte.is_ascii_alphanumeric() || b"-_/".contains(byte);
        let mut labels = first_bytes(code, 256).split(|byte| !is_in_label(byte));
        self.encoding = labels.find_map(Encoding::named).or(self.encoding);
    }
}

pub(super) fn wrong_length(count: usize, stated: i64) -> String {
    let advice = "restore the missing ones, or correct the length";
    format!("the array has {count} bytes but its length is given as {stated}; {advice}")
}

/// Replaces a string of digits with the bytes that they stand for.
fn decode(value: &mut Value, digits: Digits, source: &[u8]) {
    if !value.is_data() {
        let mut refused = Value::new(Shape::String, value.span.clone());
        refused.refuse(value.span.clone(), source);
        *value = refused;
        return;
    }
    let read = match digits {
        Digits::Hex => hex::read,
        Digits::Base64 => base64::read,
    };
    let mut reading = Reading::strict(true);
    let verdict = read(&value.text.bytes, &mut reading);
    match verdict.and_then(|_| reading.into_bytes()) {
        Ok(bytes) => value.text = Value::of_bytes(&bytes, 0..0).text,
        Err(error) => {
            let at = value.span.start + 1 + error.offset.unwrap_or(0);
            value.faults.add(at.min(value.span.end), error.message());
        }
    }
}
