//! The value of an expression.

use std::ops::Range;

use crate::outline;
use crate::text::cursor::{Quoted, first_bytes};
use crate::text::faults::Faults;
use crate::text::literal::encoding::Encoding;
use crate::text::literal::text::Text;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// A number that has not yet become a byte or digits.
    Number(i64),
    String,
    List,
    /// A variable, or a path such as `System.out`.
    Name,
    /// A call that we do not know.
    Call,
    /// A call that sends nothing, or a new collection that has only a size.
    Nothing,
}

pub(super) struct Value {
    pub shape: Shape,
    pub text: Text,
    /// They count only if the value turns out to be a part of the job.
    pub faults: Faults,
    /// Its place in the source. For a name, only the name itself.
    pub span: Range<usize>,
    /// The encoding that was asked of a variable, as in `job.getBytes("GBK")`.
    pub encoding: Option<Encoding>,
}

impl Value {
    pub fn new(shape: Shape, span: Range<usize>) -> Value {
        Value {
            shape,
            text: Text::default(),
            faults: Faults::default(),
            span,
            encoding: None,
        }
    }

    pub fn of_bytes(bytes: &[u8], span: Range<usize>) -> Value {
        let mut value = Value::new(Shape::String, span);
        value.text.bytes.extend_from_slice(bytes);
        value
    }

    /// The values one after another. A number is one byte.
    pub fn list_of(values: Vec<Value>, source: &[u8]) -> Value {
        let start = values.first().map_or(0, |first| first.span.start);
        let mut list = Value::new(Shape::List, start..start);
        for value in values {
            list.push(value, source);
        }
        list
    }

    /// The start of its code, which is the whole of any name.
    pub fn code<'a>(&self, source: &'a [u8]) -> &'a [u8] {
        const MAX_NAME_BYTES: usize = 256;
        first_bytes(&source[self.span.clone()], MAX_NAME_BYTES)
    }

    pub fn is_data(&self) -> bool {
        matches!(self.shape, Shape::String | Shape::List)
    }

    pub fn is_number(&self) -> bool {
        matches!(self.shape, Shape::Number(_))
    }

    pub fn has_command(&self) -> bool {
        outline::has_command_prefix(&self.text.bytes)
    }

    /// Whether it holds what the name of a host or a file never does.
    pub fn has_control(&self) -> bool {
        self.text.bytes.iter().any(|&byte| byte < b' ')
    }

    /// Adds a value as a list or `write` does, so that a number is one byte.
    pub fn push(&mut self, other: Value, source: &[u8]) {
        match other.shape {
            Shape::Number(number @ -128..=255) => self.text.bytes.push(number as u8),
            Shape::Number(_) => {
                let found = Quoted(&source[other.span.clone()]);
                let message =
                    format_args!("{found} does not fit in a byte (-128 to 255); correct it");
                self.faults.add(other.span.start, message);
            }
            Shape::Name | Shape::Call | Shape::Nothing => self.refuse(other.span.clone(), source),
            Shape::String | Shape::List => {}
        }
        self.text.append(other.text);
        self.faults.merge(other.faults);
        self.span.end = self.span.end.max(other.span.end);
    }

    /// Adds a value as `+` does to a string, so that a number is its digits.
    pub fn join(&mut self, mut other: Value, source: &[u8]) {
        if let Shape::Number(number) = other.shape {
            other.shape = Shape::String;
            other.text.bytes = number.to_string().into_bytes();
        }
        self.push(other, source);
    }

    /// Notes that the code at `span` would have to be run.
    pub fn refuse(&mut self, span: Range<usize>, source: &[u8]) {
        let found = Quoted(&source[span.clone()]);
        let advice = "write its value there, or save the bytes that the program sends";
        let message = format_args!("{found} is code, and only literals are read; {advice}");
        self.faults.add(span.start, message);
    }

    pub fn encode(&mut self, encoding: Encoding) {
        self.encoding = Some(encoding);
        self.faults.merge(self.text.encode(encoding));
    }
}

/// The message for an array that has `count` bytes, where its code says `stated`.
pub(super) fn wrong_length(count: usize, stated: i64) -> String {
    let advice = "restore the missing ones, or correct the length";
    format!("the array has {count} bytes but its length is given as {stated}; {advice}")
}
