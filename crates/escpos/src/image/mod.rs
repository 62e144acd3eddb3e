//! Bit images: printed at once, or stored under a number.

mod display;
pub(crate) mod parse;

use crate::{Columns, Fault, Raster, Scale};

/// A command that prints or stores a bit image.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Image<'a> {
    /// `ESC *`: a stripe, which is an image as tall as a line of text and is printed as part of
    /// one.
    Stripe {
        columns: Columns<'a>,
        double_width: bool,
    },
    /// `ESC K`: a stripe that is enlarged as characters are.
    MagnifiedStripe(Columns<'a>),
    /// `GS v 0`, `DC2 *`, `DC2 V`, `DC2 v`: prints an image that is sent in rows.
    Raster { raster: Raster<'a>, scale: Scale },
    /// `GS Q 0`: prints an image that is sent in columns.
    Columns { columns: Columns<'a>, scale: Scale },
    /// `GS '`, `ESC '`: prints one row of dots, given as the first and last dot of each segment.
    DotRow(Vec<[u16; 2]>),
    /// `GS #`: chooses the slot that `GS *` and `GS /` use.
    SelectSlot(u8),
    /// `GS *`: stores the downloaded image.
    Download(Columns<'a>),
    /// `GS /`: prints the downloaded image.
    PrintDownloaded(Scale),
    /// `FS q`, `FS r`: replaces all the numbered NV images. In a `grey` image, four rows of data
    /// make one row of tones. `ended_by` is the header that cut the list short, if one did.
    DefineNumbered {
        images: Vec<Columns<'a>>,
        grey: bool,
        ended_by: Option<Box<BadHeader>>,
    },
    /// `FS p`: prints a numbered NV image.
    PrintNumbered { number: u8, scale: Scale },
    /// `ESC c 6`: stores a grey image in a slot.
    DownloadGrey { slot: u8, columns: Columns<'a> },
    /// `ESC c 7`: prints the grey image in a slot.
    PrintGrey(u8),
    /// `GS { w` 0 and 1: switches the watermark on or off.
    Watermark(bool),
    /// `GS { w` 2: makes the NV image `number` the watermark. `justification` is 0 to 2.
    SetWatermark {
        on_feeds: bool,
        justification: u8,
        scale: Scale,
        brightness: u8,
        number: u8,
    },
}

/// An image's size that ends `FS q`. The printer takes the bytes after it as ordinary data.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum BadHeader {
    /// A size that the command never takes.
    OutOfRange(Fault),
    /// A size in dots that is too much for this printer, or for the memory that is left.
    TooLarge { width: usize, height: usize },
}

impl Image<'_> {
    /// Whether the command puts dots on the paper, and does not only store or set something.
    pub(crate) fn prints(&self) -> bool {
        use Image::*;
        !matches!(
            self,
            SelectSlot(_)
                | Download(_)
                | DefineNumbered { .. }
                | DownloadGrey { .. }
                | Watermark(_)
                | SetWatermark { .. }
        )
    }
}
