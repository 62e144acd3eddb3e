//! From the settings and data of a 2D symbol to its drawing.

use tallyroll_escpos::{Family, Setting};
use tallyroll_symbols::composite::{self, Linear};
use tallyroll_symbols::{Fault, Refusal, aztec, databar, datamatrix, maxicode, pdf417, qr};

use super::pen::font_at;
use crate::machine::Machine;
use crate::model::spec::Spec;
use crate::press::{Drawing, Hri, Shape, Size, databar_name};

pub(super) const QR_LEVELS: [qr::Level; 4] =
    [qr::Level::L, qr::Level::M, qr::Level::Q, qr::Level::H];
pub(super) const QR_LEVEL_LETTERS: &[u8; 4] = b"LMQH";
const MICRO_QR_MODEL: u8 = 3;

/// Everything that can be set for a symbol. Each family reads its own few.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Settings {
    /// The width of a module in dots.
    pub module: u8,
    /// QR's model, or MaxiCode's mode.
    pub model: u8,
    /// The error correction, if it is set as a level and not as a percentage.
    pub level: Option<u8>,
    percent: u16,
    /// 0 is automatic. Aztec's layers and QR's version count as rows.
    pub rows: u8,
    pub columns: u8,
    /// In modules.
    row_height: u8,
    /// Truncated PDF417, compact Aztec, or rectangular Data Matrix.
    variant: bool,
    /// The widest stacked DataBar in dots. 0 is no limit, and `None` is the print area.
    most_width: Option<u16>,
    hri_font: Option<u8>,
}

/// A symbol's data. Only a composite has a second part.
#[derive(Clone, Copy)]
pub(super) struct Parts<'a> {
    pub first: &'a [u8],
    pub second: &'a [u8],
}

pub(super) fn refusal(fault: Fault, reason: impl Into<String>, hint: impl Into<String>) -> Refusal {
    Refusal {
        fault,
        reason: reason.into(),
        hint: hint.into(),
    }
}

/// Drops the index of a bad byte, where it would point into data that has been rearranged.
pub(super) fn of_whole_command(refusal: Refusal) -> Refusal {
    Refusal {
        fault: Fault::Content,
        ..refusal
    }
}

impl Settings {
    /// As at power-on.
    pub fn new(family: Family, spec: &Spec) -> Settings {
        Settings {
            module: match family {
                Family::Qr => spec.qr_module as u8,
                Family::DataBar | Family::Composite => 2,
                _ => 3,
            },
            model: 2,
            level: None,
            percent: if family == Family::Aztec { 23 } else { 10 },
            rows: 0,
            columns: 0,
            row_height: 3,
            variant: false,
            most_width: None,
            hri_font: None,
        }
    }

    pub fn set(&mut self, setting: Setting) {
        match setting {
            Setting::Module(dots) => self.module = dots,
            Setting::Columns(count) => self.columns = count,
            Setting::Rows(count) => self.rows = count,
            Setting::RowHeight(modules) => self.row_height = modules,
            Setting::Level(level) => self.level = Some(level),
            Setting::Percent(percent) => {
                self.level = None;
                self.percent = percent;
            }
            Setting::Truncated(on) => self.variant = on,
            Setting::Model(model) | Setting::Mode(model) => self.model = model,
            Setting::MostWidth(dots) => self.most_width = Some(dots),
            Setting::Hri(font) => self.hri_font = font,
            Setting::Layers { compact, layers } => {
                self.variant = compact;
                self.rows = layers;
            }
            Setting::Size {
                rectangle,
                rows,
                columns,
            } => {
                self.variant = rectangle;
                self.rows = rows;
                self.columns = columns;
            }
        }
    }

    pub fn draw(
        &self,
        family: Family,
        parts: Parts<'_>,
        machine: &mut Machine,
    ) -> Result<Drawing, Refusal> {
        let data = parts.first;
        if data.is_empty() {
            let hint = "store at least one byte";
            return Err(refusal(Fault::Length, "its data is empty", hint));
        }
        let square = Size::square(self.module.into());
        let drawing = match family {
            Family::Qr => self.draw_qr(data)?,
            Family::Pdf417 => self.draw_pdf417(data, machine)?,
            Family::MaxiCode => {
                let grid = maxicode::encode(self.model, data)?;
                Drawing::of_grid("maxicode", data, grid, Size::square(1))
            }
            Family::Aztec => {
                let options = aztec::Options {
                    compact: self.variant,
                    layers: self.rows,
                    correction_percent: self.percent as u8,
                };
                Drawing::of_grid("aztec", data, aztec::encode(data, &options)?, square)
            }
            Family::DataMatrix => {
                let grid = datamatrix::encode(data, self.datamatrix_size())?;
                Drawing::of_grid("datamatrix", data, grid, square)
            }
            Family::DataBar | Family::Composite => self.draw_stack(family, parts, machine)?,
        };
        machine.journal.spend(drawing.encoding_cost());
        Ok(drawing)
    }

    fn draw_qr(&self, data: &[u8]) -> Result<Drawing, Refusal> {
        let module = Size::square(self.module.into());
        let level = QR_LEVELS[usize::from(self.level.unwrap_or(0)) % QR_LEVELS.len()];
        if self.model == MICRO_QR_MODEL {
            let grid = qr::micro(data, level)?;
            return Ok(Drawing::of_grid("microqr", data, grid, module));
        }
        let options = qr::Options {
            level,
            version: (self.rows > 0).then_some(self.rows),
            ..Default::default()
        };
        let grid = qr::encode(data, &options)?;
        Ok(Drawing::of_grid("qr", data, grid, module))
    }

    fn draw_pdf417(&self, data: &[u8], machine: &Machine) -> Result<Drawing, Refusal> {
        let width = usize::from(self.module);
        let height = width * usize::from(self.row_height);
        let correction = match self.level {
            Some(level) => pdf417::Correction::Level(level),
            None => pdf417::Correction::Ratio((self.percent / 10) as u8),
        };
        let options = pdf417::Options {
            columns: self.columns,
            rows: self.rows,
            max_width: machine.press.room() / width,
            correction,
            truncated: self.variant,
            ..Default::default()
        };
        let is_automatic = self.columns == 0 && self.rows == 0;
        let widest = pdf417::Options {
            columns: options.columns_fitting(),
            ..options
        };
        let grid = if is_automatic && machine.spec.pdf417_fills_width {
            // Whole rows of that width may need more codewords than a symbol has.
            pdf417::encode(data, &widest).or_else(|_| pdf417::encode(data, &options))?
        } else {
            pdf417::encode(data, &options)?
        };
        let module = Size { width, height };
        Ok(Drawing::of_grid("pdf417", data, grid, module))
    }

    fn datamatrix_size(&self) -> datamatrix::Size {
        match (self.variant, self.rows, self.columns) {
            (false, 0, _) => datamatrix::Size::Square,
            (true, rows, 0) => datamatrix::Size::Rectangle { rows },
            (false, rows, 0) => datamatrix::Size::Exact {
                rows,
                columns: rows,
            },
            (_, rows, columns) => datamatrix::Size::Exact { rows, columns },
        }
    }

    /// DataBar, alone or in a composite. The first byte of each part names its kind.
    fn draw_stack(
        &self,
        family: Family,
        parts: Parts<'_>,
        machine: &Machine,
    ) -> Result<Drawing, Refusal> {
        const AUTOMATIC_2D: u8 = 65;
        const CC_C: u8 = 66;
        let module = usize::from(self.module);
        let most_width = match self.most_width {
            None => machine.press.room(),
            Some(0) => u16::MAX.into(),
            Some(dots) => dots.into(),
        };
        let segments = databar::segments_fitting(most_width / module);
        let linear = linear_kind(family, parts.first[0], segments)?;
        let data = &parts.first[1..];
        let (kind, stack) = match (family, linear, parts.second) {
            (Family::DataBar, Linear::DataBar(kind), _) => {
                (databar_name(kind), databar::encode(kind, data)?)
            }
            (_, _, [form @ (AUTOMATIC_2D | CC_C), data_2d @ ..]) => {
                let stack = composite::encode(linear, data, data_2d, *form == CC_C)?;
                ("composite", stack)
            }
            _ => {
                let hint = "store one, starting with the bytes 49 and 65";
                return Err(refusal(Fault::Content, "it has no 2D part", hint));
            }
        };

        let shape = Shape::of_stack(&stack, module, |row| row.height * module);
        let fonts = &machine.spec.fonts;
        let hri = Hri {
            lines: vec![stack.hri],
            font: self.hri_font.map(|font| font_at(fonts, font.into())),
            above: false,
            below: self.hri_font.is_some(),
            spread: false,
        };
        let mut drawing = Drawing::of_stack(kind, stack.data, shape, hri);
        drawing.stands_on_baseline = false;
        Ok(drawing)
    }
}

/// The bars that a type number stands for. Stacked DataBar Expanded gets `segments` to a row.
fn linear_kind(family: Family, number: u8, segments: usize) -> Result<Linear, Refusal> {
    const FIRST_DATABAR: u8 = 70;
    Ok(match (family, number) {
        (Family::Composite, 65) => Linear::Ean8,
        (Family::Composite, 66) => Linear::Ean13,
        (Family::Composite, 67) => Linear::UpcA,
        (Family::Composite, 68 | 69) => Linear::UpcE,
        (Family::Composite, 77) => Linear::Gs1_128,
        (Family::Composite, 70..=76) | (_, 72 | 73 | 76) => {
            let kinds = databar::Kind::all(segments);
            Linear::DataBar(kinds[usize::from(number - FIRST_DATABAR)])
        }
        _ => {
            return Err(refusal(
                Fault::Content,
                format!("there is no type {number}"),
                "start the data with its type: 72, 73 or 76 for DataBar, and 65-77 in a composite",
            ));
        }
    })
}
