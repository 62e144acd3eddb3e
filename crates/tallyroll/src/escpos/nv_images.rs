//! The numbered images of `FS q` and `FS p`, and what all stored images have in common.

use std::collections::BTreeMap;
use std::sync::Arc;

use tallyroll_escpos::{BadHeader, Columns};
use tallyroll_paper::{Bitmap, Canvas, Ink, Rect};

use super::stores::Stored;
use super::turned;
use crate::Code;
use crate::journal::{Journal, Loss, cost};
use crate::machine::Machine;
use crate::press::{Scale, Watermark};

const TALLEST_WATERMARK_MM: f64 = 1016.0;
/// A watermark's tone is just under half black at most, so that print stays legible on it.
const DARKEST_WATERMARK: u8 = 7;

/// The parameters of `GS { w 2`.
pub(super) struct WatermarkSettings {
    pub on_feeds: bool,
    /// 0 is left, 1 is centred and 2 is right.
    pub justification: u8,
    pub scale: Scale,
    pub brightness: u8,
}

/// An image to keep. In a `grey` one, each four rows are the bits of one row of tones, the
/// highest bit first.
pub(super) fn to_stored(columns: Columns<'_>, grey: bool, journal: &mut Journal) -> Arc<Canvas> {
    journal.spend(columns.data.len() * cost::RESHAPED);
    let dots = Bitmap::from_columns(columns.data, columns.column_bytes, usize::MAX);
    if !grey {
        return Arc::new(Canvas::of(dots, Ink::Black));
    }
    let mut image = Canvas::new(dots.width(), dots.height() / 4);
    for y in 0..dots.height() {
        let row = Rect::new(0, y / 4, dots.width(), 1);
        let layer = image.layer(Ink::Grey(8 >> (y % 4)));
        layer.draw(&dots, 0, row.y - y as isize, row);
    }
    Arc::new(image)
}

/// Prints an image from any of the printer's memories.
pub(super) fn print_stored(
    image: &Canvas,
    scale: Scale,
    ink: Ink,
    widens_area: bool,
    machine: &mut Machine,
) {
    if machine.can_place_block() {
        let Machine { press, journal, .. } = machine;
        let mut block = press.stored_block(image, scale, ink, journal);
        block.widens_area = widens_area;
        press.place_block(block, journal);
    }
}

/// Replaces all the numbered images. `ended_by` is the header that cut their list short.
pub(super) fn define(
    images: &[Columns<'_>],
    grey: bool,
    ended_by: Option<&BadHeader>,
    machine: &mut Machine,
) -> Option<Stored> {
    // A printer that resets here would lose its page, so it ignores the command in page mode.
    let may_store_in_page = machine.press.in_page_mode() && !machine.spec.resets_after_storing;
    if !machine.press.at_line_start() && !may_store_in_page {
        machine.ignore_mid_line(Loss::Graphic);
        return None;
    }
    if turned::refuses_command(machine) {
        return None;
    }
    if let Some(header) = ended_by {
        report_bad_header(header, images.len() + 1, machine);
    }
    if images.is_empty() {
        return None;
    }
    let mut numbered = BTreeMap::new();
    for (number, &image) in (1..=u8::MAX).zip(images) {
        numbered.insert(number, to_stored(image, grey, &mut machine.journal));
    }
    machine.nv.edit().numbered = numbered;
    Some(Stored::NvImages)
}

fn report_bad_header(header: &BadHeader, number: usize, machine: &mut Machine) {
    let Machine { spec, journal, .. } = machine;
    let command = journal.command();
    match header {
        BadHeader::OutOfRange(fault) => journal.diagnose(
            Code::OutOfRange,
            format_args!("{command} ended at image {number}, whose {fault}"),
            "correct that size; the images before it were stored",
        ),
        BadHeader::TooLarge { width, height } => journal.diagnose(
            Code::OutOfRange,
            format_args!(
                "NV image {number} ({width}x{height} dots) does not fit the NV memory of {}; \
                 {command} ended there, and its data is taken as text and commands",
                spec.name
            ),
            format_args!(
                "store at most {} bytes in all, and {} bytes and {} rows in one image",
                spec.nv_image_bytes, spec.largest_nv_image, spec.tallest_nv_image
            ),
        ),
    }
}

pub(super) fn print(number: u8, scale: Scale, ink: Ink, machine: &mut Machine) {
    if let Some(image) = find(number, machine) {
        print_stored(&image, scale, ink, false, machine);
    }
}

/// The image with this number. If there is none, says so.
fn find(number: u8, machine: &mut Machine) -> Option<Arc<Canvas>> {
    let image = machine.nv.contents().numbered.get(&number).cloned();
    if image.is_none() {
        machine.journal.diagnose(
            Code::UndefinedImage,
            format_args!("there is no NV image {number} to print"),
            format_args!(
                "if the shop's printer holds a logo, supply it with --logo {number}=picture.png; \
                 or define it with FS q, after any NV graphic, which would delete it"
            ),
        );
    }
    image
}

pub(super) fn show_watermark(on: bool, machine: &mut Machine) {
    if !machine.press.paper_mut().show_watermark(on) {
        machine
            .journal
            .no_effect("no watermark has been set up", "send GS { w 2 first");
    }
}

/// Makes a numbered image the watermark, in a light grey.
pub(super) fn set_watermark(number: u8, settings: &WatermarkSettings, machine: &mut Machine) {
    let Some(image) = find(number, machine) else {
        return;
    };
    let paper_width = machine.spec.width;
    let most_rows = machine.spec.dpi.dots(TALLEST_WATERMARK_MM);
    let Scale { across, down } = settings.scale;
    let width = image.width().min(paper_width.div_ceil(across));
    let height = image.height().min(most_rows / down);
    let mut pattern = Canvas::new(paper_width, height * down);
    let work = cost::of_dots(&pattern) * image.layers().count() * cost::RESHAPED;
    if !machine.journal.spend(work) {
        return;
    }

    let lightening = u16::from(settings.brightness) * u16::from(DARKEST_WATERMARK - 1) / 255;
    let tone = DARKEST_WATERMARK - lightening as u8;
    let spare = paper_width.saturating_sub(width * across);
    let left = spare * usize::from(settings.justification) / 2;
    let bounds = pattern.bounds();
    for (_, layer) in image.layers() {
        let useful = layer.cropped(Rect::new(0, 0, width, height));
        let dots = useful.enlarged(across, down);
        for bit in [4, 2, 1].into_iter().filter(|bit| tone & bit != 0) {
            let layer = pattern.layer(Ink::Grey(bit));
            layer.draw(&dots, left as isize, 0, bounds);
        }
    }
    let paper = machine.press.paper_mut();
    paper.set_watermark(Some(Watermark {
        pattern,
        on: true,
        on_feeds: settings.on_feeds,
        first_row: paper.rows_since_power_on(),
    }));
}
