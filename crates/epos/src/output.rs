//! The ESC/POS as it is written, with its map and its remarks.

use crate::attributes::{Choices, Element};
use crate::document::{LineMap, Origin, Remark, RemarkKind};
use crate::error::Error;

pub(crate) const DLE: u8 = 0x10;
pub(crate) const ESC: u8 = 0x1B;
pub(crate) const FS: u8 = 0x1C;
pub(crate) const GS: u8 = 0x1D;

/// Remarks after so many are dropped, since they repeat the earlier ones.
const MOST_REMARKS: usize = 1000;
const ALIGNMENTS: Choices<u8> = &[("left", 0), ("center", 1), ("right", 2)];

#[derive(Default)]
pub(crate) struct Output {
    pub bytes: Vec<u8>,
    pub lines: LineMap,
    pub remarks: Vec<Remark>,
    /// The elements are inside `page`.
    pub in_page: bool,
    /// The line may already have something on it.
    pub mid_line: bool,
    /// The parameter of the last `ESC a`.
    alignment: u8,
    dpi: u8,
    line: usize,
}

impl Output {
    pub fn new(dpi: u16) -> Output {
        Output {
            dpi: u8::try_from(dpi).unwrap_or(u8::MAX),
            ..Output::default()
        }
    }

    /// Records that the bytes and remarks from here on come from `element`.
    pub fn begin(&mut self, element: Element<'_>) {
        self.line = element.line();
        self.lines.origins.push(Origin {
            offset: self.bytes.len(),
            line: self.line,
            source: element.source.range_of(element.node),
        });
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
    }

    /// Writes a command of the `(` kind: its name, the length of its body, and the body.
    pub fn write_counted(&mut self, name: &[u8], body: &[u8]) {
        self.write(name);
        self.write(&(body.len() as u16).to_le_bytes());
        self.write(body);
    }

    /// Writes a command whose parameters are in motion units, so that they count dots. The XML
    /// counts dots on every printer, but the vertical unit of many is half a dot.
    pub fn write_in_dots(&mut self, command: &[u8]) {
        self.write(&[GS, b'P', self.dpi, self.dpi]);
        self.write(command);
        self.write(&[GS, b'P', 0, 0]);
    }

    /// Applies `align` and `rotate`, which several elements share and which last.
    pub fn place(&mut self, element: Element<'_>) -> Result<(), Error> {
        let alignment = element.choice("align", ALIGNMENTS)?;
        let rotated = element.boolean("rotate")?;
        if self.in_page {
            if alignment.is_some_and(|alignment| alignment != 0) || rotated == Some(true) {
                self.remark(
                    RemarkKind::NoEffect,
                    "align and rotate do nothing inside <page>",
                    "use <position> and <direction> there",
                );
            }
            return Ok(());
        }
        if let Some(alignment) = alignment {
            self.alignment = alignment;
            self.write(&[ESC, b'a', alignment]);
        }
        if let Some(rotated) = rotated {
            self.write(&[ESC, b'{', rotated.into()]);
        }
        Ok(())
    }

    /// Writes commands that must start at the left edge, whatever the alignment.
    pub fn at_left_edge(&mut self, write: impl FnOnce(&mut Output)) {
        self.write(&[ESC, b'a', 0]);
        write(self);
        self.write(&[ESC, b'a', self.alignment]);
    }

    pub fn remark(&mut self, kind: RemarkKind, message: impl Into<String>, hint: &str) {
        if self.remarks.len() < MOST_REMARKS {
            self.remarks.push(Remark {
                kind,
                line: self.line,
                offset: self.bytes.len(),
                message: message.into(),
                hint: hint.to_owned(),
            });
        }
    }
}

/// `name` followed by 16-bit parameters, low byte first.
pub(crate) fn with_words(name: &[u8], words: &[u16]) -> Vec<u8> {
    let parameters = words.iter().flat_map(|word| word.to_le_bytes());
    name.iter().copied().chain(parameters).collect()
}
