//! The pieces that every notation is made of: numbers, strings, escapes and control codes' names.

pub(super) mod encoding;
pub(super) mod escape;
pub(super) mod names;
pub(super) mod numeral;
pub(super) mod string;
pub(super) mod text;
