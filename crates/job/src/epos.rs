//! Finding an ePOS-Print request in a file.

use tallyroll_capture::Error;
use tallyroll_epos::{Document, ErrorKind, looks_like_epos};

/// The most that may stand before a request: a Markdown fence, or the head of an HTTP message.
const MAX_PREFACE_BYTES: usize = 4096;

const FENCE: &[u8] = b"```";

/// The message for a request, from a build with the `without-epos` feature. A web page can then
/// load a larger build.
pub const EPOS_LEFT_OUT: &str = "this build of Tallyroll does not read ePOS-Print XML";

/// The request that `file` holds, if it is one. Its lines keep their numbers.
pub(crate) fn request_in(file: &[u8]) -> Option<Vec<u8>> {
    if looks_like_epos(file) {
        return Some(file.to_vec());
    }
    let head = &file[..file.len().min(MAX_PREFACE_BYTES)];
    let opening = head.trim_ascii_start();
    let is_wrapped = [FENCE, b"POST ", b"OPTIONS "]
        .iter()
        .any(|start| opening.starts_with(start));
    if !is_wrapped {
        return None;
    }
    let start = head.windows(2).position(|pair| pair == b"\n<")? + 1;
    let body = file[start..].trim_ascii_end();
    let body = body.strip_suffix(FENCE).unwrap_or(body);
    if !looks_like_epos(body) {
        return None;
    }
    let line_feeds = file[..start].iter().filter(|&&byte| byte == b'\n');
    Some(line_feeds.chain(body).copied().collect())
}

pub(crate) fn translate(xml: &[u8], dpi: u16) -> Result<Document, Error> {
    if cfg!(all(feature = "without-epos", target_family = "wasm")) {
        return Err(Error::on_line(1, EPOS_LEFT_OUT.to_owned(), false));
    }
    tallyroll_epos::translate(xml, dpi).map_err(refusal)
}

/// A printer refuses a faulty request whole, so there is no job.
fn refusal(error: tallyroll_epos::Error) -> Error {
    let message = format!("{}; {}", error.message, error.hint);
    Error::on_line(error.line, message, error.kind == ErrorKind::TooLarge)
}
