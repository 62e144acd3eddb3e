//! Code pages, international sets and multibyte encodings.
//!
//! They say which character a printer means by a byte.
//!
//! This crate is a part of Tallyroll. Use it through `tallyroll` or `tallyroll-check`.
//!
//! ```
//! use tallyroll_charsets::{CodePage, Decoded, Encoding};
//!
//! assert_eq!(CodePage::named("cp858").unwrap().decode(0xD5), Some('€'));
//! assert_eq!(Encoding::ShiftJis.decode(b"\x89\x7E"), Decoded::Character('円', 2));
//! ```

mod code_page;
mod international;
mod multibyte;
mod tables;
mod width;

pub use code_page::CodePage;
pub use international::{INTERNATIONAL_SETS, international};
pub use multibyte::{Decoded, Encoding};
pub use width::{is_combining, is_wide};
