//! The members, indexes and calls that follow a value.

use std::ops::Range;

use super::conversion::Call;
use super::dialect::Dialect;
use super::names::{self, Role};
use super::parser::Parser;
use super::token::{CLOSINGS, Kind, Token};
use super::value::{Shape, Value, wrong_length};
use crate::text::cursor::first_bytes;
use crate::text::marks;

/// No call has more arguments, unless they are the bytes themselves.
const MAX_ARGUMENTS: usize = 8;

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
                self.call(None, value.span)
            } else if token.is("!") && token.is_joined {
                // Rust's `vec!`, or Swift's mark that a value is not nil.
                self.tokens.take();
                value
            } else if is_name && self.skip_type_arguments() {
                value
            } else if is_name && token.is_any(&["[", "{"]) && self.opens_elements(&value) {
                self.list()
            } else if is_name && token.is("[") && token.is_joined {
                self.tokens.skip_brackets();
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
        // PHP joins strings with a dot.
        let is_operand = name.text.starts_with(b"$")
            || name.is("chr") && ahead.current.is("(")
            || name.is("PHP_EOL");
        let may_join = self.dialect == Dialect::Php || !name.is_joined || is_operand;
        name.kind == Kind::Name && !(dot.is(".") && may_join)
    }

    fn member(&mut self, receiver: Value) -> Value {
        let name = self.tokens.take();
        let start = receiver.span.start;
        let has_arguments = self.current().is("(") && !self.current().starts_line;
        if has_arguments || receiver.shape != Shape::Name {
            let receiver = self.resolve(receiver);
            self.call(Some(receiver), name.span())
        } else {
            Value::new(Shape::Name, start..name.end())
        }
    }

    /// Steps over the `<byte>` of `List<byte>`.
    fn skip_type_arguments(&mut self) -> bool {
        let mut ahead = self.tokens;
        if !ahead.current.is_joined || !ahead.eat("<") {
            return false;
        }
        if ahead.current.kind == Kind::Name {
            ahead.take();
        }
        let has_them = ahead.eat(">");
        if has_them {
            self.tokens = ahead;
        }
        has_them
    }

    /// Whether the bracket after a name opens its elements, as in `new byte[] {27}` or `vec![27]`.
    fn opens_elements(&self, name: &Value) -> bool {
        let name = self.source_of(name);
        let base = name.split(|&byte| byte == b'[').next().unwrap_or(name);
        if self.current().is("[") {
            return base == b"vec";
        }
        let is_type = names::is_type(base) || names::role_of(base) == Role::Convert;
        let next = self.tokens.peek();
        let is_array = base.len() < name.len() || next.is_literal() || next.is_any(&["(", "}"]);
        is_type && is_array
    }

    /// Reads the arguments of a call, if it has any, and gives its value.
    fn call(&mut self, receiver: Option<Value>, name: Range<usize>) -> Value {
        let start = receiver.as_ref().map_or(name.start, |it| it.span.start);
        let mut call = Call {
            source: self.source,
            receiver,
            name_start: name.start,
            name: Value::new(Shape::Name, name).code(self.source),
            arguments: Vec::new(),
            span: start..start,
        };
        let role = self.role_of(&call);
        if role == Role::Harmless && !self.is_given_job() {
            if self.current().is("(") {
                self.tokens.skip_brackets();
            }
            let unchanged = call
                .receiver
                .filter(|it| it.is_data() || it.shape == Shape::Call);
            return unchanged.unwrap_or(Value::new(Shape::Nothing, start..self.tokens.last_end));
        }
        call.arguments = self.arguments();
        call.span.end = self.tokens.last_end;

        // Go's `append` gives a new list, where others change their receiver.
        let gives_list = call.name == b"append"
            && (self.accumulates || call.receiver.is_none() && self.depth > 1);
        // These are `New Byte() {27}` and `new List<byte>() {27}`.
        let has_elements =
            call.arguments.is_empty() && self.current().is("{") && self.tokens.peek().is_literal();
        match (role, call.size()) {
            (Role::Send, _) if call.is_on_data() || gives_list => call.collect(),
            (Role::Send, _) => self.send_call(call),
            (Role::Character | Role::Convert, _) if has_elements => self.list(),
            (Role::Character, _) => call.collect(),
            (Role::Convert, Some(size)) if !call.is_on_data() => self.sized_collection(call, size),
            (Role::Convert, _) => call.convert(),
            (Role::Join, _) => call.join(),
            (Role::Pack, _) => call.pack(),
            (Role::Harmless | Role::Unknown, _) => self.unknown_call(call),
        }
    }

    fn role_of(&self, call: &Call<'_>) -> Role {
        match names::role_of(call.name) {
            Role::Unknown if names::is_logger(call.receiver_name()) => Role::Harmless,
            Role::Unknown if self.senders.contains(&call.name) => Role::Send,
            role => role,
        }
    }

    /// Whether the first argument is a part of the job, as in Node's `socket.end("\x1b@")`.
    fn is_given_job(&self) -> bool {
        /// A string shows within this many bytes that it has commands.
        const OPENING_BYTES: usize = 256;
        if !self.current().is("(") {
            return false;
        }
        let argument = self.tokens.peek();
        let has_command =
            argument.is_string() && marks::has_command(first_bytes(argument.text, OPENING_BYTES));
        has_command || argument.is("Buffer") || self.stores.is_like_job(argument.text)
    }

    /// Reads up to the closing bracket, or up to a callback, whose body is more statements.
    fn arguments(&mut self) -> Vec<Value> {
        let mut arguments: Vec<Value> = Vec::new();
        if self.current().starts_line || !self.tokens.eat("(") {
            return arguments;
        }
        while !self.tokens.is_at_callback() {
            let token = self.current();
            if token.is_any(&CLOSINGS) {
                self.tokens.take();
                break;
            }
            if token.is(",") || token.is("...") && !self.shortens_string(token) {
                self.tokens.take();
                continue;
            }
            self.skip_argument_label();
            arguments.push(self.expression());
            if arguments.len() > MAX_ARGUMENTS {
                arguments = vec![Value::list_of(arguments, self.source)];
            }
            if token.kind == Kind::End || token.is_any(&[";", "/*"]) {
                break;
            }
        }
        arguments
    }

    /// strace writes `"…"...` for a string that it cut short. Other dots only spread a list.
    fn shortens_string(&self, dots: Token<'_>) -> bool {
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

    fn send_call(&mut self, call: Call<'a>) -> Value {
        // A definition, such as `int write(byte[] data) {`, sends nothing.
        if !self.current().is_any(&["{", "throws"]) {
            self.send(call.receiver_name(), call.name, call.arguments);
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
    fn unknown_call(&mut self, call: Call<'a>) -> Value {
        const MAX_SENDERS: usize = 16;
        let is_job = |argument: &Value| {
            argument.has_command() || self.stores.is_like_job(self.source_of(argument))
        };
        let is_over = self.is_at_statement_end() || self.tokens.is_at_callback();
        let is_statement = self.depth == 1 && is_over && !self.is_assigning;
        if !is_statement || !call.arguments.iter().any(is_job) {
            return call.into_unknown();
        }
        if self.senders.len() < MAX_SENDERS {
            self.senders.push(call.name);
        }
        self.send_call(call)
    }

    /// `new Uint8Array(17)` is only a size, but Node prints the elements after it.
    fn sized_collection(&mut self, call: Call<'a>, size: i64) -> Value {
        if !self.current().is("[") {
            return Value::new(Shape::Nothing, call.span);
        }
        let mut list = self.list();
        let count = list.text.bytes.len();
        if list.faults.count == 0 && usize::try_from(size) != Ok(count) {
            let closing = list.span.end - 1;
            list.faults.add(closing, wrong_length(count, size));
        }
        list
    }
}
