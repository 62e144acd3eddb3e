//! The kinds of stored data that share a printer's memory, so that one deletes another.

use crate::model::spec::Spec;

/// What a command has just stored.
#[derive(Clone, Copy)]
pub(super) enum Stored {
    /// `ESC &`.
    Glyphs,
    /// `GS *`.
    DownloadedImage,
    /// `FS q`.
    NvImages,
}

#[derive(Default)]
pub(super) struct Deleted {
    pub glyphs: bool,
    pub downloaded_image: bool,
}

impl Stored {
    pub fn deletes(self, spec: &Spec) -> Deleted {
        let mut deleted = Deleted::default();
        match self {
            Stored::Glyphs => deleted.downloaded_image = spec.glyphs_clear_image,
            Stored::DownloadedImage => deleted.glyphs = spec.image_clears_glyphs,
            Stored::NvImages => {
                deleted.glyphs = spec.nv_images_clear_both;
                deleted.downloaded_image = spec.nv_images_clear_both;
            }
        }
        deleted
    }
}
