//! The text of a request: its encoding, its lines, and the checks that come before parsing.

use std::borrow::Cow;
use std::ops::Range;

use encoding_rs::{Encoding, UTF_8};
use memchr::{memchr_iter, memmem};
use roxmltree::Node;

use crate::error::{Error, ErrorKind, SIZE_LIMIT, excerpt};

/// A real document is five elements deep. The parser recurses, so the depth needs a limit.
const DEEPEST: usize = 16;
/// The parser compares attributes and namespaces pair by pair, so their number needs one too.
const MOST_OPEN_ATTRIBUTES: usize = 64;
/// How much of a file is read to tell whether it is a request.
const HEAD_BYTES: usize = 16 << 10;

/// Whether a file is meant as ePOS-Print XML. It need not be valid.
pub fn looks_like_epos(file: &[u8]) -> bool {
    // Every capture comes here, and decoding raw bytes as text costs as much as printing a logo.
    if Encoding::for_bom(file).is_none() && !file.trim_ascii_start().starts_with(b"<") {
        return false;
    }
    let (head, _, _) = UTF_8.decode(&file[..file.len().min(HEAD_BYTES)]);
    let head = head.trim_ascii_start();
    // A receipt that quotes XML has printer commands in it, and XML has no such bytes.
    let before = head.split_once("epos-print").map(|(before, _)| before);
    before.is_some_and(|before| before.starts_with('<') && !before.contains(['\x1b', '\x1d']))
}

pub(crate) struct Source<'a> {
    text: Cow<'a, str>,
    /// The length of the leading white space, which printers allow before the declaration.
    skipped: usize,
    line_feeds: Vec<usize>,
}

impl<'a> Source<'a> {
    pub fn decode(xml: &'a [u8]) -> Result<Source<'a>, Error> {
        if xml.len() > SIZE_LIMIT {
            return Err(Error::too_large());
        }
        let (encoding, mark_length) = Encoding::for_bom(xml).unwrap_or((UTF_8, 0));
        let (text, damaged) = encoding.decode_without_bom_handling(&xml[mark_length..]);
        let source = Source {
            skipped: text.len() - text.trim_ascii_start().len(),
            line_feeds: memchr_iter(b'\n', text.as_bytes()).collect(),
            text,
        };
        if damaged {
            let offset = source.text.find(char::REPLACEMENT_CHARACTER);
            return Err(Error::new(
                ErrorKind::BadXml,
                source.line_at(offset.unwrap_or(0)),
                format!("the text is not valid {}", encoding.name()),
                "encode the whole request as UTF-8",
            ));
        }
        Ok(source)
    }

    pub fn parse(&self) -> Result<roxmltree::Document<'_>, Error> {
        self.check_nesting()?;
        roxmltree::Document::parse(&self.text[self.skipped..]).map_err(|error| self.explain(&error))
    }

    pub fn range_of(&self, node: Node<'_, '_>) -> Range<usize> {
        self.skipped + node.range().start..self.skipped + node.range().end
    }

    pub fn line_of(&self, node: Node<'_, '_>) -> usize {
        self.line_at(self.range_of(node).start)
    }

    fn line_at(&self, offset: usize) -> usize {
        1 + self.line_feeds.partition_point(|&feed| feed < offset)
    }

    fn explain(&self, error: &roxmltree::Error) -> Error {
        use roxmltree::Error::{DtdDetected, UnclosedRootNode, UnexpectedEndOfStream};
        if matches!(error, DtdDetected) {
            return Error::new(
                ErrorKind::Dtd,
                self.line_at(self.text.find("<!DOCTYPE").unwrap_or(0)),
                "the request has a DOCTYPE, which SOAP forbids",
                "remove the DOCTYPE, and write out any entities that it defines",
            );
        }
        if matches!(error, UnclosedRootNode | UnexpectedEndOfStream) {
            return Error::new(
                ErrorKind::BadXml,
                self.line_at(self.text.trim_ascii_end().len()),
                "the XML ends before its elements are closed",
                "send the whole document, and count its Content-Length in bytes",
            );
        }
        let position = error.pos();
        let cause = error.to_string().replace(&format!(" at {position}"), "");
        Error::new(
            ErrorKind::BadXml,
            self.line_at(self.skipped) + position.row as usize - 1,
            format!("the XML is not well formed: {}", excerpt(&cause)),
            "close every element, and write & as &amp; and < as &lt; in text",
        )
    }

    /// Refuses what would overflow the parser's stack or take it too long. Other faults are left
    /// for the parser to describe.
    fn check_nesting(&self) -> Result<(), Error> {
        let text = self.text.as_bytes();
        let mut open_attributes = Vec::new();
        let mut offset = 0;
        while let Some(distance) = memchr::memchr(b'<', &text[offset..]) {
            offset += distance;
            let markup = &text[offset..];
            if let Some(length) = length_of_unparsed(markup) {
                offset += length;
                continue;
            }
            let tag = Tag::read(markup);
            if markup.starts_with(b"</") {
                open_attributes.pop();
            } else {
                open_attributes.push(tag.attributes);
                self.check_open_elements(&open_attributes, offset)?;
                if markup[..tag.length].ends_with(b"/>") {
                    open_attributes.pop();
                }
            }
            offset += tag.length;
        }
        Ok(())
    }

    fn check_open_elements(&self, attributes: &[usize], offset: usize) -> Result<(), Error> {
        let message = if attributes.len() > DEEPEST {
            format!("elements are nested more than {DEEPEST} deep")
        } else if attributes.iter().sum::<usize>() > MOST_OPEN_ATTRIBUTES {
            format!("an element and its parents have more than {MOST_OPEN_ATTRIBUTES} attributes")
        } else {
            return Ok(());
        };
        let hint = "close each element before the next one: only <page> holds others";
        let line = self.line_at(offset);
        Err(Error::new(ErrorKind::TooDeep, line, message, hint))
    }
}

/// The length of a comment, CDATA section or instruction at the start of `markup`.
fn length_of_unparsed(markup: &[u8]) -> Option<usize> {
    let up_to = |opening: &str, closing: &str| {
        let inside = markup.strip_prefix(opening.as_bytes())?;
        let found = memmem::find(inside, closing.as_bytes());
        Some(found.map_or(markup.len(), |at| opening.len() + at + closing.len()))
    };
    // The declaration is a tag with quoted values, which may themselves hold "?>".
    if markup.starts_with(b"<?xml ") {
        return Some(Tag::read(markup).length);
    }
    up_to("<!--", "-->")
        .or_else(|| up_to("<![CDATA[", "]]>"))
        .or_else(|| up_to("<?", "?>"))
        // The parser stops at a DOCTYPE, so the rest need not be checked.
        .or_else(|| markup.starts_with(b"<!DOCTYPE").then_some(markup.len()))
}

struct Tag {
    length: usize,
    attributes: usize,
}

impl Tag {
    fn read(markup: &[u8]) -> Tag {
        let mut tag = Tag {
            length: 0,
            attributes: 0,
        };
        let mut quote = None;
        for &byte in markup {
            tag.length += 1;
            match byte {
                _ if quote == Some(byte) => quote = None,
                _ if quote.is_some() => {}
                b'"' | b'\'' => quote = Some(byte),
                b'=' => tag.attributes += 1,
                b'>' => break,
                _ => {}
            }
        }
        tag
    }
}
