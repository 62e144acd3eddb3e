//! The data that each printer takes for each barcode, and the text that it prints under the bars.

use tallyroll_escpos::{Symbology, mnemonic_of};
use tallyroll_symbols::ean::CheckDigit;
use tallyroll_symbols::{
    Bars, Fault, Flaw, HRI_FUNCTION, Refusal, codabar, code39, code93, code128, ean, itf,
};

use super::symbol_data::refusal;
use crate::Model;
use crate::model::spec::{Code93Data, HriControls, Spec};

/// The symbology's name in reports, and its bars. `None` for a symbology that is not one row of
/// bars. `counted` says that the length came before the data.
pub(super) fn encode_bars(
    symbology: Symbology,
    data: &[u8],
    counted: bool,
    spec: &Spec,
) -> Option<(&'static str, Result<Bars, Refusal>)> {
    let check = if spec.adds_check_digit {
        CheckDigit::AddIfAbsent
    } else {
        CheckDigit::Required
    };
    Some(match symbology {
        Symbology::UpcA => ("upca", ean::upc_a(data, check)),
        Symbology::UpcE => ("upce", encode_upc_e(data, check, spec)),
        Symbology::Ean13 => ("ean13", ean::ean13(data, check)),
        Symbology::Ean8 => ("ean8", ean::ean8(data, check)),
        Symbology::Code39 => ("code39", encode_code39(data, spec)),
        Symbology::Itf => (
            "itf",
            encode_itf(data, !counted || spec.drops_odd_itf_digit),
        ),
        Symbology::Codabar => ("codabar", encode_codabar(data, spec)),
        Symbology::Code93 => ("code93", encode_code93(data, spec)),
        Symbology::Code128 => ("code128", code128::explicit(data)),
        Symbology::Code128Auto => ("code128", code128::automatic(data)),
        Symbology::Gs1_128 => ("gs1-128", code128::gs1(data)),
        _ => return None,
    })
}

/// Why a count ended the command.
pub(super) fn bad_count(symbology: Symbology, count: u8, model: &Model) -> Refusal {
    let counts = model.dialect.framing().counts_of(symbology);
    let allowed = match counts {
        Some(counts) if symbology != Symbology::Itf => counts.to_string(),
        _ => "an even number of".to_owned(),
    };
    let reason = format!("{symbology} takes {allowed} digits, not {count}");
    let hint = if count.is_ascii_digit() {
        let digit = char::from(count);
        format!("send a count before the data: its first digit, '{digit}', was taken as the count")
    } else if symbology == Symbology::Itf {
        "put a 0 in front".to_owned()
    } else {
        format!("send {allowed} digits, and their number as the count")
    };
    refusal(Fault::Length, reason, hint)
}

/// The refusal of the first byte that the symbology cannot hold, if there is one.
pub(super) fn stray_byte(
    symbology: Symbology,
    data: &[u8],
    counted: bool,
    spec: &Spec,
) -> Option<Refusal> {
    let index = symbology.first_stray(data)?;
    // This printer may have refused an earlier byte that other printers take.
    if let Some((_, Err(earlier))) = encode_bars(symbology, &data[..index], counted, spec)
        && matches!(earlier.fault, Fault::Byte(_))
    {
        return Some(earlier);
    }
    let byte = data[index];
    let position = index + 1;
    if byte < b' ' && !counted {
        let control = mnemonic_of(&[byte]);
        let reason = format!("no NUL ended its data, so the printer read on to {control}");
        let hint = "end the data with NUL (00)";
        return Some(refusal(Fault::Byte(index), reason, hint));
    }
    let shown = if byte == b' ' || byte.is_ascii_graphic() {
        format!("'{}'", char::from(byte))
    } else {
        format!("0x{byte:02X}")
    };
    let reason = format!("{symbology} cannot hold {shown} (byte {position} of the data)");
    let hint = match symbology {
        _ if byte < b' ' => {
            "check that a count comes before the data, and that it is the number of \
                             data bytes"
        }
        Symbology::Code39 => "send only capitals, digits, space and - . $ / + %",
        Symbology::Codabar => "send only digits and - $ : / . + between the start and stop letters",
        Symbology::Code93 | Symbology::Gs1_128 | Symbology::DataBarExpanded => {
            "send only ASCII characters"
        }
        _ => "send only the digits 0-9",
    };
    Some(refusal(Fault::Byte(index), reason, hint))
}

fn encode_upc_e(data: &[u8], check: CheckDigit, spec: &Spec) -> Result<Bars, Refusal> {
    let lengths = spec.upc_e_lengths;
    if !u8::try_from(data.len()).is_ok_and(|length| lengths.contains(length)) {
        let reason = format!(
            "{} does not take {} digits for UPC-E",
            spec.name,
            data.len()
        );
        let hint = format!("send {lengths} digits");
        return Err(refusal(Fault::Length, reason, hint));
    }
    // Six digits have no number system before them.
    if spec.upc_e_starts_with_zero && data.len() > 6 && data[0] != b'0' {
        let reason = format!("{} takes only UPC-E that starts with 0", spec.name);
        let hint = "start the number with 0, or print it as UPC-A";
        return Err(refusal(Fault::Byte(0), reason, hint));
    }
    ean::upc_e(data, check)
}

fn encode_code39(data: &[u8], spec: &Spec) -> Result<Bars, Refusal> {
    if !spec.code39_takes_stars {
        refuse_any(data, b"*", "leave it out: the printer adds it")?;
    }
    code39::encode(data)
}

fn encode_codabar(data: &[u8], spec: &Spec) -> Result<Bars, Refusal> {
    if !spec.codabar_takes_lower_case {
        refuse_any(data, b"abcd", "send it as a capital")?;
    }
    let bars = codabar::encode(data, spec.codabar_stop_aliases)?;
    if data.len() > spec.longest_codabar {
        let reason = format!("{} does not take {} characters", spec.name, data.len());
        let hint = format!("send at most {}", spec.longest_codabar);
        return Err(refusal(Fault::Content, reason, hint));
    }
    Ok(bars)
}

/// Refuses characters that the symbology has and this printer does not take.
fn refuse_any(data: &[u8], refused: &[u8], hint: &str) -> Result<(), Refusal> {
    let Some(index) = data.iter().position(|byte| refused.contains(byte)) else {
        return Ok(());
    };
    let character = char::from(data[index]);
    let reason = format!("this printer does not take '{character}' in it");
    Err(refusal(Fault::Byte(index), reason, hint))
}

fn encode_itf(data: &[u8], drops_odd_digit: bool) -> Result<Bars, Refusal> {
    let count = data.len();
    if count.is_multiple_of(2) || !drops_odd_digit {
        return itf::encode(data);
    }
    let mut bars = itf::encode(&data[..count - 1])?;
    bars.flaw = Some(Flaw {
        unreadable: false,
        reason: format!(
            "ITF holds pairs of digits, so the last of {count} was dropped and it scans as {}",
            bars.data
        ),
        hint: "put a 0 in front".to_owned(),
    });
    Ok(bars)
}

fn encode_code93(data: &[u8], spec: &Spec) -> Result<Bars, Refusal> {
    let form = match spec.code93 {
        Code93Data::FullAscii => code93::Form::FullAscii,
        Code93Data::Basic => code93::Form::Basic,
        Code93Data::WithChecks => code93::Form::BasicWithChecks,
    };
    code93::encode(data, form)
}

/// The text under the bars, with control and function characters as the printer shows them.
pub(super) fn readable(hri: &str, symbology: Symbology, spec: &Spec) -> String {
    let mut text = String::new();
    for character in hri.chars() {
        if !character.is_control() && character != HRI_FUNCTION {
            text.push(character);
        } else if symbology == Symbology::Code93 && character.is_ascii() {
            text.extend(['■', shifted_letter(character as u8)]);
        } else {
            match spec.hri_controls {
                HriControls::Space => text.push(' '),
                HriControls::Box => text.push('□'),
                HriControls::Omitted => {}
            }
        }
    }
    if symbology == Symbology::Code93 && spec.code93_shows_ends {
        return format!("□{text}□");
    }
    text
}

/// The letter that follows Code 93's shift character to stand for a control code.
fn shifted_letter(control: u8) -> char {
    match control {
        0 => 'U',
        1..=26 => char::from(b'@' + control),
        27..=31 => char::from(b'A' + control - 27),
        _ => 'T',
    }
}
