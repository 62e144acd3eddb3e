//! Bit images: stripes, rasters, curves, and the images that are kept until power-off.

use std::sync::Arc;

use tallyroll_escpos::{Columns, Image, Raster};
use tallyroll_paper::{Bitmap, Canvas, Ink, Rect};

use super::nv_images::{self, WatermarkSettings, print_stored, to_stored};
use super::pen::Pen;
use super::stores::Stored;
use super::turned;
use crate::Code;
use crate::journal::Loss;
use crate::machine::Machine;
use crate::press::{Block, Leading, Scale};

const SLOTS: usize = 8;
/// The memory for grey images, all slots together.
const GREY_BYTES: usize = 128 * 1024;
/// The most rows that `GS *` takes.
const TALLEST_DOWNLOAD: usize = 48 * 8;

#[derive(Default)]
pub(super) struct Images {
    /// The slot that `GS *` and `GS /` use.
    slot: usize,
    downloaded: [Option<Arc<Canvas>>; SLOTS],
    grey: [Option<GreyImage>; SLOTS],
}

struct GreyImage {
    dots: Arc<Canvas>,
    /// The memory that it takes.
    bytes: usize,
}

impl Images {
    pub fn clear_downloaded(&mut self) {
        self.downloaded = Default::default();
    }

    pub fn execute(
        &mut self,
        command: &Image<'_>,
        pen: &Pen,
        leading: Leading,
        machine: &mut Machine,
    ) -> Option<Stored> {
        let ink = pen.ink();
        match *command {
            Image::Stripe {
                columns,
                double_width,
            } => {
                let is_8_dot = columns.column_bytes == 1;
                let scale = Scale {
                    across: if double_width { 2 } else { 1 },
                    down: if is_8_dot {
                        machine.spec.stripe_dot_height
                    } else {
                        1
                    },
                };
                add_stripe(columns, scale, ink, leading, machine);
            }
            Image::MagnifiedStripe(columns) => {
                add_stripe(columns, pen.narrow.scale, ink, leading, machine)
            }
            Image::Raster { raster, scale } => print_raster(raster, scale.into(), ink, machine),
            Image::Columns { columns, scale } => {
                let most_width = machine.press.useful_width();
                let dots = Bitmap::from_columns(columns.data, columns.column_bytes, most_width);
                print_at_once(dots, columns.width(), scale.into(), ink, machine);
            }
            Image::DotRow(ref segments) => print_dot_row(segments, ink, machine),

            Image::SelectSlot(slot) => self.slot = slot.into(),
            Image::Download(columns) => return self.download(columns, machine),
            Image::PrintDownloaded(scale) => self.print_downloaded(scale.into(), ink, machine),
            Image::DownloadGrey { slot, columns } => {
                self.download_grey(slot.into(), columns, machine);
            }
            Image::PrintGrey(slot) => self.print_grey(slot.into(), ink, machine),

            Image::DefineNumbered {
                ref images,
                grey,
                ref ended_by,
            } => return nv_images::define(images, grey, ended_by.as_deref(), machine),
            Image::PrintNumbered { number, scale } => {
                nv_images::print(number, scale.into(), ink, machine);
            }

            Image::Watermark(_) | Image::SetWatermark { .. } if !machine.press.at_line_start() => {
                machine.ignore_mid_line(Loss::Setting);
            }
            Image::Watermark(on) => nv_images::show_watermark(on, machine),
            Image::SetWatermark {
                on_feeds,
                justification,
                scale,
                brightness,
                number,
            } => {
                let settings = WatermarkSettings {
                    on_feeds,
                    justification,
                    scale: scale.into(),
                    brightness,
                };
                nv_images::set_watermark(number, &settings, machine);
            }
        }
        None
    }

    fn download(&mut self, columns: Columns<'_>, machine: &mut Machine) -> Option<Stored> {
        let most = machine.spec.downloaded_image_bytes;
        if columns.data.len() > most || columns.height() > TALLEST_DOWNLOAD {
            machine.journal.refuse(
                "an image of",
                format_args!("{columns} dots"),
                format_args!(
                    "at most {most} bytes and {TALLEST_DOWNLOAD} rows, or use a raster image"
                ),
            );
            return None;
        }
        self.downloaded[self.slot] = Some(to_stored(columns, false, &mut machine.journal));
        Some(Stored::DownloadedImage)
    }

    fn print_downloaded(&self, scale: Scale, ink: Ink, machine: &mut Machine) {
        let Some(image) = &self.downloaded[self.slot] else {
            return machine.journal.diagnose(
                Code::UndefinedImage,
                "there is no downloaded image to print",
                "define it with GS * first; ESC @, ESC &, FS q and a download graphic clear it on most \
                 printers",
            );
        };
        let height = image.height() * scale.down;
        let most = machine.spec.tallest_downloaded_image;
        if height > most {
            return machine.journal.refuse(
                "an image with a height of",
                height,
                format_args!("at most {most} rows, after doubling"),
            );
        }
        let widens_area = machine.spec.stored_images_widen_area;
        print_stored(image, scale, ink, widens_area, machine);
    }

    fn download_grey(&mut self, slot: usize, columns: Columns<'_>, machine: &mut Machine) {
        if turned::refuses_command(machine) {
            return;
        }
        let bytes_in = |image: &Option<GreyImage>| image.as_ref().map_or(0, |image| image.bytes);
        let used: usize = self.grey.iter().map(bytes_in).sum();
        let free = GREY_BYTES - used + bytes_in(&self.grey[slot]);
        let bytes = columns.data.len();
        if bytes > free {
            return machine.journal.refuse(
                "an image of",
                format_args!("{bytes} bytes"),
                format_args!("at most the {free} bytes that are free"),
            );
        }
        let dots = to_stored(columns, true, &mut machine.journal);
        self.grey[slot] = Some(GreyImage { dots, bytes });
    }

    fn print_grey(&self, slot: usize, ink: Ink, machine: &mut Machine) {
        if turned::refuses_command(machine) {
            return;
        }
        match &self.grey[slot] {
            Some(image) => print_stored(&image.dots, Scale::NORMAL, ink, false, machine),
            None => machine.journal.diagnose(
                Code::UndefinedImage,
                format_args!("there is no grey image in slot {slot}"),
                "define it with ESC c 6 first",
            ),
        }
    }
}

fn add_stripe(
    columns: Columns<'_>,
    scale: Scale,
    ink: Ink,
    leading: Leading,
    machine: &mut Machine,
) {
    let Machine { press, journal, .. } = machine;
    if columns.data.is_empty() {
        return journal.refuse("the width", 0, "at least one column");
    }
    let most_columns = press.useful_width().div_ceil(scale.across);
    let mut dots = Bitmap::from_columns(columns.data, columns.column_bytes, most_columns);
    if scale != Scale::NORMAL {
        dots = dots.enlarged(scale.across, scale.down);
    }
    // Beside text, a stripe ends where an unenlarged character of the first font does.
    let font = machine.spec.fonts[0];
    let descent = if press.in_page_mode() {
        if press.room() == 0 {
            press.line_feed(leading, journal);
        }
        press.stripe_descent_on_page(dots.height())
    } else {
        (font.height() - font.baseline()) as usize
    };
    let full_width = columns.width() * scale.across;
    press.add_stripe(Canvas::of(dots, ink), full_width, descent, journal);
}

fn print_raster(raster: Raster<'_>, scale: Scale, ink: Ink, machine: &mut Machine) {
    let most_width = machine.press.useful_width();
    let dots = if raster.low_bit_first {
        let data: Vec<u8> = raster.data.iter().map(|byte| byte.reverse_bits()).collect();
        Bitmap::from_rows(&data, raster.row_bytes, most_width)
    } else {
        Bitmap::from_rows(raster.data, raster.row_bytes, most_width)
    };
    print_at_once(dots, raster.row_bytes * 8, scale, ink, machine);
}

fn print_at_once(dots: Bitmap, sent_width: usize, scale: Scale, ink: Ink, machine: &mut Machine) {
    if dots.bounds().is_empty() {
        let size = format!("{sent_width}x{} dots", dots.height());
        return machine
            .journal
            .refuse("an image of", size, "at least one dot");
    }
    if machine.can_place_block() {
        let journal = &mut machine.journal;
        let block = Block::of_image(Canvas::of(dots, ink), sent_width, scale, journal);
        machine.press.place_block(block, journal);
    }
}

/// One row of a curve. Each segment is its first and its last dot.
fn print_dot_row(segments: &[[u16; 2]], ink: Ink, machine: &mut Machine) {
    if !machine.can_place_block() {
        return;
    }
    let Machine { press, journal, .. } = machine;
    let width = press.room();
    let mut row = Bitmap::new(width, 1);
    for &[from, to] in segments {
        let length = usize::from(from.abs_diff(to)) + 1;
        row.fill(Rect::new(from.min(to).into(), 0, length, 1));
    }
    if let Some(&last) = segments.iter().flatten().max()
        && usize::from(last) >= width
    {
        journal.diagnose(
            Code::ImageClipped,
            format_args!("the curve reaches dot {last}, and the print area has {width}"),
            format_args!("keep its positions below {width}"),
        );
    }
    let mut block = Block::of_image(Canvas::of(row, ink), width, Scale::NORMAL, journal);
    block.turns_with_text = true;
    press.place_block(block, journal);
}
