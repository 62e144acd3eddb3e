//! Statements: assignments, calls that send, and literals that stand alone.
//!
//! Whatever holds no data is stepped over, so no language's grammar is needed.

use super::branch::{BRANCHES, Branch};
use super::names::{self, Role};
use super::parser::Parser;
use super::stores::Use;
use super::token::{CLOSINGS, Kind};
use super::value::{Shape, Value, wrong_length};
use crate::Error;
use crate::text::cursor::{Cursor, number};
use crate::text::literal::names::control_named;
use crate::text::reading::SHORTENED_BY_LOGGER;
use crate::text::words::Vocabulary;

/// A log may have an array for each write, and each takes memory until the end.
const MAX_PIECES: usize = 2_000_000;

const ASSIGNMENTS: [&str; 2] = ["=", ":="];
const ADDITIONS: [&str; 3] = ["+=", ".=", "&="];

/// The rest of a line that starts with one of these holds no data.
const DECLARATIONS: Vocabulary = Vocabulary("import package uses use require_once include");

/// The name after one of these is being defined, not called.
const DEFINITIONS: Vocabulary = Vocabulary("def function procedure sub fun func fn void class");

/// These look like calls, but only open a block.
const BLOCKS: Vocabulary = Vocabulary("try catch using with synchronized lock except");

impl<'a> Parser<'a> {
    pub fn read_statements(&mut self) -> Result<(), Error> {
        let mut branch: Option<Branch> = None;
        while !self.tokens.is_at_end() {
            let token = self.current();
            let is_name = token.kind == Kind::Name;
            if let Some(ended) = branch.take_if(|it| token.start >= it.end) {
                self.leave(ended);
            }
            if is_name && branch.is_none() {
                branch = Branch::at(self.tokens, self.tally.added_bytes);
            }
            if is_name && self.skip_keyword() {
                continue;
            }
            if is_name || token.is_string() || self.opens_list() {
                self.statement();
            } else if token.is("/*") {
                let message = "this comment has no end, or is very long; close it with */";
                self.faults.add(token.start, message);
                self.tokens.stop();
            } else {
                self.tokens.take();
            }
            if self.stores.count() > MAX_PIECES {
                let cause = format!("the file has more than {MAX_PIECES} arrays and strings");
                return Err(Error::limit(cause));
            }
        }
        if let Some(ended) = branch {
            self.leave(ended);
        }
        Ok(())
    }

    fn leave(&mut self, branch: Branch) {
        if self.tally.added_bytes > branch.bytes_before {
            self.refuse(branch.keyword);
        }
    }

    fn skip_keyword(&mut self) -> bool {
        let token = self.current();
        let next = self.tokens.peek();
        let is_import = token.is("from") && next.kind == Kind::Name;
        if token.starts_line && (DECLARATIONS.has(token.text) || is_import) && !next.is("=") {
            self.tally.stray_words += 1;
            self.tokens.skip_line();
            return true;
        }
        let is_definition = DEFINITIONS.has(token.text);
        if !is_definition && !BLOCKS.has(token.text) && !BRANCHES.has(token.text) {
            return false;
        }
        self.tally.stray_words += 1;
        self.tokens.take();
        while is_definition && !self.current().starts_line && self.is_in_path() {
            self.tokens.take();
        }
        // `if (write(…) < 0)` sends, so only the brackets of a block or a definition are skipped.
        if self.current().is("(") && !BRANCHES.has(token.text) {
            self.tokens.skip_brackets();
        }
        true
    }

    fn is_in_path(&self) -> bool {
        self.current().kind == Kind::Name || self.current().is_any(&[".", "::"])
    }

    /// Whether a bracket opens data, and not a block or a condition.
    fn opens_list(&self) -> bool {
        let token = self.current();
        if !token.is_any(&["[", "{", "("]) {
            return false;
        }
        let mut ahead = self.tokens;
        ahead.take();
        let first = ahead.take();
        let has_entry = first.kind == Kind::Name && ahead.current.is_any(&[",", ":"]);
        match token.text {
            b"[" => true,
            b"{" => first.is_literal() || first.is_any(&["(", "-"]) || has_entry,
            _ => {
                first.is_literal()
                    || names::is_type(first.text) && ahead.current.is(")")
                    || names::role_of(first.text) == Role::Character && ahead.current.is("(")
            }
        }
    }

    pub fn is_at_statement_end(&self) -> bool {
        let token = self.current();
        token.is_past_line() || token.is_any(&CLOSINGS) || token.is_any(&[";", ",", ":"])
    }

    fn statement(&mut self) {
        let value = self.expression();
        match value.shape {
            Shape::Name => self.after_name(value),
            Shape::Call if self.current().is_any(&["{", "throws", "=>"]) => {}
            // This is Basic's `Dim job() As Byte`.
            Shape::Call if self.current().is_any(&["as", "="]) => {
                let name = Cursor::within(self.source, value.span.clone()).word();
                let start = value.span.start;
                self.after_name(Value::new(Shape::Name, start..start + name.len()));
            }
            Shape::Call => self.refuse_call(value),
            Shape::Nothing | Shape::Number(_) => {}
            // `[12]` at the start of a line of a log is no data.
            Shape::List if value.text.bytes.len() == 1 && !self.is_at_statement_end() => {}
            Shape::String | Shape::List => {
                self.stores.forget(b"");
                self.store(b"", Use::Loose, value);
            }
        }
    }

    fn refuse_call(&mut self, value: Value) {
        let mut refused = Value::new(Shape::String, value.span.clone());
        refused.push(value, self.source);
        self.faults.merge(std::mem::take(&mut refused.faults));
        self.stores.add(b"", Use::Loose, refused, self.source);
    }

    /// Reads what follows a name at the start of a statement.
    fn after_name(&mut self, value: Value) {
        let name = self.source_of(&value);
        self.skip_type_annotation();
        let token = self.current();
        if token.is_any(&ASSIGNMENTS) || token.is_any(&ADDITIONS) {
            self.tokens.take();
            self.assignment(name, token.is_any(&ADDITIONS));
        } else if self.starts_bare_arguments(name) {
            self.call_without_brackets(name);
        } else if token.is_string() && !token.starts_line && control_named(name).is_some() {
            // In C, `ESC "@"` joins a macro and a string.
            self.refuse(value.span);
        } else if self.tokens.last_end == value.span.end {
            self.tally.stray_words += 1;
        }
    }

    /// Steps from the name to the `=` of `job: Uint8Array =` or `job As String =`.
    fn skip_type_annotation(&mut self) {
        const MAX_TOKENS: usize = 12;
        if !self.current().is_any(&[":", "as"]) {
            return;
        }
        let mut ahead = self.tokens;
        for _ in 0..MAX_TOKENS {
            if ahead.take().is_string() || ahead.current.is_past_line() {
                return;
            }
            if ahead.current.is("=") {
                self.tokens = ahead;
                return;
            }
        }
    }

    fn assignment(&mut self, target: &'a [u8], is_addition: bool) {
        let mut parts = target.splitn(2, |&byte| byte == b'[');
        let name = parts.next().unwrap_or(target);
        let index = parts
            .next()
            .map(|rest| rest.strip_suffix(b"]").unwrap_or(rest));
        self.accumulator = Some(name);
        self.is_assigning = true;
        let value = self.expression();
        self.accumulator = None;
        self.is_assigning = false;
        let is_pushed = index == Some(b"") && name.starts_with(b"$");
        let is_addition = std::mem::take(&mut self.accumulates) || is_addition || is_pushed;
        self.tally.statements += 1;

        // Setting `Output` is how Visual Basic sends to a serial port.
        if name.to_ascii_lowercase().ends_with(b".output") {
            self.send(name, b"write", vec![value]);
        } else if let Some(index) = index.filter(|_| !is_addition && self.is_one_byte(&value)) {
            self.assign_element(name, index, value);
        } else if is_addition && (self.stores.has(name) || !value.is_number()) {
            let mut data = Value::new(Shape::String, value.span.clone());
            if self.stores.has_strings(name) {
                data.join(value, self.source);
            } else {
                data.shape = if value.is_data() {
                    value.shape
                } else {
                    Shape::List
                };
                data.push(value, self.source);
            }
            if let Some(start) = self.opaque.remove(name) {
                data.refuse(start, self.source);
            }
            self.store(name, Use::Assigned, data);
        } else {
            self.replace(name, value);
        }
    }

    fn is_one_byte(&self, value: &Value) -> bool {
        value.shape != Shape::List && value.text.bytes.len() <= 1
    }

    /// Reads `job[2] = 27`. The elements must be set in order.
    fn assign_element(&mut self, name: &'a [u8], index: &[u8], value: Value) {
        let length = self.stores.length_of(name).unwrap_or(0);
        let is_next = index.ends_with(b"++") || number(index, 10) == Some(length as u64);
        let mut data = Value::new(Shape::List, value.span.clone());
        if !is_next {
            let message = "this element is not set in order; write the bytes as one array";
            data.faults.add(value.span.start, message);
        }
        data.push(value, self.source);
        self.store(name, Use::Assigned, data);
    }

    fn replace(&mut self, name: &'a [u8], value: Value) {
        let original = self.source_of(&value);
        self.opaque.remove(name);
        if value.shape == Shape::Name && self.stores.alias(name, original, &value) {
            return;
        }
        self.stores.forget(name);
        match value.shape {
            Shape::Number(stated) => self.check_stated_length(name, stated),
            Shape::String | Shape::List => self.store(name, Use::Assigned, value),
            _ if value.has_command() => self.refuse_call(value),
            _ if self.opaque.len() < MAX_PIECES => _ = self.opaque.insert(name, value.span),
            _ => {}
        }
    }

    /// The `job_len = 89` that `xxd -i` writes shows a lost line.
    fn check_stated_length(&mut self, name: &[u8], stated: i64) {
        let count = name
            .strip_suffix(b"_len")
            .and_then(|it| self.stores.length_of(it));
        if let Some(count) = count.filter(|&count| usize::try_from(stated) != Ok(count)) {
            let at = self.last_data_end.saturating_sub(1);
            self.faults.add(at, wrong_length(count, stated));
        }
    }

    /// Stores the data that ends a statement. Code after it on the same line is refused.
    fn store(&mut self, name: &'a [u8], usage: Use, mut value: Value) {
        let token = self.current();
        let is_label = usage == Use::Loose && value.shape == Shape::List;
        if token.is("...") {
            value.faults.add(token.start, SHORTENED_BY_LOGGER);
        } else if token.is_any(&[">", "|"]) {
            self.tokens.skip_line();
        } else if !self.is_at_statement_end() && !is_label {
            value.refuse(token.span(), self.source);
        }
        self.add(name, usage, value);
    }

    pub fn add(&mut self, name: &'a [u8], usage: Use, value: Value) {
        self.last_data_end = value.span.end;
        if usage != Use::Shown || value.has_command() {
            self.tally.added_bytes += value.text.bytes.len();
        }
        self.stores.add(name, usage, value, self.source);
    }
}
