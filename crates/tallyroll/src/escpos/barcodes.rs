//! `GS k`: how barcodes look, and what each printer does with one that it cannot print.

use tallyroll_escpos::{Barcode, Symbology};
use tallyroll_paper::Ink;
use tallyroll_symbols::{Fault, Flaw, Refusal, databar};

use super::barcode_data::{bad_count, encode_bars, readable, stray_byte};
use super::pen::font_at;
use super::presets::{self, Gs1Preset, Pdf417Preset};
use super::symbol_data::refusal;
use super::symbols::{Symbols, Versioned};
use crate::Code;
use crate::journal::cost;
use crate::machine::Machine;
use crate::model::spec::{BadData, Leftover, Spec, TooWide};
use crate::press::{Drawing, Hri, Shape, databar_name};

pub(super) struct Barcodes {
    /// The height of the bars in dots.
    height: usize,
    /// The width of the narrowest bar in dots.
    narrow: usize,
    hri_above: bool,
    hri_below: bool,
    hri_font: usize,
    /// The dots from the print position to the symbol.
    offset: usize,
    pdf417: Pdf417Preset,
    gs1: Gs1Preset,
}

/// A symbol that can be printed, and anything that is odd about it.
struct Encoded {
    drawing: Drawing,
    flaw: Option<Flaw>,
}

impl Barcodes {
    pub fn new(spec: &Spec) -> Barcodes {
        Barcodes {
            height: spec.bar_height,
            narrow: spec.bar_width,
            hri_above: false,
            hri_below: false,
            hri_font: 0,
            offset: 0,
            pdf417: Pdf417Preset::default(),
            gs1: Gs1Preset::default(),
        }
    }

    /// Undoes `GS h`, `GS w` and `GS H`.
    fn reset_size_and_hri(&mut self, spec: &Spec) {
        self.height = spec.bar_height;
        self.narrow = spec.bar_width;
        self.hri_above = false;
        self.hri_below = false;
    }

    pub fn offset(&self) -> usize {
        self.offset
    }

    /// Returns how many of the bytes after `GS k` it used, if the printer takes the rest as
    /// ordinary data.
    pub fn execute(
        &mut self,
        command: Barcode<'_>,
        symbols: &mut Symbols,
        ink: Ink,
        machine: &mut Machine,
    ) -> Option<usize> {
        match command {
            Barcode::Height(dots) => {
                let most = machine.spec.tallest_bars;
                self.height = machine.journal.clamp("bar height", dots.into(), most);
            }
            Barcode::ModuleWidth(dots) => self.narrow = dots.into(),
            Barcode::HriPosition { above, below } => {
                self.hri_above = above;
                self.hri_below = below;
            }
            Barcode::HriFont(font) => self.hri_font = font.into(),
            Barcode::Offset(dots) => self.offset = dots.into(),
            Barcode::Print {
                symbology,
                data,
                data_offset,
                counted,
            } => {
                if !machine.can_place_block() || !machine.journal.spend(cost::of_encoding(data)) {
                    return None;
                }
                match self.encode(symbology, data, counted, symbols, machine) {
                    Ok(encoded) => {
                        self.place(symbology, encoded, ink, machine);
                        if !counted && machine.spec.nul_barcode_resets_settings {
                            self.reset_size_and_hri(&machine.spec);
                        }
                    }
                    Err(refusal) => {
                        let used = self.refuse(symbology, &refusal, counted, machine)?;
                        return Some(data_offset + used);
                    }
                }
            }
            Barcode::Versioned {
                family,
                version,
                level,
                data,
            } => {
                let symbol = Versioned {
                    family,
                    version,
                    level,
                    module: None,
                    data,
                };
                symbols.print_versioned(&symbol, self.offset, ink, machine);
            }
            Barcode::BadCount { symbology, count } => {
                if machine.can_place_block() {
                    let refusal = bad_count(symbology, count, &machine.model);
                    machine.journal.refuse_symbol(symbology, &refusal);
                }
            }
            Barcode::Endless { symbology, most } => machine.journal.diagnose(
                Code::BarcodeInvalid,
                format_args!(
                    "the {symbology} symbol was not printed: no NUL ended its data within {most} \
                     bytes"
                ),
                "end the data with NUL",
            ),
            Barcode::QrOptions { module, model } => symbols.set_qr_options(module, model, machine),
            Barcode::Pdf417Shape {
                aspect,
                most_rows,
                most_columns,
                module,
                row_height,
            } => {
                self.pdf417.set_shape(aspect, module, row_height);
                self.pdf417.set_largest(most_rows, most_columns);
            }
            Barcode::Pdf417Level(level) => self.pdf417.set_level(level),
            Barcode::Gs1Options {
                kind,
                module,
                heights: [bar_height, row_height, separator_height],
                segments,
                hri,
                identifiers,
            } => {
                self.gs1 = Gs1Preset {
                    kind,
                    module,
                    bar_height,
                    row_height,
                    separator_height,
                    segments,
                    hri,
                    identifiers,
                };
            }
        }
        None
    }

    /// Reports bad data. Returns how much of it was used, if the rest is ordinary data.
    fn refuse(
        &self,
        symbology: Symbology,
        refusal: &Refusal,
        counted: bool,
        machine: &mut Machine,
    ) -> Option<usize> {
        machine.journal.refuse_symbol(symbology, refusal);
        let spec = &machine.spec;
        match refusal.fault {
            Fault::Length if counted && spec.barcode_bad_count == Leftover::Text => Some(0),
            Fault::Byte(index) if symbology == Symbology::Code128 => {
                (spec.code128_bad_data == Leftover::Text).then_some(index)
            }
            Fault::Byte(index) if machine.press.in_page_mode() => Some(index + 1),
            Fault::Byte(index) if spec.barcode_bad_data == BadData::FeedsThenText => {
                machine.advance(self.height);
                Some(index + 1)
            }
            _ => None,
        }
    }

    fn place(&self, symbology: Symbology, encoded: Encoded, ink: Ink, machine: &mut Machine) {
        let Machine { press, journal, .. } = machine;
        let Encoded { drawing, flaw } = encoded;
        let too_wide = if press.in_page_mode() {
            TooWide::Dropped
        } else {
            machine.spec.barcode_too_wide
        };
        let outcome = match too_wide {
            TooWide::Feeds => "the printer only fed the paper",
            TooWide::Dropped => "it was not printed",
            TooWide::Clipped => "it was clipped",
        };
        let position = press.position();
        press.set_position(position + self.offset);
        let fits = press.symbol_fits(&drawing, symbology, outcome, journal);
        if fits || too_wide == TooWide::Clipped {
            if let Some(flaw) = flaw {
                journal.report_flaw(symbology, &flaw);
            }
            press.place_symbol(&drawing, ink, journal);
        } else if too_wide == TooWide::Feeds {
            press.clear_line();
            machine.advance(drawing.height());
        } else {
            press.set_position(position);
        }
    }

    fn encode(
        &self,
        symbology: Symbology,
        data: &[u8],
        counted: bool,
        symbols: &Symbols,
        machine: &mut Machine,
    ) -> Result<Encoded, Refusal> {
        let spec = &machine.spec;
        if let Some(refusal) = stray_byte(symbology, data, counted, spec) {
            return Err(refusal);
        }
        let databar = |kind: databar::Kind| self.draw_databar(kind, data, spec);
        let drawing = match symbology {
            Symbology::DataBar => databar(databar::Kind::Omnidirectional)?,
            Symbology::DataBarTruncated => databar(databar::Kind::Truncated)?,
            Symbology::DataBarLimited => databar(databar::Kind::Limited)?,
            Symbology::DataBarExpanded => databar(databar::Kind::Expanded)?,
            Symbology::PresetPdf417 => self.pdf417.draw(data, machine.press.room())?,
            Symbology::PresetGs1 => self.gs1.draw(data, self.hri(Vec::new(), spec))?,
            Symbology::QrWithHeader => symbols.draw_qr_with_header(data, &mut machine.journal)?,
            Symbology::MaxiCode => presets::draw_postal_maxicode(data, &mut machine.journal)?,
            _ => return self.draw_bars(symbology, data, counted, spec),
        };
        Ok(Encoded {
            drawing,
            flaw: None,
        })
    }

    fn draw_bars(
        &self,
        symbology: Symbology,
        data: &[u8],
        counted: bool,
        spec: &Spec,
    ) -> Result<Encoded, Refusal> {
        let Some((kind, bars)) = encode_bars(symbology, data, counted, spec) else {
            return Err(refusal(
                Fault::Content,
                "it came without a version and a level",
                "send them before the data",
            ));
        };
        let bars = bars?;
        let wide = spec.wide_bars[self.narrow - 1];
        let shape = Shape::of_bars(&bars, self.narrow, wide, self.height);
        let text = readable(&bars.hri, symbology, spec);
        let hri = self.hri(vec![text], spec);
        Ok(Encoded {
            drawing: Drawing::of_bars(kind, bars.data, shape, self.narrow, hri),
            flaw: bars.flaw,
        })
    }

    fn draw_databar(
        &self,
        kind: databar::Kind,
        data: &[u8],
        spec: &Spec,
    ) -> Result<Drawing, Refusal> {
        let stack = databar::encode(kind, data)?;
        let shape = Shape::of_stack(&stack, self.narrow, |row| {
            self.height.max(row.height * self.narrow)
        });
        let hri = self.hri(vec![stack.hri], spec);
        Ok(Drawing::of_stack(
            databar_name(kind),
            stack.data,
            shape,
            hri,
        ))
    }

    /// Lines of text where `GS H` and `GS f` want them.
    fn hri(&self, lines: Vec<String>, spec: &Spec) -> Hri {
        Hri {
            lines,
            font: Some(font_at(&spec.fonts, self.hri_font)),
            above: self.hri_above,
            below: self.hri_below,
            spread: spec.spreads_hri,
        }
    }
}
