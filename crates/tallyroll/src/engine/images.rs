//! Bit images: stripes, rasters, curves, and those stored under a number.

use std::sync::Arc;

use tallyroll_escpos::{Columns, Image, Raster, Scale};
use tallyroll_paper::{Bitmap, Canvas, Ink, Rect};

use super::Engine;
use super::graphics::RamGraphics;
use super::limits::{cost, dot_bytes};
use super::paper::Watermark;

const SLOTS: usize = 8;
/// The RAM for grey images, all slots together.
const GREY_BYTES: usize = 128 * 1024;
/// The tallest image that `GS *` takes.
const TALLEST_DOWNLOAD: usize = 48 * 8;
/// What each `FS q` image takes beyond its dots.
const HEADER_BYTES: usize = 4;

/// The images that are lost at power-off.
#[derive(Default)]
pub(super) struct RamImages {
    slot: usize,
    downloaded: [Option<Arc<Canvas>>; SLOTS],
    grey: [Option<(Arc<Canvas>, usize)>; SLOTS],
    pub graphics: RamGraphics,
}

impl RamImages {
    pub fn clear_downloaded(&mut self) {
        self.downloaded = Default::default();
    }
}

impl Engine {
    pub(super) fn image_command(&mut self, command: &Image<'_>) {
        match *command {
            Image::Stripe {
                columns,
                double_width,
            } => {
                let down = if columns.column_bytes == 1 {
                    self.spec.stripe_dot_height
                } else {
                    1
                };
                self.stripe(columns, 1 + usize::from(double_width), down);
            }
            Image::MagnifiedStripe(columns) => {
                self.stripe(columns, self.modes.narrow.across, self.modes.narrow.down)
            }
            Image::Raster { raster, scale } => self.raster(raster, scale),
            Image::Columns { columns, scale } => {
                let dots =
                    Bitmap::from_columns(columns.data, columns.column_bytes, self.useful_width());
                self.print_at_once(dots, columns.width(), scale);
            }
            Image::DotRow(ref segments) => self.dot_row(segments),
            Image::SelectSlot(slot) => self.images.slot = slot.into(),
            Image::Download(columns) => self.download(columns),
            Image::PrintDownloaded(scale) => self.print_downloaded(scale),
            Image::DefineNumbered {
                ref images,
                grey,
                ref ended_by,
            } => {
                self.define_numbered(images, grey);
                if let Some(fault) = ended_by {
                    diagnose!(
                        self,
                        OutOfRange,
                        (
                            "{} ended at image {}, whose {fault}",
                            self.name(),
                            images.len() + 1
                        ),
                        ("correct that size; the images before it were stored")
                    );
                }
            }
            Image::PrintNumbered { number, scale } => {
                if let Some(image) = self.numbered_image(number) {
                    self.print_stored(&image, scale, true);
                }
            }
            Image::DownloadGrey { slot, columns } => self.download_grey(slot.into(), columns),
            Image::PrintGrey(slot) => match self.images.grey[usize::from(slot)].clone() {
                _ if self.refused_while_turned() => {}
                Some((image, _)) => self.print_stored(&image, Scale::NORMAL, false),
                None => diagnose!(
                    self,
                    UndefinedImage,
                    ("there is no grey image in slot {slot}"),
                    ("define it with ESC c 6 first")
                ),
            },
            Image::Watermark(_) | Image::SetWatermark { .. } if !self.at_line_start() => {
                self.ignore_mid_line(false)
            }
            Image::Watermark(on) => match &mut self.paper.watermark {
                Some(watermark) => watermark.on = on,
                None => self.no_effect("no watermark has been set up", "send GS { w 2 first"),
            },
            Image::SetWatermark {
                on_feeds,
                justification,
                scale,
                brightness,
                number,
            } => {
                if let Some(pattern) =
                    self.watermark_pattern(number, justification.into(), scale, brightness)
                {
                    let first_row = self.rows_since_power_on();
                    self.paper.watermark = Some(Watermark {
                        pattern,
                        on: true,
                        on_feeds,
                        first_row,
                    });
                }
            }
        }
    }

    fn stripe(&mut self, columns: Columns<'_>, across: usize, down: usize) {
        if columns.data.is_empty() {
            return self.refuse("the width", 0, "at least one column");
        }
        let dots = Bitmap::from_columns(
            columns.data,
            columns.column_bytes,
            self.useful_width().div_ceil(across),
        );
        let dots = if (across, down) == (1, 1) {
            dots
        } else {
            dots.enlarged(across, down)
        };
        // Beside text, a stripe ends where an unenlarged character of the first font does.
        let font = self.spec.fonts[0];
        let descent = if self.page.is_some() {
            0
        } else {
            (font.height() - font.baseline()) as usize
        };
        self.add_stripe(
            Canvas::of(dots, self.modes.colours.ink()),
            columns.width() * across,
            descent,
        );
    }

    fn raster(&mut self, raster: Raster<'_>, scale: Scale) {
        let reversed: Vec<u8> = raster
            .data
            .iter()
            .take_while(|_| raster.low_bit_first)
            .map(|byte| byte.reverse_bits())
            .collect();
        let data = if raster.low_bit_first {
            &reversed
        } else {
            raster.data
        };
        self.print_at_once(
            Bitmap::from_rows(data, raster.row_bytes, self.useful_width()),
            raster.row_bytes * 8,
            scale,
        );
    }

    fn print_at_once(&mut self, dots: Bitmap, width: usize, scale: Scale) {
        if dots.bounds().is_empty() {
            self.refuse(
                "an image of",
                format_args!("{width}x{} dots", dots.height()),
                "at least one dot",
            );
        } else if self.can_place_block() {
            let block = self.image_block(Canvas::of(dots, self.modes.colours.ink()), width, scale);
            self.place_block(block);
        }
    }

    /// Prints an image from memory. A black one takes the current colour. Only a `numbered` one may widen the area.
    pub(super) fn print_stored(&mut self, image: &Canvas, scale: Scale, numbered: bool) {
        if !self.can_place_block() {
            return;
        }
        let useful = Rect::new(0, 0, image.width().min(self.useful_width()), image.height());
        let dots = match image.map(|layer| layer.cropped(useful)) {
            dots if dots.has_tints() || self.modes.colours.ink() == Ink::Black => dots,
            dots => Canvas::of(dots.black().clone(), self.modes.colours.ink()),
        };
        self.spend(dot_bytes(&dots));
        let mut block = self.image_block(dots, image.width(), scale);
        (block.turns_with_text, block.widens_area) =
            (true, numbered && self.spec.stored_images_widen_area);
        self.place_block(block);
    }

    fn dot_row(&mut self, segments: &[[u16; 2]]) {
        if !self.can_place_block() {
            return;
        }
        let width = self.room();
        let mut row = Bitmap::new(width, 1);
        for &[from, to] in segments {
            row.fill(Rect::new(
                from.min(to).into(),
                0,
                usize::from(from.abs_diff(to)) + 1,
                1,
            ));
        }
        if let Some(last) = segments
            .iter()
            .flatten()
            .max()
            .filter(|&&last| usize::from(last) >= width)
        {
            diagnose!(
                self,
                ImageClipped,
                ("the curve reaches dot {last}, and the print area has {width}"),
                ("keep its positions below {width}")
            );
        }
        let mut block = self.image_block(
            Canvas::of(row, self.modes.colours.ink()),
            width,
            Scale::NORMAL,
        );
        block.turns_with_text = true;
        self.place_block(block);
    }

    /// An image to store. In a `grey` one, each four rows are the bits of one row of tones, the weightiest first.
    fn stored_image(&mut self, columns: Columns<'_>, grey: bool) -> Arc<Canvas> {
        self.spend(columns.data.len() * cost::RESHAPED);
        let dots = Bitmap::from_columns(columns.data, columns.column_bytes, usize::MAX);
        if !grey {
            return Arc::new(Canvas::of(dots, Ink::Black));
        }
        let mut image = Canvas::new(dots.width(), dots.height() / 4);
        for y in 0..dots.height() {
            let row = Rect::new(0, y / 4, dots.width(), 1);
            image
                .layer(Ink::Grey(8 >> (y % 4)))
                .draw(&dots, 0, row.y - y as isize, row);
        }
        Arc::new(image)
    }

    fn download(&mut self, columns: Columns<'_>) {
        let most = self.spec.downloaded_image_bytes;
        if columns.data.len() > most || columns.height() > TALLEST_DOWNLOAD {
            let allowed =
                format!("at most {most} bytes and {TALLEST_DOWNLOAD} rows, or use a raster image");
            return self.refuse("an image of", format_args!("{columns} dots"), allowed);
        }
        self.images.downloaded[self.images.slot] = Some(self.stored_image(columns, false));
        if self.spec.image_clears_glyphs {
            self.modes.text.glyphs.clear();
        }
    }

    fn print_downloaded(&mut self, scale: Scale) {
        let Some(image) = self.images.downloaded[self.images.slot].clone() else {
            return diagnose!(
                self,
                UndefinedImage,
                ("there is no downloaded image to print"),
                ("define it with GS * first; ESC @, ESC & and FS q clear it on most printers")
            );
        };
        let (height, most) = (
            image.height() * usize::from(scale.down),
            self.spec.tallest_downloaded_image,
        );
        if height > most {
            return self.refuse(
                "an image with a height of",
                height,
                format_args!("at most {most} rows, after doubling"),
            );
        }
        self.print_stored(&image, scale, true);
    }

    fn define_numbered(&mut self, images: &[Columns<'_>], grey: bool) {
        if self.is_mid_line() {
            return self.ignore_mid_line(true);
        }
        if self.refused_while_turned() {
            return;
        }
        let (spec, mut used) = (self.spec.clone(), 0);
        let fits = |image: &&Columns<'_>| {
            used += image.data.len() + HEADER_BYTES;
            used <= spec.nv_image_bytes
                && image.data.len() <= spec.largest_nv_image
                && image.height() <= spec.tallest_nv_image
        };
        let kept = images.iter().take_while(fits).count();
        if let Some(image) = images.get(kept) {
            let (bytes, each, rows) = (
                spec.nv_image_bytes,
                spec.largest_nv_image,
                spec.tallest_nv_image,
            );
            diagnose!(
                self,
                OutOfRange,
                (
                    "NV image {} ({image} dots) does not fit the NV memory of {}; it and those after it were not stored",
                    kept + 1,
                    spec.name
                ),
                ("store at most {bytes} bytes in all, and {each} bytes and {rows} rows in one image")
            );
        }
        if kept == 0 {
            return;
        }
        let stored = (1..=u8::MAX)
            .zip(&images[..kept])
            .map(|(number, image)| (number, self.stored_image(*image, grey)))
            .collect();
        self.options.nv.edit().numbered = stored;
        if spec.nv_images_clear_both {
            self.images.clear_downloaded();
            self.modes.text.glyphs.clear();
        }
    }

    fn numbered_image(&mut self, number: u8) -> Option<Arc<Canvas>> {
        let image = self.nv().contents().numbered.get(&number).cloned();
        if image.is_none() {
            diagnose!(
                self,
                UndefinedImage,
                ("there is no NV image {number} to print"),
                ("if the shop's printer holds a logo, supply it with --logo {number}=picture.png; or define it with FS q")
            );
        }
        image
    }

    fn download_grey(&mut self, slot: usize, columns: Columns<'_>) {
        if self.refused_while_turned() {
            return;
        }
        let others = self
            .images
            .grey
            .iter()
            .enumerate()
            .filter(|(index, _)| *index != slot);
        let used: usize = others
            .filter_map(|(_, image)| image.as_ref())
            .map(|(_, bytes)| bytes)
            .sum();
        if used + columns.data.len() > GREY_BYTES {
            let allowed = format!("at most the {} bytes that are free", GREY_BYTES - used);
            return self.refuse(
                "an image of",
                format_args!("{} bytes", columns.data.len()),
                allowed,
            );
        }
        self.images.grey[slot] = Some((self.stored_image(columns, true), columns.data.len()));
    }

    /// A numbered image in a light grey, placed across the paper.
    fn watermark_pattern(
        &mut self,
        number: u8,
        justification: usize,
        scale: Scale,
        brightness: u8,
    ) -> Option<Canvas> {
        let image = self.numbered_image(number)?;
        let (across, down) = (usize::from(scale.across), usize::from(scale.down));
        let useful = Rect::new(
            0,
            0,
            image.width().min(self.spec.width.div_ceil(across)),
            image.height().min(8128 / down),
        );
        let mut pattern = Canvas::new(self.spec.width, useful.height * down);
        if !self.spend(dot_bytes(&pattern) * image.layers().count() * cost::RESHAPED) {
            return None;
        }
        // From the lightest tone to just under half black, so that print stays legible on it.
        let tone = 7 - (u16::from(brightness) * 6 / 255) as u8;
        let left = self.spec.width.saturating_sub(useful.width * across) * justification / 2;
        for (_, layer) in image.layers() {
            let (dots, whole) = (
                layer.cropped(useful).enlarged(across, down),
                pattern.bounds(),
            );
            for weight in [4, 2, 1].into_iter().filter(|weight| tone & weight != 0) {
                pattern
                    .layer(Ink::Grey(weight))
                    .draw(&dots, left as isize, 0, whole);
            }
        }
        Some(pattern)
    }
}
