//! GS1 element strings, such as `(01)09501101530003(10)A1`.
//!
//! Each element is an application identifier (AI), here in parentheses, and the field after it.

mod elements;
mod general;
mod notation;

pub use elements::readable;
pub(crate) use elements::{DATE_BITS, SEPARATOR, check_digit, number, packed_date};
pub(crate) use general::{Scheme, finish};
pub(crate) use notation::{Message, Notation};
