//! Walking through the tokens of source code.

use super::dialect::Dialect;
use super::lexer::Lexer;
use super::token::{CLOSINGS, Kind, Token};
use crate::text::cursor::Cursor;

/// A place in the tokens of a text. A copy of it can look ahead.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    pub current: Token<'a>,
    /// Where the token before the current one ends.
    pub last_end: usize,
    lexer: Lexer<'a>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a [u8], dialect: Dialect) -> Self {
        let start = Token {
            kind: Kind::End,
            text: &[],
            start: 0,
            starts_line: true,
            is_joined: false,
        };
        let mut tokens = Tokens {
            current: start,
            last_end: 0,
            lexer: Lexer {
                cursor: Cursor::new(text),
                dialect,
            },
        };
        tokens.take();
        tokens.current.starts_line = true;
        tokens
    }

    pub fn is_at_end(&self) -> bool {
        self.current.kind == Kind::End
    }

    /// Gives the current token, and moves on.
    pub fn take(&mut self) -> Token<'a> {
        let taken = self.current;
        self.last_end = taken.end();
        self.current = self.lexer.next_after(taken);
        taken
    }

    /// Takes the current token if it is this sign or word.
    pub fn eat(&mut self, text: &str) -> bool {
        let is_next = self.current.is(text);
        if is_next {
            self.take();
        }
        is_next
    }

    /// The token after the current one.
    pub fn peek(&self) -> Token<'a> {
        let mut ahead = *self;
        ahead.take();
        ahead.current
    }

    /// Drops the current token and the rest of its line, whatever that holds.
    pub fn skip_line(&mut self) {
        self.lexer.cursor.rest_of_line();
        self.take();
    }

    /// Steps over a bracket and all that it holds.
    ///
    /// It stops at a callback, whose statements may send the job.
    pub fn skip_brackets(&mut self) {
        let mut depth = 0_usize;
        loop {
            let token = self.take();
            if token.is_any(&["(", "[", "{"]) {
                depth += 1;
            } else if token.is_any(&CLOSINGS) {
                depth -= 1;
            } else if token.is("/*") {
                self.stop();
            }
            let starts_argument = token.is_any(&["(", ","]);
            if depth == 0 || self.is_at_end() || starts_argument && self.is_at_callback() {
                return;
            }
        }
    }

    /// Whether a function is written here, such as `function (error) {` or `(error) =>`.
    pub fn is_at_callback(&self) -> bool {
        const MAX_PARAMETER_TOKENS: usize = 8;
        let mut ahead = *self;
        if ahead.current.is_any(&["function", "async"]) {
            return true;
        }
        if ahead.eat("(") {
            let mut parameters = std::iter::repeat_with(|| ahead.take()).take(MAX_PARAMETER_TOKENS);
            let end = parameters.find(|it| it.kind != Kind::Name && !it.is_any(&[",", ":"]));
            return end.is_some_and(|it| it.is(")")) && ahead.current.is_any(&["=>", "->", "{"]);
        }
        ahead.current.kind == Kind::Name && ahead.peek().is("=>")
    }

    /// Drops all that is left.
    pub fn stop(&mut self) {
        self.move_to(self.lexer.cursor.text.len());
    }

    /// Drops the current token and all else that is before `offset`.
    pub fn move_to(&mut self, offset: usize) {
        self.lexer.cursor.at = offset;
        self.take();
    }
}
