//! `GS k`: one-dimensional barcodes, and what each printer does with data that they cannot hold.

use tallyroll_escpos::{Barcode, Symbology};
use tallyroll_symbols::ean::CheckDigit;
use tallyroll_symbols::{
    Bars, Fault, Flaw, HRI_FUNCTION, Refusal, codabar, code39, code93, code128, databar, ean, itf,
};

use super::Engine;
use super::modes::font_at;
use super::presets::Presets;
use super::symbol_drawing::{Drawing, Hri, Shape};
use crate::model::spec::{BadData, Code93Data, HriControls, Leftover, Spec, TooWide};

/// The blank modules that bars need on each side.
const QUIET_MODULES: usize = 7;

pub(super) struct BarcodeModes {
    height: usize,
    narrow: usize,
    hri_above: bool,
    hri_below: bool,
    hri_font: usize,
    pub offset: usize,
    pub presets: Presets,
}

impl BarcodeModes {
    pub fn new(spec: &Spec) -> BarcodeModes {
        let (height, narrow) = (spec.bar_height, spec.bar_width);
        BarcodeModes {
            height,
            narrow,
            hri_above: false,
            hri_below: false,
            hri_font: 0,
            offset: 0,
            presets: Presets::default(),
        }
    }
}

impl Engine {
    /// Returns how many of the bytes after `GS k` it used, if the printer takes the rest as ordinary data.
    pub(super) fn barcode_command(&mut self, command: Barcode<'_>) -> Option<usize> {
        let modes = &mut self.modes.barcode;
        match command {
            Barcode::Height(dots) => {
                self.modes.barcode.height =
                    self.clamp("bar height", dots.into(), self.spec.tallest_bars)
            }
            Barcode::ModuleWidth(dots) => modes.narrow = dots.into(),
            Barcode::HriPosition { above, below } => {
                (modes.hri_above, modes.hri_below) = (above, below)
            }
            Barcode::HriFont(font) => modes.hri_font = font.into(),
            Barcode::Offset(dots) => modes.offset = dots.into(),
            Barcode::Print {
                symbology,
                data,
                data_offset,
                counted,
            } => {
                if self.can_place_block() {
                    return self
                        .print_barcode(symbology, data, counted)
                        .map(|used| data_offset + used);
                }
            }
            Barcode::Versioned {
                family,
                version,
                level,
                data,
            } => self.print_versioned(family, version, level, None, data),
            Barcode::Endless { symbology, most } => diagnose!(
                self,
                BarcodeInvalid,
                ("the {symbology} symbol was not printed: no NUL ended its data within {most} bytes"),
                ("end the data with NUL")
            ),
            Barcode::QrOptions { module, model } => self.set_qr_options(module, model),
            Barcode::Pdf417Shape {
                aspect,
                most_rows,
                most_columns,
                module,
                row_height,
            } => {
                modes.presets.set_pdf417_shape(
                    aspect,
                    [most_rows, most_columns],
                    [module, row_height],
                );
            }
            Barcode::Pdf417Level(level) => modes.presets.set_pdf417_level(level),
            Barcode::Gs1Options {
                kind,
                module,
                heights,
                segments,
                hri,
                identifiers,
            } => {
                modes.presets.gs1 = super::presets::Gs1 {
                    kind,
                    module,
                    heights,
                    segments,
                    hri,
                    identifiers,
                };
            }
        }
        None
    }

    /// Returns how much of the data was used, if the rest is ordinary data.
    fn print_barcode(&mut self, symbology: Symbology, data: &[u8], counted: bool) -> Option<usize> {
        if !self.may_encode(data) {
            return None;
        }
        let refusal = match self.draw_barcode(symbology, data, counted) {
            Ok((drawing, flaw)) => {
                self.place_barcode(symbology, &drawing, flaw);
                return None;
            }
            Err(refusal) => refusal,
        };
        self.report_refusal(symbology, &refusal);
        match refusal.fault {
            Fault::Length if counted && self.spec.barcode_bad_count == Leftover::Text => Some(0),
            Fault::Byte(index) if symbology == Symbology::Code128 => {
                (self.spec.code128_bad_data == Leftover::Text).then_some(index)
            }
            Fault::Byte(index) if self.page.is_some() => Some(index + 1),
            Fault::Byte(index) if self.spec.barcode_bad_data == BadData::FeedsThenText => {
                self.advance(self.modes.barcode.height);
                Some(index + 1)
            }
            _ => None,
        }
    }

    fn place_barcode(&mut self, symbology: Symbology, drawing: &Drawing, flaw: Option<Flaw>) {
        let before = self.line.x;
        self.line.x += self.modes.barcode.offset;
        let too_wide = if self.page.is_some() {
            TooWide::Dropped
        } else {
            self.spec.barcode_too_wide
        };
        let outcome = [
            "the printer only fed the paper",
            "it was not printed",
            "it was clipped",
        ][too_wide as usize];
        if self.check_width(symbology, drawing, outcome) || too_wide == TooWide::Clipped {
            match flaw {
                Some(Flaw {
                    unreadable: true,
                    reason,
                    hint,
                }) => {
                    diagnose!(
                        self,
                        BarcodeUnreadable,
                        ("the {symbology} symbol cannot scan: {reason}"),
                        ("{hint}")
                    );
                }
                Some(Flaw { reason, hint, .. }) => {
                    diagnose!(self, BarcodeSuspect, ("{reason}"), ("{hint}"))
                }
                None => {}
            }
            return self.print_drawing(drawing);
        }
        self.line.x = before;
        if too_wide == TooWide::Feeds {
            self.line.clear();
            self.advance(drawing.height());
        }
    }

    fn draw_barcode(
        &mut self,
        symbology: Symbology,
        data: &[u8],
        counted: bool,
    ) -> Result<(Drawing, Option<Flaw>), Refusal> {
        let spec = &self.spec.clone();
        let check = if spec.adds_check_digit {
            CheckDigit::AddIfAbsent
        } else {
            CheckDigit::Required
        };
        let databar = |kind| self.draw_databar(kind, data).map(|drawing| (drawing, None));
        let (kind, bars) = match symbology {
            Symbology::UpcA => ("upca", ean::upc_a(data, check)),
            Symbology::UpcE => ("upce", upc_e(data, check, spec)),
            Symbology::Ean13 => ("ean13", ean::ean13(data, check)),
            Symbology::Ean8 => ("ean8", ean::ean8(data, check)),
            Symbology::Code39 => (
                "code39",
                lacking(data, if spec.code39_takes_stars { b"" } else { b"*" })
                    .and_then(code39::encode),
            ),
            Symbology::Itf => ("itf", itf(data, !counted || spec.drops_odd_itf_digit)),
            Symbology::Codabar => {
                let data = lacking(
                    data,
                    if spec.codabar_takes_lower_case {
                        b""
                    } else {
                        b"abcd"
                    },
                );
                (
                    "codabar",
                    data.and_then(|data| codabar::encode(data, spec.codabar_stop_aliases)),
                )
            }
            Symbology::Code93 => ("code93", code93::encode(data, code93_form(spec.code93))),
            Symbology::Code128 => ("code128", code128::explicit(data)),
            Symbology::Code128Auto => ("code128", code128::automatic(data)),
            Symbology::Gs1_128 => ("gs1-128", code128::gs1(data)),
            Symbology::DataBar => return databar(databar::Kind::Omnidirectional),
            Symbology::DataBarTruncated => return databar(databar::Kind::Truncated),
            Symbology::DataBarLimited => return databar(databar::Kind::Limited),
            Symbology::DataBarExpanded => return databar(databar::Kind::Expanded),
            Symbology::PresetPdf417 => return Ok((self.draw_preset_pdf417(data)?, None)),
            Symbology::QrWithHeader => return Ok((self.draw_qr_with_header(data)?, None)),
            Symbology::MaxiCode => return Ok((self.draw_postal_maxicode(data)?, None)),
            Symbology::PresetGs1 => return Ok((self.draw_preset_gs1(data)?, None)),
            Symbology::VersionedQr
            | Symbology::VersionedDataMatrix
            | Symbology::VersionedPdf417 => {
                return Err(refusal(
                    Fault::Content,
                    "it came without a version and a level",
                    "send them before the data",
                ));
            }
        };
        let (bars, modes) = (bars?, &self.modes.barcode);
        let shape = Shape::of_bars(
            &bars,
            modes.narrow,
            spec.wide_bars[modes.narrow - 1],
            modes.height,
        );
        let hri = self.barcode_hri(vec![readable(&bars.hri, symbology, spec.hri_controls)]);
        let quiet = (QUIET_MODULES * modes.narrow, 0);
        Ok((
            Drawing {
                kind,
                data: bars.data,
                shape,
                quiet,
                hri,
                stands_on_baseline: true,
            },
            bars.flaw,
        ))
    }

    fn draw_databar(&self, kind: databar::Kind, data: &[u8]) -> Result<Drawing, Refusal> {
        let (stack, modes) = (databar::encode(kind, data)?, &self.modes.barcode);
        let shape = Shape::of_stack(&stack, modes.narrow, |row| {
            modes.height.max(row.height * modes.narrow)
        });
        let hri = self.barcode_hri(vec![stack.hri]);
        Ok(Drawing {
            kind: databar_name(kind),
            data: stack.data,
            shape,
            quiet: (0, 0),
            hri,
            stands_on_baseline: true,
        })
    }

    /// Lines of text where `GS H` and `GS f` want them.
    pub(super) fn barcode_hri(&self, lines: Vec<String>) -> Hri {
        let modes = &self.modes.barcode;
        Hri {
            lines,
            font: Some(font_at(&self.spec.fonts, modes.hri_font)),
            above: modes.hri_above,
            below: modes.hri_below,
        }
    }
}

pub(super) fn databar_name(kind: databar::Kind) -> &'static str {
    match kind {
        databar::Kind::Omnidirectional => "databar",
        databar::Kind::Truncated => "databar-truncated",
        databar::Kind::Stacked => "databar-stacked",
        databar::Kind::StackedOmnidirectional => "databar-stacked-omni",
        databar::Kind::Limited => "databar-limited",
        databar::Kind::Expanded => "databar-expanded",
        databar::Kind::ExpandedStacked { .. } => "databar-expanded-stacked",
    }
}

pub(super) fn refusal(fault: Fault, reason: impl Into<String>, hint: impl Into<String>) -> Refusal {
    Refusal {
        fault,
        reason: reason.into(),
        hint: hint.into(),
    }
}

/// The data, if it has none of the characters that only this printer refuses.
fn lacking<'a>(data: &'a [u8], refused: &[u8]) -> Result<&'a [u8], Refusal> {
    let Some(index) = data.iter().position(|byte| refused.contains(byte)) else {
        return Ok(data);
    };
    let hint = if data[index] == b'*' {
        "leave it out: the printer adds it"
    } else {
        "send it as a capital"
    };
    Err(refusal(
        Fault::Byte(index),
        format!(
            "this printer does not take '{}' in it",
            char::from(data[index])
        ),
        hint,
    ))
}

fn upc_e(data: &[u8], check: CheckDigit, spec: &Spec) -> Result<Bars, Refusal> {
    if !u8::try_from(data.len()).is_ok_and(|length| spec.upc_e_lengths.contains(length)) {
        let reason = format!(
            "{} does not take {} digits for UPC-E",
            spec.name,
            data.len()
        );
        return Err(refusal(
            Fault::Length,
            reason,
            format!("send {} digits", spec.upc_e_lengths),
        ));
    }
    ean::upc_e(data, check)
}

fn itf(data: &[u8], drops_odd_digit: bool) -> Result<Bars, Refusal> {
    if data.len().is_multiple_of(2) || !drops_odd_digit {
        return itf::encode(data);
    }
    let bars = itf::encode(&data[..data.len() - 1])?;
    let reason = format!(
        "ITF holds pairs of digits, so the last of {} was dropped and it scans as {}",
        data.len(),
        bars.data
    );
    Ok(Bars {
        flaw: Some(Flaw {
            unreadable: false,
            reason,
            hint: "put a 0 in front".to_owned(),
        }),
        ..bars
    })
}

fn code93_form(data: Code93Data) -> code93::Form {
    match data {
        Code93Data::FullAscii => code93::Form::FullAscii,
        Code93Data::Basic => code93::Form::Basic,
        Code93Data::WithChecks => code93::Form::BasicWithChecks,
    }
}

/// The text under the bars, with control and function characters as the printer shows them.
pub(super) fn readable(hri: &str, symbology: Symbology, controls: HriControls) -> String {
    let mut text = String::new();
    for character in hri.chars() {
        match (character, controls) {
            _ if !character.is_control() && character != HRI_FUNCTION => text.push(character),
            // Code 93 shows the shift character and the letter that stand for a control code.
            ('\0'..='\x7F', _) if symbology == Symbology::Code93 => {
                text.extend(['■', shifted_letter(character as u8)])
            }
            (_, HriControls::Space) => text.push(' '),
            (_, HriControls::Box) => text.push('□'),
            (_, HriControls::Omitted) => {}
        }
    }
    text
}

fn shifted_letter(control: u8) -> char {
    match control {
        0 => 'U',
        1..=26 => char::from(b'@' + control),
        27..=31 => char::from(b'A' + control - 27),
        _ => 'T',
    }
}
