//! Commands that a printer lacks, and what it has in their place.

use std::fmt;

use tallyroll_escpos::{
    Command, CommandUse, Device, ESC, Family, Fault, GS, Parsed, Prefix, Symbol, Symbology,
    mnemonic_of,
};

use super::ruler::Ruler;
use crate::Code;
use crate::journal::Loss;
use crate::machine::Machine;
use crate::model::names::listed;
use crate::model::spec::Spec;

/// The meanings that print a picture, the most widely used first.
const PICTURE_MEANINGS: [&str; 4] = [
    "raster-image",
    "graphics",
    "image-stripe",
    "magnified-stripe",
];
const FEED_MEANINGS: [&str; 3] = ["feed", "feed-lines", "line-feed"];

/// What a job wanted of a command.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Picture,
    Barcode,
    /// A two-dimensional symbol, such as a QR code.
    Symbol,
    Cut,
    Feed,
    Other,
}

/// The hint for a lacking command. It is worked out only if the diagnostic is kept.
struct Alternative<'a> {
    purpose: Purpose,
    spec: &'a Spec,
}

/// Reports a command that the printer lacks.
pub(super) fn report(parsed: &Parsed<'_>, ruler: Ruler, machine: &mut Machine) {
    let Machine { spec, journal, .. } = machine;
    let hint = Alternative {
        purpose: Purpose::of(parsed, spec),
        spec,
    };
    if let Command::Fault(Fault::Lacking(mnemonic)) = parsed.command {
        let is_graphic = matches!(
            hint.purpose,
            Purpose::Picture | Purpose::Barcode | Purpose::Symbol
        );
        let has_other_barcodes = hint.purpose == Purpose::Barcode && !spec.barcodes.is_empty();
        let what = if has_other_barcodes {
            "this kind of "
        } else {
            ""
        };
        return journal.diagnose_as(
            loss(is_graphic).severity(),
            Code::UnsupportedCommand,
            format_args!(
                "{} lacks {what}{mnemonic}, so it dropped the first two bytes and printed the \
                 rest as text",
                spec.name
            ),
            hint,
        );
    }
    let command = &parsed.command;
    let loss = loss(command.prints_graphic());
    match hint.purpose {
        Purpose::Other => journal.unsupported(command, loss),
        _ => journal.unsupported_with_hint(command, loss, hint),
    }
    if spec.skipped_full_cut_feeds {
        feed_for_full_cut(command, ruler, machine);
    }
}

/// Reports a command that would have begun multibyte text on a unit that has no such font.
pub(super) fn report_no_multibyte(machine: &mut Machine) {
    let command = machine.journal.command();
    machine.journal.diagnose(
        Code::UnsupportedCommand,
        format_args!(
            "{command} did nothing: {} has no Chinese, Japanese or Korean font, so such text \
             prints from the code page",
            machine.spec.name
        ),
        "send that text as a picture; if your unit was sold with such a font, name its encoding \
         with --multibyte",
    );
}

fn loss(is_graphic: bool) -> Loss {
    if is_graphic {
        Loss::Graphic
    } else {
        Loss::Setting
    }
}

fn feed_for_full_cut(command: &Command<'_>, ruler: Ruler, machine: &mut Machine) {
    if let Command::Device(Device::Cut(cut)) = command
        && let Some(units) = cut.feed
        && !cut.partial
        && !machine.press.is_mid_line()
        && !machine.press.in_page_mode()
    {
        machine.advance(ruler.down(units).min(machine.spec.longest_feed));
    }
}

impl Purpose {
    fn of(parsed: &Parsed<'_>, spec: &Spec) -> Purpose {
        match parsed.command {
            Command::Fault(Fault::Lacking(mnemonic)) => {
                Prefix::parse(mnemonic).map_or(Purpose::Other, |name| Purpose::of_name(&name))
            }
            // The printer has the symbol, and lacks only one of its settings.
            Command::Symbol(Symbol::Set(family, _) | Symbol::ReportSize(family))
                if symbol_families(spec).contains(&family) =>
            {
                Purpose::Other
            }
            _ => Purpose::of_name(&parsed.bytes[..parsed.name_length]),
        }
    }

    fn of_name(name: &[u8]) -> Purpose {
        match name {
            [ESC, b'*'] | [GS, b'(' | b'8', b'L'] | [GS, b'v' | b'Q', b'0'] => Purpose::Picture,
            [GS, b'*' | b'/' | b'D'] => Purpose::Picture,
            [GS, b'k'] => Purpose::Barcode,
            [GS, b'(', b'k'] => Purpose::Symbol,
            [GS, b'V'] | [GS, b'(', b'V'] | [ESC, b'i' | b'm'] => Purpose::Cut,
            [ESC, b'J' | b'd'] => Purpose::Feed,
            _ => Purpose::Other,
        }
    }
}

impl Alternative<'_> {
    /// What the printer has for the purpose, if it has anything.
    fn advice(&self) -> Option<String> {
        let spec = self.spec;
        match self.purpose {
            Purpose::Picture => {
                let command = command_for(&PICTURE_MEANINGS, spec)?;
                Some(format!("send the picture with {command}"))
            }
            Purpose::Barcode => use_or_draw(barcode_commands(spec), "barcodes", spec),
            Purpose::Symbol => use_or_draw(symbol_commands(spec), "2D symbols", spec),
            Purpose::Feed => Some(format!("feed with {}", command_for(&FEED_MEANINGS, spec)?)),
            Purpose::Cut => match command_for(&["cut"], spec) {
                Some(command) => Some(format!("cut with {command}")),
                None => Some(format!(
                    "it has no cutter; feed a few lines with {}, and tear the paper off",
                    command_for(&["feed-lines", "line-feed"], spec)?
                )),
            },
            Purpose::Other => None,
        }
    }
}

impl fmt::Display for Alternative<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.advice() {
            Some(advice) => f.write_str(&advice),
            None => write!(
                f,
                "leave it out, or use a command that `tallyroll printers {}` lists",
                self.spec.name
            ),
        }
    }
}

/// Offers the printer's own `commands` for some `kinds` of symbol, and a picture of the symbol.
fn use_or_draw(commands: Vec<String>, kinds: &str, spec: &Spec) -> Option<String> {
    let picture = command_for(&PICTURE_MEANINGS, spec)?;
    let draw = format!("draw the symbol yourself, and send it as a picture with {picture}");
    if commands.is_empty() {
        return Some(format!("it has no {kinds}; {draw}"));
    }
    Some(format!("it has {}; or {draw}", commands.join(", and ")))
}

/// The printer's command with the first of `meanings` that it has.
fn command_for(meanings: &[&str], spec: &Spec) -> Option<String> {
    meanings.iter().find_map(|&wanted| {
        let (prefix, _) = spec.commands.iter().find(
            |(_, usage)| matches!(usage, CommandUse::Obeyed(meaning) if meaning.name == wanted),
        )?;
        Some(mnemonic_of(prefix))
    })
}

/// The families that the printer's `GS ( k` has. There are none if it lacks that command.
fn symbol_families(spec: &Spec) -> &[Family] {
    const SYMBOL: Prefix = Prefix::parse("GS ( k").unwrap();
    match spec.commands.get(&SYMBOL) {
        Some(CommandUse::Obeyed(_)) => &spec.symbols,
        _ => &[],
    }
}

fn barcode_commands(spec: &Spec) -> Vec<String> {
    let Some(command) = command_for(&["barcode"], spec) else {
        return Vec::new();
    };
    let has = |symbology: &Symbology| spec.barcodes.values().any(|own| own == symbology);
    let names = names_of(Symbology::NAMES, has);
    Vec::from_iter(names.map(|names| format!("{command} for {names}")))
}

fn symbol_commands(spec: &Spec) -> Vec<String> {
    let families = symbol_families(spec);
    let names = names_of(Family::NAMES, |family| families.contains(family));
    let mut commands = Vec::from_iter(names.map(|names| format!("GS ( k for {names}")));
    let is_qr = |symbology| matches!(symbology, Symbology::VersionedQr | Symbology::QrWithHeader);
    if !families.contains(&Family::Qr)
        && let Some(command) = command_for(&["barcode"], spec)
        && let Some((number, _)) = spec.barcodes.iter().rfind(|(_, own)| is_qr(**own))
    {
        commands.push(format!("{command} {number} for qr"));
    }
    commands
}

/// The names of the items that a printer `has`, or `None` if it has none.
fn names_of<T>(all: &[(&str, T)], has: impl Fn(&T) -> bool) -> Option<String> {
    let own = all.iter().filter(|(_, item)| has(item));
    let names = listed(own.map(|(name, _)| *name));
    (!names.is_empty()).then_some(names)
}
