//! What the parser of a command is given, and what it returns.

pub(crate) use tallyroll_syntax::parse::*;

use crate::{Command, Framing, State};

/// The rest of the input and the value that was read, or the reason why none was.
pub(crate) type Parse<'a, T = Command<'a>> = tallyroll_syntax::parse::Parse<'a, T>;

/// A function that reads the parameters of a command, which follow its prefix.
pub(crate) type Parser = for<'a> fn(&'a [u8], Context<'_>) -> Parse<'a>;

/// All that a command's length can depend on, besides its bytes.
#[derive(Clone, Copy)]
pub(crate) struct Context<'d> {
    pub framing: &'d Framing,
    pub state: State,
}
