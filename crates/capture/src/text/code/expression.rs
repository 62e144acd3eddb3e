//! Expressions: literals, lists, casts, and the operators that join them.

use super::dialect::Dialect;
use super::names;
use super::parser::Parser;
use super::quoted_numbers::QuotedNumbers;
use super::token::{CLOSINGS, Kind, Token};
use super::value::{Shape, Value};
use crate::text::cursor::Quoted;
use crate::text::reading::SHORTENED_BY_LOGGER;
use crate::text::words::Vocabulary;

/// Real code is far shallower, and each level takes some of the stack.
const MAX_DEPTH: usize = 32;

/// Words that may stand before a value without changing it.
const PREFIXES: [&str; 7] = ["new", "await", "&", "*", "@", "...", "const"];

impl<'a> Parser<'a> {
    /// Reads values and the operators between them.
    pub fn expression(&mut self) -> Value {
        if self.depth == MAX_DEPTH {
            let token = self.current();
            let message = "the code is nested too deeply; keep only the job's literals";
            self.faults.add(token.start, message);
            self.tokens.stop();
            return Value::new(Shape::Nothing, token.span());
        }
        self.depth += 1;
        let mut value = self.operand();
        while self.is_at_operator(&value) {
            let operator = self.tokens.take();
            let right = self.operand();
            value = self.operate(value, operator, right);
        }
        self.depth -= 1;
        value
    }

    fn is_at_operator(&self, left: &Value) -> bool {
        let token = self.current();
        if token.kind != Kind::Sign || token.is(",") {
            return false;
        }
        // `[27 64 -23]` is a list as Go prints it.
        let is_subtraction = token.is("-") && (token.is_joined || !self.tokens.peek().is_joined);
        let is_arithmetic = is_subtraction || token.is_any(&["|", "/", "^"]);
        let is_declaration = left.shape == Shape::Name && token.is("*");
        token.is_any(&["+", ".", "&", "..", "<<", "*", "%", "?"]) && !is_declaration
            || is_arithmetic && left.is_number()
    }

    fn operate(&mut self, left: Value, operator: Token<'a>, right: Value) -> Value {
        let span = left.span.start..right.span.end.max(operator.end());
        if let (Shape::Number(one), Shape::Number(other)) = (left.shape, right.shape) {
            match operator.text {
                b"+" => return Value::new(Shape::Number(one.saturating_add(other)), span),
                b"|" => return Value::new(Shape::Number(one | other), span),
                b"&" if self.dialect != Dialect::Basic => {
                    return Value::new(Shape::Number(one & other), span);
                }
                _ => {}
            }
        }
        if operator.is("<<") && left.shape == Shape::Name {
            let receiver = self.source_of(&left);
            self.send(receiver, b"write", vec![right]);
            return left;
        }
        let mut joined = if left.is_data() {
            left
        } else {
            let mut start = Value::new(Shape::String, left.span.clone());
            start.join(left, self.source);
            start
        };
        // Ruby appends with `<<`.
        let appends = operator.is("<<") && right.is_data();
        if appends || operator.is_any(&["+", ".", "&", ".."]) {
            joined.join(right, self.source);
        } else {
            joined.refuse(operator.start..span.end, self.source);
        }
        joined.span = span;
        joined
    }

    /// Reads one value, with its casts and the calls that follow it.
    fn operand(&mut self) -> Value {
        let mut is_cast = false;
        loop {
            if self.skip_cast() {
                is_cast = true;
            } else if self.current().is_any(&PREFIXES) && self.starts_value(self.tokens.peek()) {
                self.tokens.take();
            } else {
                break;
            }
        }
        let primary = self.primary();
        let mut value = self.follow_calls(primary);
        if self.current().is("as") && names::is_type(self.tokens.peek().text) {
            if matches!(value.shape, Shape::Name | Shape::Call) {
                return value;
            }
            self.tokens.take();
            self.tokens.take();
            is_cast = true;
        }
        if is_cast && value.is_number() {
            let mut byte = Value::new(Shape::String, value.span.clone());
            byte.push(value, self.source);
            value = byte;
        }
        if value.shape != Shape::Name {
            self.accumulator = None;
        }
        value
    }

    fn starts_value(&self, token: Token<'_>) -> bool {
        token.is_literal() || token.kind == Kind::Name || token.is_any(&["[", "(", "{"])
    }

    /// Steps over `(byte)`, `(const char *)`, PowerShell's `[char]`, or Dart's `<int>`.
    fn skip_cast(&mut self) -> bool {
        const MAX_TOKENS: usize = 6;
        if !self.current().is_any(&["(", "[", "<"]) {
            return false;
        }
        let mut ahead = self.tokens;
        ahead.take();
        if !names::is_type(ahead.take().text) {
            return false;
        }
        for _ in 0..MAX_TOKENS {
            let token = ahead.take();
            if token.is("[") && ahead.eat("]") || token.is("*") || names::is_type(token.text) {
                continue;
            }
            let is_cast = token.is_any(&[")", "]", ">"]);
            if is_cast {
                self.tokens = ahead;
            }
            return is_cast;
        }
        false
    }

    fn primary(&mut self) -> Value {
        let token = self.current();
        match token.kind {
            Kind::Number => self.number(token.start),
            Kind::String(_) | Kind::Character => self.strings(),
            Kind::Name => Value::new(Shape::Name, self.tokens.take().span()),
            _ if token.is("-") && self.tokens.peek().kind == Kind::Number => {
                self.tokens.take();
                self.number(token.start)
            }
            _ if token.is("(") => self.group(),
            _ if token.is("[") && self.skip_slice_type() => {
                Value::new(Shape::Name, self.tokens.take().span())
            }
            _ if token.is_any(&["[", "{"]) => self.list(),
            _ if token.kind == Kind::End
                || token.is_any(&CLOSINGS)
                || token.is_any(&[",", ";"]) =>
            {
                let mut value = Value::new(Shape::String, token.start..token.start);
                let at = token.start.min(self.end);
                value
                    .faults
                    .add(at, "a value is missing here; copy the whole of the code");
                value
            }
            _ => Value::new(Shape::Call, self.tokens.take().span()),
        }
    }

    /// Steps over the brackets of Go's `[]byte` or `[...]byte`.
    fn skip_slice_type(&mut self) -> bool {
        let mut ahead = self.tokens;
        ahead.take();
        if ahead.current.is("...") || ahead.current.kind == Kind::Number {
            ahead.take();
        }
        let is_type =
            ahead.eat("]") && ahead.current.is_joined && names::is_type(ahead.current.text);
        if is_type {
            self.tokens = ahead;
        }
        is_type
    }

    /// Reads `(value)`, or a list in round brackets.
    fn group(&mut self) -> Value {
        let opening = self.tokens.take();
        let mut list = Value::new(Shape::List, opening.span());
        if !self.current().is(")") {
            let first = self.expression();
            if self.tokens.eat(")") {
                return first;
            }
            list.push(first, self.source);
        }
        self.rest_of_list(list)
    }

    /// Reads the list or object whose opening bracket is at the cursor.
    pub fn list(&mut self) -> Value {
        let opening = self.tokens.take();
        self.rest_of_list(Value::new(Shape::List, opening.span()))
    }

    fn rest_of_list(&mut self, mut list: Value) -> Value {
        let listed_before = self.tally.listed_bytes;
        let mut quoted_numbers = QuotedNumbers::default();
        let mut follows_comma = false;
        loop {
            if self.plain_elements(&mut list.text.bytes) {
                quoted_numbers.note(None);
                follows_comma = true;
            }
            let token = self.current();
            if token.is(",") {
                self.tokens.take();
                if follows_comma {
                    let message = "a number is missing before this comma; restore it";
                    list.faults.add(token.start, message);
                }
            } else if token.kind == Kind::End {
                let message = "the array ends before its closing bracket; copy the whole of it";
                list.faults.add(self.end, message);
                break;
            } else if token.is_any(&CLOSINGS) {
                self.tokens.take();
                break;
            } else {
                self.element(&mut list, &mut quoted_numbers);
            }
            follows_comma = token.is(",");
        }
        if let Some(bytes) = quoted_numbers.into_bytes() {
            self.tally.strings = self.tally.strings.saturating_sub(bytes.len());
            list.text.bytes = bytes;
        }
        list.span.end = self.tokens.last_end;
        self.tally.listed_bytes = listed_before + list.span.len();
        list
    }

    fn element(&mut self, list: &mut Value, quoted_numbers: &mut QuotedNumbers) {
        let token = self.current();
        let next = self.tokens.peek();
        if token.is("...") && (!next.is_joined || !self.starts_value(next)) {
            list.faults.add(token.start, SHORTENED_BY_LOGGER);
            self.tokens.take();
        } else if token.is_any(&[";", "/*"]) {
            let found = Quoted(token.text);
            let message = format_args!("{found} has no place in a list of bytes; correct it");
            list.faults.add(token.start, message);
            if token.is(";") {
                _ = self.tokens.take()
            } else {
                self.tokens.stop()
            }
        } else if next.is_any(&[":", "=>"]) && token.kind != Kind::Sign {
            quoted_numbers.note(None);
            self.entry(list);
        } else {
            let value = self.expression();
            quoted_numbers.note(token.is_string().then_some(&value.text.bytes));
            list.push(value, self.source);
            // Go spreads a list by dots after it.
            if self.current().is_joined && !token.is_literal() {
                self.tokens.eat("...");
            }
        }
    }

    /// Reads `key: value`. Most keys of an object are settings, and not data.
    fn entry(&mut self, list: &mut Value) {
        const DATA_KEYS: Vocabulary = Vocabulary("data text content payload raw bytes commands");
        /// These make the data of a QZ Tray object something other than bytes.
        const OTHER_FORMATS: Vocabulary = Vocabulary("image pixel pdf html file hex base64");

        let key = self.tokens.take().text;
        self.tokens.take();
        self.tally.keys += 1;
        let value = self.expression();
        // JSON.stringify gives a Uint8Array its indexes as keys.
        let is_index = key
            .iter()
            .all(|byte| byte.is_ascii_digit() || *byte == b'"');
        let is_data_key = DATA_KEYS.has_any_of(key) && !value.is_number();
        if is_index || is_data_key || value.has_control() {
            list.push(value, self.source);
        } else if OTHER_FORMATS.has(&value.text.bytes) {
            list.refuse(value.span, self.source);
        } else if value.shape == Shape::String {
            self.tally.strings = self.tally.strings.saturating_sub(1);
        }
    }
}
