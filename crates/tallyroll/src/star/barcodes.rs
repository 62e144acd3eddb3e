//! `ESC b`: one-dimensional barcodes, which stand on the line as characters do.

use tallyroll_paper::Ink;
use tallyroll_star::{Barcode, Symbology};
use tallyroll_symbols::ean::{self, CheckDigit};
use tallyroll_symbols::{
    Bars, Fault, Flaw, HRI_FUNCTION, Refusal, codabar, code39, code93, code128, databar, itf,
};

use crate::journal::cost;
use crate::machine::Machine;
use crate::model::spec::Spec;
use crate::press::{Drawing, Hri, Shape, databar_name};

/// A barcode that can be printed, and anything that is odd about it.
struct Encoded {
    drawing: Drawing,
    flaw: Option<Flaw>,
}

pub(super) fn print(barcode: &Barcode<'_>, machine: &mut Machine) {
    let Machine {
        press,
        journal,
        spec,
        ..
    } = machine;
    if !journal.spend(cost::of_encoding(barcode.data)) {
        return;
    }
    let title = barcode.symbology.title();
    let Encoded { drawing, flaw } = match encode(barcode, spec) {
        Ok(encoded) => encoded,
        Err(refusal) => return journal.refuse_symbol(title, &refusal),
    };
    if !press.symbol_fits(&drawing, title, "it was not printed", journal) {
        return;
    }
    if let Some(flaw) = flaw {
        journal.report_flaw(title, &flaw);
    }
    if press.in_page_mode() || (barcode.feeds && press.line_is_empty()) {
        return press.place_symbol(&drawing, Ink::Black, journal);
    }
    press.add_symbol(&drawing, Ink::Black, journal);
    if barcode.feeds {
        press.print_and_feed(0, journal);
    }
}

fn encode(barcode: &Barcode<'_>, spec: &Spec) -> Result<Encoded, Refusal> {
    let data = barcode.data;
    let databar = |kind| draw_databar(kind, barcode, spec);
    let (kind, bars) = match barcode.symbology {
        Symbology::UpcE => ("upce", with_own_check_digit(data, 11, ean::upc_e)?),
        Symbology::UpcA => ("upca", with_own_check_digit(data, 11, ean::upc_a)?),
        Symbology::Ean8 => ("ean8", with_own_check_digit(data, 7, ean::ean8)?),
        Symbology::Ean13 => ("ean13", with_own_check_digit(data, 12, ean::ean13)?),
        Symbology::Code39 if data.contains(&b'*') => {
            let hint = "leave it out: the printer adds the asterisks";
            return Err(Refusal::new(Fault::Content, "its data has a '*'", hint));
        }
        Symbology::Code39 => ("code39", code39::encode(data)?),
        Symbology::Itf => {
            let leading_zero = &b"0"[..data.len() % 2];
            ("itf", itf::encode(&[leading_zero, data].concat())?)
        }
        Symbology::Code128 => ("code128", super::code128::encode(data)?),
        Symbology::Code93 => ("code93", code93::encode(data, code93::Form::FullAscii)?),
        Symbology::Codabar => ("codabar", codabar::encode(data, false)?),
        Symbology::Gs1_128 => ("gs1-128", code128::gs1(data)?),
        Symbology::DataBar => return databar(databar::Kind::Omnidirectional),
        Symbology::DataBarTruncated => return databar(databar::Kind::Truncated),
        Symbology::DataBarLimited => return databar(databar::Kind::Limited),
        Symbology::DataBarExpanded => return databar(databar::Kind::Expanded),
    };
    let narrow = barcode.widths.narrow.into();
    let shape = Shape::of_bars(
        &bars,
        narrow,
        barcode.widths.wide.into(),
        barcode.height.into(),
    );
    let hri = hri(&bars.hri, barcode, spec);
    Ok(Encoded {
        drawing: Drawing::of_bars(kind, bars.data, shape, narrow, hri),
        flaw: bars.flaw,
    })
}

/// Encodes an EAN or UPC number of so many `digits`. A check digit after them is replaced.
fn with_own_check_digit(
    data: &[u8],
    digits: usize,
    encode: fn(&[u8], CheckDigit) -> Result<Bars, Refusal>,
) -> Result<Bars, Refusal> {
    if !(digits..=digits + 1).contains(&data.len()) {
        let reason = format!("it has {} characters", data.len());
        let hint = format!(
            "send {digits} digits, or {} with the check digit",
            digits + 1
        );
        return Err(Refusal::new(Fault::Length, reason, hint));
    }
    let as_sent = encode(data, CheckDigit::AddIfAbsent)?;
    if as_sent.flaw.is_none() {
        return Ok(as_sent);
    }
    let mut bars = encode(&data[..digits], CheckDigit::AddIfAbsent)?;
    bars.flaw = Some(Flaw {
        unreadable: false,
        reason: format!(
            "the printer replaced a wrong check digit, so the barcode scans as {}",
            bars.data
        ),
        hint: "check the number, or leave the check digit out".to_owned(),
    });
    Ok(bars)
}

fn draw_databar(
    kind: databar::Kind,
    barcode: &Barcode<'_>,
    spec: &Spec,
) -> Result<Encoded, Refusal> {
    let stack = databar::encode(kind, barcode.data)?;
    let module = usize::from(barcode.widths.narrow);
    let height = usize::from(barcode.height);
    let shape = Shape::of_stack(&stack, module, |row| height.max(row.height * module));
    let hri = hri(&stack.hri, barcode, spec);
    Ok(Encoded {
        drawing: Drawing::of_stack(databar_name(kind), stack.data, shape, hri),
        flaw: None,
    })
}

/// The text under the bars, in font A. Control and function characters are spaces in it.
fn hri(text: &str, barcode: &Barcode<'_>, spec: &Spec) -> Hri {
    let is_hidden = |character: char| character.is_control() || character == HRI_FUNCTION;
    Hri {
        lines: vec![text.replace(is_hidden, " ")],
        font: Some(spec.fonts[0]),
        above: false,
        below: barcode.with_text,
        spread: false,
    }
}
