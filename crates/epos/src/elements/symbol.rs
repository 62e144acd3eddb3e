//! `symbol`: the two-dimensional codes.

use std::ops::RangeInclusive;

use encoding_rs::SHIFT_JIS;

use super::data;
use crate::attributes::{Choices, Element};
use crate::document::RemarkKind;
use crate::error::Error;
use crate::output::{GS, Output};

/// More than any symbol holds, and little enough for one command.
const MOST_DATA_BYTES: usize = 65_000;

/// The functions of `GS ( k`.
mod function {
    pub const MODEL: u8 = 65;
    pub const COLUMNS: u8 = 65;
    pub const SHAPE: u8 = 66;
    pub const MODULE: u8 = 67;
    pub const ROW_HEIGHT: u8 = 68;
    pub const LEVEL: u8 = 69;
    pub const TRUNCATION: u8 = 70;
    pub const GREATEST_WIDTH: u8 = 71;
    pub const STORE: u8 = 80;
    pub const PRINT: u8 = 81;
}

#[derive(Clone, Copy)]
enum Kind {
    Pdf417 { truncated: bool },
    Qr { model: u8 },
    MaxiCode { mode: u8 },
    DataBar { variant: u8 },
    Aztec { compact: bool },
    DataMatrix { rectangle_rows: u8 },
}

const TYPES: Choices<Kind> = &[
    ("pdf417_standard", Kind::Pdf417 { truncated: false }),
    ("pdf417_truncated", Kind::Pdf417 { truncated: true }),
    ("qrcode_model_1", Kind::Qr { model: b'1' }),
    ("qrcode_model_2", Kind::Qr { model: b'2' }),
    ("qrcode_micro", Kind::Qr { model: b'3' }),
    ("maxicode_mode_2", Kind::MaxiCode { mode: b'2' }),
    ("maxicode_mode_3", Kind::MaxiCode { mode: b'3' }),
    ("maxicode_mode_4", Kind::MaxiCode { mode: b'4' }),
    ("maxicode_mode_5", Kind::MaxiCode { mode: b'5' }),
    ("maxicode_mode_6", Kind::MaxiCode { mode: b'6' }),
    ("gs1_databar_stacked", Kind::DataBar { variant: 72 }),
    (
        "gs1_databar_stacked_omnidirectional",
        Kind::DataBar { variant: 73 },
    ),
    (
        "gs1_databar_expanded_stacked",
        Kind::DataBar { variant: 76 },
    ),
    ("azteccode_fullrange", Kind::Aztec { compact: false }),
    ("azteccode_compact", Kind::Aztec { compact: true }),
    ("datamatrix_square", Kind::DataMatrix { rectangle_rows: 0 }),
    (
        "datamatrix_rectangle_8",
        Kind::DataMatrix { rectangle_rows: 8 },
    ),
    (
        "datamatrix_rectangle_12",
        Kind::DataMatrix { rectangle_rows: 12 },
    ),
    (
        "datamatrix_rectangle_16",
        Kind::DataMatrix { rectangle_rows: 16 },
    ),
];

impl Kind {
    /// The family's number in `GS ( k`.
    fn family(self) -> u8 {
        match self {
            Kind::Pdf417 { .. } => 48,
            Kind::Qr { .. } => 49,
            Kind::MaxiCode { .. } => 50,
            Kind::DataBar { .. } => 51,
            Kind::Aztec { .. } => 53,
            Kind::DataMatrix { .. } => 54,
        }
    }
}

#[derive(Clone, Copy)]
enum Level {
    Default,
    /// `level_0` to `level_8`.
    Pdf417(u8),
    /// `level_l` to `level_h`, as 0 to 3.
    Qr(u8),
    Percent(u8),
}

impl Level {
    fn read(element: Element<'_>) -> Result<Level, Error> {
        let value = element.attribute("level").unwrap_or("default");
        let level = match value.strip_prefix("level_").map(str::as_bytes) {
            Some([digit @ b'0'..=b'8']) => Some(Level::Pdf417(digit - b'0')),
            Some(b"l") => Some(Level::Qr(0)),
            Some(b"m") => Some(Level::Qr(1)),
            Some(b"q") => Some(Level::Qr(2)),
            Some(b"h") => Some(Level::Qr(3)),
            None if value == "default" => Some(Level::Default),
            _ => value.parse().ok().map(Level::Percent),
        };
        let allowed = "default, level_0 to level_8, level_l, level_m, level_q, level_h or 5 to 95";
        level.ok_or_else(|| element.bad_value("level", allowed))
    }
}

/// Writes the functions of one symbol. Every setting is sent, so none lasts from the last symbol.
struct Writer<'a, 'o> {
    element: Element<'a>,
    kind: Kind,
    output: &'o mut Output,
}

pub(super) fn translate(element: Element<'_>, output: &mut Output) -> Result<(), Error> {
    element.allow(&[
        "type", "level", "width", "height", "size", "align", "rotate",
    ])?;
    let kind = element.required("type", TYPES)?;
    output.place(element)?;
    let mut writer = Writer {
        element,
        kind,
        output,
    };
    writer.settings()?;
    writer.store_and_print(&element.content()?);
    Ok(())
}

impl Writer<'_, '_> {
    fn send(&mut self, function: u8, parameters: &[u8]) {
        let body = [&[self.kind.family(), function], parameters].concat();
        self.output.write_counted(&[GS, b'(', b'k'], &body);
    }

    /// A size that this type uses. Clients send 0 for the default.
    fn size(&mut self, name: &str, range: RangeInclusive<u8>, default: u8) -> Result<u8, Error> {
        let value = self.element.number(name, 0..=u8::MAX)?.unwrap_or(0);
        if range.contains(&value) {
            return Ok(value);
        }
        if value != 0 {
            self.output.remark(
                RemarkKind::OutOfRange,
                format!("this symbol cannot have {name}=\"{value}\", so {default} was used"),
                &format!("give a {name} from {} to {}", range.start(), range.end()),
            );
        }
        Ok(default)
    }

    fn module(&mut self, range: RangeInclusive<u8>, default: u8) -> Result<(), Error> {
        let dots = self.size("width", range, default)?;
        self.send(function::MODULE, &[dots]);
        Ok(())
    }

    fn settings(&mut self) -> Result<(), Error> {
        let level = Level::read(self.element)?;
        let size = self.element.number("size", 0..=u16::MAX)?.unwrap_or(0);
        match self.kind {
            Kind::Pdf417 { truncated } => {
                let level = match level {
                    Level::Pdf417(level) => level,
                    _ => 1,
                };
                let row_height = self.size("height", 2..=8, 3)?;
                self.send(function::COLUMNS, &[u8::try_from(size).unwrap_or(u8::MAX)]);
                self.module(2..=8, 3)?;
                self.send(function::ROW_HEIGHT, &[row_height]);
                self.send(function::LEVEL, &[48, 48 + level]);
                self.send(function::TRUNCATION, &[truncated.into()]);
            }
            Kind::Qr { model } => {
                let level = match level {
                    Level::Qr(level) => level,
                    _ => 1,
                };
                self.send(function::MODEL, &[model, 0]);
                self.module(1..=16, 3)?;
                self.send(function::LEVEL, &[48 + level]);
            }
            Kind::MaxiCode { mode } => self.send(function::MODEL, &[mode]),
            Kind::DataBar { .. } => {
                self.module(2..=8, 2)?;
                self.send(function::GREATEST_WIDTH, &size.to_le_bytes());
            }
            Kind::Aztec { compact } => {
                let percent = match level {
                    Level::Percent(percent @ 1..) => percent,
                    _ => 23,
                };
                self.send(function::SHAPE, &[compact.into(), 0]);
                self.module(2..=16, 3)?;
                self.send(function::LEVEL, &[percent]);
            }
            Kind::DataMatrix { rectangle_rows } => {
                let is_rectangle = rectangle_rows > 0;
                self.send(function::SHAPE, &[is_rectangle.into(), rectangle_rows, 0]);
                self.module(2..=16, 3)?;
            }
        }
        Ok(())
    }

    fn store_and_print(&mut self, text: &str) {
        let mut parameters = vec![48];
        if let Kind::DataBar { variant } = self.kind {
            parameters.push(variant);
        }
        let data = match self.kind {
            Kind::Qr { .. } => self.qr_data(text),
            _ => data::unescape(text, data::utf8),
        };
        if !(1..=MOST_DATA_BYTES).contains(&data.len()) {
            let length = data.len();
            return self.output.remark(
                RemarkKind::SymbolInvalid,
                format!("the symbol was not printed: it cannot hold {length} bytes"),
                "put its data between <symbol> and </symbol>, and keep it short",
            );
        }
        parameters.extend(data);
        self.send(function::STORE, &parameters);
        self.send(function::PRINT, &[48]);
    }

    /// A printer turns the text of a QR code into Shift JIS.
    fn qr_data(&mut self, text: &str) -> Vec<u8> {
        let (_, _, has_missing) = SHIFT_JIS.encode(text);
        if !has_missing {
            return data::unescape(text, |plain| SHIFT_JIS.encode(plain).0.into_owned());
        }
        self.output.remark(
            RemarkKind::Approximated,
            "a printer stores a QR code's text as Shift JIS, which lacks some of these characters; \
             UTF-8 was stored instead",
            "write each byte of the UTF-8 as \\xnn, so that every printer stores the same",
        );
        data::unescape(text, data::utf8)
    }
}
