//! Image stripes and blocks, and the logos and graphics in NV memory.

use std::sync::Arc;

use tallyroll_paper::{Bitmap, Canvas, Ink};
use tallyroll_star::{Columns, Image, Raster, unpack};

use super::pages::{self, STRIPE_DESCENT};
use crate::Code;
use crate::journal::cost;
use crate::machine::Machine;
use crate::press::{Block, Leading, Scale};
use crate::stored::{self, Key};

/// What each logo takes in memory beyond its dots.
const LOGO_HEADER_BYTES: usize = 4;

/// `leading` feeds a line that is waiting before an image that prints at once.
pub(super) fn execute(command: &Image<'_>, leading: Leading, machine: &mut Machine) {
    let most_width = machine.press.useful_width();
    match *command {
        Image::ColumnStripe { dots, scale } => {
            let Scale { across, down } = scale.into();
            let mut stripe =
                Bitmap::from_columns(dots.data, dots.column_bytes, most_width.div_ceil(across));
            if down > 1 {
                stripe = stripe.enlarged(across, down);
            }
            add_stripe(stripe, dots.width() * across, machine);
        }
        Image::RowStripe(Raster {
            row_bytes, data, ..
        }) => {
            add_stripe(
                Bitmap::from_rows(data, row_bytes, most_width),
                row_bytes * 8,
                machine,
            );
        }
        Image::Block(Raster {
            row_bytes, data, ..
        }) => print_block(data, row_bytes, leading, machine),
        Image::PackedBlock {
            row_bytes,
            rows,
            packed,
        } => {
            if let Some(data) = unpacked(packed, row_bytes * rows, machine) {
                print_block(&data, row_bytes, leading, machine);
            }
        }

        Image::DefineLogos(ref logos) => define_logos(logos, machine),
        Image::PrintLogo { .. } | Image::PrintAllLogos if machine.press.in_page_mode() => {
            machine.journal.ignored_in_page_mode();
        }
        Image::PrintLogo { number, scale } => print_logo(number, scale.into(), leading, machine),
        Image::PrintAllLogos => {
            let nv = machine.nv.clone();
            for logo in nv.contents().numbered.values() {
                print_stored(logo, Scale::NORMAL, leading, machine);
            }
        }

        Image::DefineGraphic { key, ref graphic } => {
            let Machine {
                nv, spec, journal, ..
            } = machine;
            let image = stored::dots_of(graphic, usize::MAX, journal);
            if stored::fits(&image, key, &nv.contents().keyed, "NV", spec, journal) {
                nv.edit().keyed.insert(key, Arc::new(image));
            }
        }
        Image::PrintGraphic { key, scale } => print_graphic(key, scale.into(), leading, machine),
        Image::EraseGraphic(key) => {
            machine.nv.edit().keyed.remove(&key);
        }
        Image::EraseGraphics => machine.nv.edit().keyed.clear(),
    }
}

fn add_stripe(dots: Bitmap, sent_width: usize, machine: &mut Machine) {
    pages::keep_inside(1, machine);
    let Machine { press, journal, .. } = machine;
    press.add_stripe(
        Canvas::of(dots, Ink::Black),
        sent_width,
        STRIPE_DESCENT,
        journal,
    );
}

fn print_block(data: &[u8], row_bytes: usize, leading: Leading, machine: &mut Machine) {
    let Machine { press, journal, .. } = machine;
    press.print_waiting_line(leading, journal);
    let dots = Canvas::of(
        Bitmap::from_rows(data, row_bytes, press.useful_width()),
        Ink::Black,
    );
    let mut block = Block::of_image(dots, row_bytes * 8, Scale::NORMAL, journal);
    block.turns_with_text = true;
    press.place_block(block, journal);
}

/// Exactly `length` bytes of an image, or `None` if the job has been stopped.
fn unpacked(packed: &[u8], length: usize, machine: &mut Machine) -> Option<Vec<u8>> {
    let journal = &mut machine.journal;
    if !journal.spend(length) {
        return None;
    }
    journal.approximated("the data of ESC GS X is taken to be packed as PackBits");
    let mut data = unpack(packed, length);
    if data.len() != length {
        let (fault, outcome) = if data.len() < length {
            ("fewer", "the rest is blank")
        } else {
            ("more", "the rest was dropped")
        };
        journal.diagnose(
            Code::OutOfRange,
            format_args!("the packed data has {fault} than the image's {length} bytes; {outcome}"),
            "make the width in bytes times the height equal to the unpacked length",
        );
    }
    data.resize(length, 0);
    Some(data)
}

/// Replaces all numbered logos with as many of `logos` as fit.
fn define_logos(logos: &[Columns<'_>], machine: &mut Machine) {
    let Machine {
        nv, spec, journal, ..
    } = machine;
    let numbered = &mut nv.edit().numbered;
    numbered.clear();
    let mut used = 0;
    for (number, logo) in (1..=u8::MAX).zip(logos) {
        used += logo.data.len() + LOGO_HEADER_BYTES;
        if used > spec.nv_image_bytes {
            return journal.diagnose(
                Code::OutOfRange,
                format_args!(
                    "logo {number} ({logo} dots) does not fit the memory of {}; it and those \
                     after it were not stored",
                    spec.name
                ),
                format_args!("store at most {} bytes in all", spec.nv_image_bytes),
            );
        }
        journal.spend(logo.data.len() * cost::RESHAPED);
        let dots = Bitmap::from_columns(logo.data, logo.column_bytes, usize::MAX);
        numbered.insert(number, Arc::new(Canvas::of(dots, Ink::Black)));
    }
}

fn print_logo(number: u8, scale: Scale, leading: Leading, machine: &mut Machine) {
    match machine.nv.contents().numbered.get(&number).cloned() {
        Some(logo) => print_stored(&logo, scale, leading, machine),
        None => machine.journal.diagnose(
            Code::UndefinedImage,
            format_args!("there is no logo {number} to print"),
            format_args!(
                "if the shop's printer holds a logo, supply it with --logo {number}=picture.png; \
                 or store it with ESC FS q"
            ),
        ),
    }
}

fn print_graphic(key: Key, scale: Scale, leading: Leading, machine: &mut Machine) {
    if let Some(graphic) = machine.nv.contents().keyed.get(&key).cloned() {
        return print_stored(&graphic, scale, leading, machine);
    }
    let name = stored::key_name(key);
    machine.journal.diagnose(
        Code::UndefinedImage,
        format_args!("there is no NV graphic {name} to print"),
        format_args!(
            "if the shop's printer holds a logo, supply it with --logo {name}=picture.png; or \
             store it with function 67 of ESC GS ( L"
        ),
    );
}

fn print_stored(image: &Canvas, scale: Scale, leading: Leading, machine: &mut Machine) {
    let Machine { press, journal, .. } = machine;
    if !journal.is_stopped() {
        press.print_waiting_line(leading, journal);
        let block = press.stored_block(image, scale, Ink::Black, journal);
        press.place_block(block, journal);
    }
}
