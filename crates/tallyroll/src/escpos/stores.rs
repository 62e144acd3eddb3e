//! The kinds of stored data that share a printer's memory, so that one deletes another.

use crate::Model;

/// The places where a job can store dots.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stored {
    /// `ESC &`.
    Glyphs,
    /// `GS *`.
    DownloadedImage,
    /// `FS q`.
    NvImages,
    /// `GS ( L` functions 83 and 84.
    DownloadGraphics,
    /// `GS ( L` functions 67 and 68.
    NvGraphics,
}

impl Stored {
    pub const ALL: [Stored; 5] = [
        Stored::Glyphs,
        Stored::DownloadedImage,
        Stored::NvImages,
        Stored::DownloadGraphics,
        Stored::NvGraphics,
    ];

    /// Whether storing something here deletes what `other` holds.
    pub fn deletes(self, other: Stored, model: &Model) -> bool {
        use Stored::*;
        let spec = &model.spec;
        match (self, other) {
            (Glyphs, DownloadedImage) => spec.glyphs_clear_image,
            (DownloadedImage, Glyphs) => spec.image_clears_glyphs,
            (NvImages, Glyphs | DownloadedImage) => spec.nv_images_clear_both,
            // An NV file may also serve another printer, which does have graphics.
            (NvImages, NvGraphics) => model.dialect.has(b"\x1D(L"),
            (NvGraphics, NvImages)
            | (DownloadGraphics, DownloadedImage)
            | (DownloadedImage, DownloadGraphics) => true,
            _ => false,
        }
    }
}
