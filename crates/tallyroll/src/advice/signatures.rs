//! Files and printer languages that show what they are in their first bytes.

use memchr::memmem;

const ESC: u8 = 0x1B;
const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// How much of a job's start shows what it is.
pub(super) const HEAD_BYTES: usize = 256;

/// Something that is not in a receipt printer's language.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Foreign {
    /// What to call it, after the words "looks like".
    pub name: &'static str,
    pub kind: Kind,
}

/// What was sent. Each kind has its own remedy.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// The language of another kind of printer.
    Language,
    Picture,
    Document,
    /// What a driver is given, and should have translated.
    Spool,
    Archive,
}

impl Kind {
    /// What to do, unless it is to choose the printer's own language.
    pub fn remedy(self) -> Option<&'static str> {
        Some(match self {
            Kind::Language => return None,
            Kind::Picture => {
                "a printer reads no picture files: give the file to the image function of your \
                 library, which sends its dots"
            }
            Kind::Document => {
                "print the document through the printer's own driver, or draw it as a picture and \
                 give that to the image function of your library"
            }
            Kind::Spool => {
                "this is what a driver is given, not what it sends: print to a file through the \
                 printer's own driver, or set the queue's data type to RAW"
            }
            Kind::Archive => {
                "unpack it if it holds a capture; if it came from a print queue, print to a file \
                 through the printer's own driver instead"
            }
        })
    }
}

/// What a job is, if its first bytes show that it is not for a receipt printer.
pub(super) fn identify(head: &[u8]) -> Option<Foreign> {
    binary_file(head).or_else(|| {
        let head = head.strip_prefix(BYTE_ORDER_MARK).unwrap_or(head);
        let first = head.iter().position(|&byte| byte > b' ' || byte == ESC)?;
        let start = &head[first..];
        document(start).or_else(|| language(start))
    })
}

fn contains(bytes: &[u8], sign: &[u8]) -> bool {
    memmem::find(bytes, sign).is_some()
}

fn binary_file(head: &[u8]) -> Option<Foreign> {
    let starts = |sign: &[u8]| head.starts_with(sign);
    let has_at = |offset: usize, sign: &[u8]| head.get(offset..offset + sign.len()) == Some(sign);
    let (name, kind) = match head {
        [0x89, b'P', b'N', b'G', ..] => ("a PNG file", Kind::Picture),
        [0xFF, 0xD8, 0xFF, 0xC0..=0xFE, ..] => ("a JPEG file", Kind::Picture),
        _ if starts(b"GIF87a") || starts(b"GIF89a") => ("a GIF file", Kind::Picture),
        // Two sizes follow the letters, with four reserved bytes between them.
        _ if starts(b"BM") && has_at(6, &[0; 4]) && has_at(15, &[0; 3]) => {
            ("a BMP file", Kind::Picture)
        }
        _ if starts(b"II*\0") || starts(b"MM\0*") => ("a TIFF file", Kind::Picture),
        _ if starts(b"RIFF") && has_at(8, b"WEBP") => ("a WebP file", Kind::Picture),
        [b'P', b'K', 3, 4, ..] if is_xps(head) => {
            ("an XPS spool file (a ZIP archive)", Kind::Spool)
        }
        [b'P', b'K', 3, 4, ..] => (
            "a ZIP archive, such as an XPS spool file or a Word document",
            Kind::Archive,
        ),
        [0x1F, 0x8B, 8, ..] => ("a gzip archive", Kind::Archive),
        [1, 0, 0, 0, ..] if has_at(40, b" EMF") => ("an EMF file", Kind::Spool),
        _ if is_emf_spool(head) => ("a Windows EMF spool file", Kind::Spool),
        _ if starts(b"RaS2PwgRaster") || starts(b"UNIRAST\0") => {
            ("a raster spool file", Kind::Spool)
        }
        _ if starts(b"3SaR") || starts(b"RaS3") => ("a CUPS raster file", Kind::Spool),
        _ => return None,
    };
    Some(Foreign { name, kind })
}

fn is_xps(head: &[u8]) -> bool {
    let parts: [&[u8]; 4] = [b"FixedDoc", b".fdseq", b".fpage", b"Job_PT"];
    parts.iter().any(|part| contains(head, part))
}

/// A spool file starts with its version, the size of its header, and the place of its title.
fn is_emf_spool(head: &[u8]) -> bool {
    match head {
        [0, 0, 1, 0, size, _, 0, 0, 0 | 0x10, 0, 0, 0, ..] => size.is_multiple_of(4),
        [0, 0, 1, 0, ..] => contains(head, b" EMF"),
        _ => false,
    }
}

fn document(start: &[u8]) -> Option<Foreign> {
    let starts = |sign: &[u8]| {
        let first = start.get(..sign.len());
        first.is_some_and(|first| first.eq_ignore_ascii_case(sign))
    };
    let name = match start {
        _ if starts(b"%PDF-") => "PDF",
        _ if starts(b"{\\rtf1") => "RTF",
        _ if starts(b"<!DOCTYPE html") || starts(b"<html>") || starts(b"<html ") => "HTML",
        _ => return None,
    };
    let kind = Kind::Document;
    Some(Foreign { name, kind })
}

fn language(start: &[u8]) -> Option<Foreign> {
    let starts = |sign: &[u8]| start.starts_with(sign);
    let has = |sign: &[u8]| contains(start, sign);
    let lines = || start.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    let name = match start {
        _ if starts(b"%!PS") || starts(b"%!\n") || has(b"LANGUAGE=POSTSCRIPT") => "PostScript",
        [
            ESC,
            b'E',
            ESC,
            b'&' | b'(' | b'*',
            b'a'..=b'z' | b'0'..=b'9',
            ..,
        ] => "PCL",
        _ if starts(b"\x1B&l") || starts(b"\x1B%-12345X") || starts(b"@PJL") => "PCL",
        _ if starts(b"\x1B\x01@EJL") => "ESC/P",
        [b'^' | b'~', ..] | [b'C', b'T', b'~', ..] if has(b"^XA") || starts(b"~DG") => "ZPL",
        _ if lines().next().is_some_and(is_cpcl) => "CPCL",
        _ if lines().filter(|line| is_tspl(line)).count() >= 2 && (has(b"CLS") || has(b" mm,")) => {
            "TSPL"
        }
        _ => return None,
    };
    let kind = Kind::Language;
    Some(Foreign { name, kind })
}

fn is_tspl(line: &[u8]) -> bool {
    let settings: [&[u8]; 5] = [b"SIZE ", b"GAP ", b"DIRECTION ", b"TEXT ", b"PRINT "];
    let has_number = |setting: &&[u8]| {
        let value = line.strip_prefix(*setting).and_then(<[u8]>::first);
        value.is_some_and(u8::is_ascii_digit)
    };
    line == b"CLS" || settings.iter().any(has_number)
}

/// A label starts with `!` and five numbers.
fn is_cpcl(line: &[u8]) -> bool {
    let fields = line.split(|&byte| byte == b' ');
    let fields: Vec<&[u8]> = fields.filter(|field| !field.is_empty()).collect();
    match fields[..] {
        [b"!", b"U1" | b"UTILITIES", ..] => true,
        [b"!", ref numbers @ ..] => {
            numbers.len() == 5 && numbers.concat().iter().all(u8::is_ascii_digit)
        }
        _ => false,
    }
}
