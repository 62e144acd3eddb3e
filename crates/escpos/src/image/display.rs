//! The bit image commands in words.

use std::fmt;

use super::Image;
use crate::syntax::on_off;

impl fmt::Display for Image<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Image::Stripe {
                columns,
                double_width: true,
            } => write!(f, "{columns} image stripe, single density"),
            Image::Stripe { columns, .. } | Image::MagnifiedStripe(columns) => {
                write!(f, "{columns} image stripe")
            }
            Image::Raster { raster, scale } => {
                let height = raster.data.len().checked_div(raster.row_bytes).unwrap_or(0);
                let width = raster.row_bytes * 8;
                write!(f, "print a {width}x{height} raster image{scale}")
            }
            Image::Columns { columns, scale } => write!(f, "print a {columns} column image{scale}"),
            Image::DotRow(segments) => write!(f, "print a dot row of {} segments", segments.len()),
            Image::SelectSlot(slot) => write!(f, "use download slot {slot}"),
            Image::Download(columns) => write!(f, "download a {columns} image"),
            Image::PrintDownloaded(scale) => write!(f, "print the downloaded image{scale}"),
            Image::DefineNumbered { images, grey, .. } => {
                let kind = if *grey { "grey NV" } else { "NV" };
                write!(f, "store {} {kind} images", images.len())
            }
            Image::PrintNumbered { number, scale } => write!(f, "print NV image {number}{scale}"),
            Image::DownloadGrey { slot, columns } => {
                write!(f, "download {columns} of grey data to slot {slot}")
            }
            Image::PrintGrey(slot) => write!(f, "print the grey image in slot {slot}"),
            Image::Watermark(on) => write!(f, "watermark {}", on_off(*on)),
            Image::SetWatermark { number, scale, .. } => {
                write!(f, "watermark from NV image {number}{scale}")
            }
        }
    }
}
