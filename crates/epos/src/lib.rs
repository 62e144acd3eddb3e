//! Epson's ePOS-Print XML: a request becomes ESC/POS, and the sensors become a response.
//!
//! This crate is a part of Tallyroll. It prints nothing itself, and it reads no file or socket.
//!
//! ```
//! use tallyroll_epos::{DEFAULT_DPI, Response, Sensors, translate};
//!
//! let xml = r#"<epos-print xmlns="http://www.epson-pos.com/schemas/2011/03/epos-print">
//!     <text em="true">Paid&#10;</text>
//! </epos-print>"#;
//! let document = translate(xml.as_bytes(), DEFAULT_DPI).unwrap();
//! assert_eq!(document.bytes, b"\x1b@\x1bE\x01Paid\n");
//! assert_eq!(document.lines.line_of(5), 2);
//!
//! let answer = Response::printed(Sensors::default()).to_xml(document.header.as_ref());
//! assert!(answer.contains(r#"success="true""#));
//! ```

mod attributes;
mod document;
mod elements;
mod envelope;
mod error;
mod header;
mod output;
mod response;
mod source;

pub use document::{Document, LineMap, Remark, RemarkKind};
pub use elements::translate;
pub use error::{Error, ErrorKind, SIZE_LIMIT};
pub use header::Header;
pub use response::{Code, Response, Sensors};
pub use source::looks_like_epos;

/// The resolution of most receipt printers, in dots per inch.
pub const DEFAULT_DPI: u16 = 203;

/// Where a printer takes requests.
pub const SERVICE_PATH: &str = "/cgi-bin/epos/service.cgi";

/// The name that a printer has from the factory. Requests give it as `devid`.
pub const DEVICE_ID: &str = "local_printer";

/// The content type of every response.
pub const CONTENT_TYPE: &str = "text/xml; charset=utf-8";
