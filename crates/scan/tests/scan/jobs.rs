//! Print jobs for the tests.

use tallyroll::{Model, Printout};

pub const CENTRE: &[u8] = b"\x1ba\x01";

pub fn print(job: &[u8]) -> Printout {
    tallyroll::render(job, &Model::default())
}

/// `GS k` with a length.
pub fn barcode(symbology: u8, data: &[u8]) -> Vec<u8> {
    [b"\x1dk", &[symbology, data.len() as u8][..], data].concat()
}

/// One function of `GS ( k`.
pub fn function(family: u8, body: &[u8]) -> Vec<u8> {
    [
        b"\x1d(k",
        &(body.len() as u16 + 1).to_le_bytes()[..],
        &[family],
        body,
    ]
    .concat()
}

pub fn symbol(family: u8, data: &[u8]) -> Vec<u8> {
    [
        function(family, &[b"P0", data].concat()),
        function(family, b"Q0"),
    ]
    .concat()
}

pub fn qr(data: &str) -> Vec<u8> {
    symbol(b'1', data.as_bytes())
}

/// Page mode, with an area of 576 by 600 dots.
pub fn page(direction: u8, contents: &[u8]) -> Vec<u8> {
    [
        b"\x1bL\x1bW\0\0\0\0\x40\x02\x58\x02\x1bT",
        &[direction][..],
        contents,
        b"\x0c",
    ]
    .concat()
}

/// A position on a page.
pub fn at(x: u16, y: u16) -> Vec<u8> {
    [b"\x1b$", &x.to_le_bytes()[..], b"\x1d$", &y.to_le_bytes()].concat()
}
