//! Calls that send or collect data, and which of their arguments that data is.

use super::dialect::Dialect;
use super::names::{self, Role};
use super::parser::Parser;
use super::stores::Use;
use super::token::Kind;
use super::value::{Shape, Value};
use crate::text::cursor::contains;
use crate::text::literal::encoding::Encoding;
use crate::text::words::{Vocabulary, words};

/// All that goes to the screen is one store. No variable has this name.
const SCREEN: &[u8] = b" screen";
/// So is all that is redirected, or printed to a numbered file.
const DEVICE: &[u8] = b" device";

impl<'a> Parser<'a> {
    /// Whether arguments follow with no brackets, as in `echo -e "…"` or `Print #1, Chr(27)`.
    pub fn starts_bare_arguments(&self, path: &[u8]) -> bool {
        let token = self.current();
        let name = last_name(path);
        let is_argument = token.is_string()
            || token.is_any(&["-", "#", "[", "new"])
            || token.kind == Kind::Name
                && (self.stores.has(token.text)
                    || token.text.starts_with(b"$")
                    || self.tokens.peek().is_any(&["(", ".", "&"]));
        let is_verb = || names::role_of(name) == Role::Send || name == b"return";
        is_argument && !token.starts_line && is_verb()
    }

    pub fn call_without_brackets(&mut self, path: &'a [u8]) {
        let name = last_name(path);
        let receiver = &path[..(path.len() - name.len()).saturating_sub(1)];
        let mut flags = Vec::new();
        while self.tokens.eat("-") {
            flags.extend(self.tokens.take().text);
        }
        let has_channel = self.tokens.eat("#");
        if has_channel {
            self.tokens.take();
            self.tokens.eat(",");
        }
        let (data, has_last_semicolon) = self.bare_arguments();

        // A shell's `echo` and Basic's `Print` end the line, unless they are told not to.
        let is_redirected = self.current().is_any(&[">", "|"]);
        let is_shell_echo = name == b"echo" && (is_redirected || !flags.is_empty());
        let ends_line =
            is_shell_echo && !flags.contains(&b'n') || has_channel && !has_last_semicolon;
        if is_redirected {
            self.tokens.skip_line();
        } else if !self.is_at_statement_end() {
            self.refuse(self.current().span());
        }
        let statements = self.tally.statements;
        let is_to_device = is_redirected || has_channel;
        let receiver = if is_to_device { DEVICE } else { receiver };
        let name = if ends_line { b"println" } else { name };
        self.send(receiver, name, vec![data]);
        // "Send …" is more often a sentence than a statement.
        if path[0].is_ascii_uppercase() && receiver.is_empty() {
            self.tally.statements = statements;
            self.tally.stray_words += 1;
        }
    }

    /// Joins the arguments of such a call, and says whether Basic's `;` ends them.
    fn bare_arguments(&mut self) -> (Value, bool) {
        let mut data = self.expression();
        while self.tokens.eat(",") || self.dialect == Dialect::Basic && self.tokens.eat(";") {
            if self.current().is_past_line() {
                return (data, true);
            }
            let mut joined = Value::new(Shape::String, data.span.clone());
            joined.join(data, self.source);
            joined.join(self.expression(), self.source);
            data = joined;
        }
        (data, false)
    }

    /// Gives the data among `arguments` to `receiver`, by a call that has this `name`.
    pub fn send(&mut self, receiver: &'a [u8], name: &'a [u8], mut arguments: Vec<Value>) {
        self.tally.statements += 1;
        let is_shown = names::writes_to_screen(receiver, name);
        let (store, usage) = match receiver {
            _ if is_shown => (SCREEN, Use::Shown),
            [] => (name, Use::Sent),
            _ => (receiver, Use::Sent),
        };
        let at = self.tokens.last_end;
        let mut data = Value::new(Shape::List, at..at);
        if !names::takes_many(name) && !arguments.iter().all(Value::is_number) {
            self.drop_other_arguments(name, &mut arguments, &mut data);
        }
        // `StringBuilder.append(5)` and `print(5)` write a digit, but `write(5)` writes a byte.
        let writes_digits = Vocabulary("print println").has(name)
            || Vocabulary("append").has(name)
                && self.stores.has_strings(store)
                && !self.tally.has_bytes_literal;
        let is_whole = arguments.len() == 1;
        for argument in arguments {
            let variable = self.source_of(&argument);
            if argument.shape == Shape::Name && is_whole {
                let is_only_shown = is_shown && self.stores.has(variable);
                if is_only_shown || self.stores.pass_on(variable, &argument) {
                    continue;
                }
            }
            if argument.shape == Shape::String {
                data.shape = Shape::String;
            }
            if writes_digits {
                data.join(argument, self.source);
            } else {
                data.push(argument, self.source);
            }
        }
        if names::ends_line(name) {
            data.text.bytes.push(b'\n');
        }
        if !data.text.bytes.is_empty() || data.faults.count > 0 {
            self.add(store, usage, data);
        }
    }

    /// Drops the handle, the length and the encoding of a call such as `write(fd, "…", 5)`.
    ///
    /// An argument that would change the data is a fault of `data`.
    fn drop_other_arguments(&self, name: &[u8], arguments: &mut Vec<Value>, data: &mut Value) {
        const SETTINGS: Vocabulary = Vocabulary(
            "len length strlen size sizeof count fp file stream stdout timeout callback cb err \
             null none true false ref out written encoding flags append",
        );
        if self.opens_with_handle(name, arguments) {
            arguments.remove(0);
        }
        let [first, rest @ ..] = &mut arguments[..] else {
            return;
        };
        let length = self.length_of(first);
        let has_format = contains(name, "printf") && first.text.bytes.contains(&b'%');
        let mut is_data = vec![true];
        for argument in rest.iter() {
            let code = self.source_of(argument);
            let is_part = match argument.shape {
                Shape::Number(count) => count > 1 && usize::try_from(count).ok() < length,
                _ => false,
            };
            let is_setting =
                argument.is_number() || !argument.is_data() && SETTINGS.has_any_of(code);
            if has_format || is_part || names::digits_named(&argument.text.bytes).is_some() {
                data.refuse(argument.span.clone(), self.source);
            } else if let Some(encoding) = self.encoding_named_by(argument) {
                first.encode(encoding);
            }
            is_data.push(!is_setting && !self.is_option(argument));
        }
        let mut is_data = is_data.into_iter();
        arguments.retain(|_| is_data.next().unwrap_or(true));
    }

    /// Whether the first argument says where the data goes, as a file or a printer's name does.
    fn opens_with_handle(&self, name: &[u8], arguments: &[Value]) -> bool {
        let [first, second, ..] = arguments else {
            return false;
        };
        let is_known = |value: &Value| self.length_of(value).is_some();
        if self.is_option(second) || second.is_number() {
            false
        } else if first.is_number() {
            is_known(second)
        } else if Vocabulary("write writeln print println echo printf").has(name) {
            // These take any number of strings, so a string that comes first is data too.
            !is_known(first)
        } else {
            !first.has_control() && !self.stores.is_like_job(self.source_of(first))
        }
    }

    /// How many bytes a literal holds, or a variable that was given literals.
    fn length_of(&self, value: &Value) -> Option<usize> {
        match value.shape {
            Shape::Name => self.stores.length_of(self.source_of(value)),
            _ => value.is_data().then_some(value.text.bytes.len()),
        }
    }

    fn is_option(&self, argument: &Value) -> bool {
        self.encoding_named_by(argument).is_some()
    }

    fn encoding_named_by(&self, argument: &Value) -> Option<Encoding> {
        let has_letters = words(&argument.text.bytes).next().is_some();
        Encoding::named(&argument.text.bytes).filter(|_| has_letters)
    }
}

/// The `write` of `this.port.write`.
fn last_name(path: &[u8]) -> &[u8] {
    let mut parts = path.rsplit(|byte| b".>:".contains(byte));
    parts.next().unwrap_or(path)
}
