//! Picture files as stored images.

use std::io::Cursor;

use image::codecs::bmp::BmpDecoder;
use image::error::{LimitError, LimitErrorKind};
use image::{DynamicImage, ImageDecoder, ImageError, ImageReader, Limits};
use tallyroll_paper::Canvas;

use super::{NvError, NvMemory, dither};

/// The largest graphic that a printer stores, in dots.
const LARGEST: (u32, u32) = (8192, 2304);
/// The most pixels that are decoded.
const MOST_PIXELS: u64 = 8 << 20;

/// The number for `FS p` and the key for `GS ( L` that a logo's key stands for.
pub(super) fn keys(text: &str) -> Result<(Option<u8>, Option<[u8; 2]>), NvError> {
    let as_characters = text.as_bytes().try_into().ok();
    let as_codes = || {
        let (first, second) = text.split_once(',')?;
        Some([first.trim().parse().ok()?, second.trim().parse().ok()?])
    };
    let is_printable = |key: &[u8; 2]| key.iter().all(|code| (b' '..=b'~').contains(code));
    let key = as_characters.or_else(as_codes).filter(is_printable);
    let number = text.parse().ok();
    match (number, key) {
        (None, None) => Err(NvError(format!(
            "{text:?} is no logo key; use a number up to 255 for FS p, \
             or two characters (A1) or codes (32,32) for GS ( L"
        ))),
        keys => Ok(keys),
    }
}

/// The BMP file that a job sent. No job can reach the other decoders, so a program that takes no
/// logos is built without them.
pub(crate) fn decode_bmp(file: &[u8], toned: bool) -> Result<Canvas, NvError> {
    let picture = open(file).and_then(BmpDecoder::new).and_then(read);
    to_dots(picture, toned)
}

/// A user's PNG, JPEG or BMP file.
pub(super) fn decode_any(file: &[u8]) -> Result<Canvas, NvError> {
    let picture = open(file).and_then(|file| {
        let mut reader = ImageReader::new(file).with_guessed_format()?;
        reader.limits(limits());
        read(reader.into_decoder()?)
    });
    to_dots(picture, false)
}

/// A picture on white paper: in 16 tones if `toned`, or else dithered.
fn to_dots(picture: Result<DynamicImage, ImageError>, toned: bool) -> Result<Canvas, NvError> {
    let picture = picture.map_err(|error| match error {
        ImageError::Limits(_) => NvError(format!(
            "limit-exceeded: a logo is at most {}x{} pixels, 8 million in all, and 32 MiB; scale it to the paper's width",
            LARGEST.0, LARGEST.1
        )),
        _ => {
            let cause = error.to_string().replace('\n', " ");
            NvError(format!("cannot read the picture ({cause}); use a PNG, JPEG or BMP file"))
        }
    })?;
    let picture = picture.into_luma_alpha8();
    if toned {
        Ok(dither::to_tones(&picture))
    } else {
        Ok(dither::to_black_and_white(&picture))
    }
}

fn limits() -> Limits {
    let mut limits = Limits::default();
    limits.max_image_width = Some(LARGEST.0);
    limits.max_image_height = Some(LARGEST.1);
    limits.max_alloc = Some(MOST_PIXELS * 8);
    limits
}

fn too_large() -> ImageError {
    ImageError::Limits(LimitError::from_kind(LimitErrorKind::DimensionError))
}

fn open(file: &[u8]) -> Result<Cursor<&[u8]>, ImageError> {
    if file.len() > NvMemory::LARGEST_FILE {
        return Err(too_large());
    }
    Ok(Cursor::new(file))
}

fn read(mut decoder: impl ImageDecoder) -> Result<DynamicImage, ImageError> {
    decoder.set_limits(limits())?;
    let (width, height) = decoder.dimensions();
    if !(1..=MOST_PIXELS).contains(&(u64::from(width) * u64::from(height))) {
        return Err(too_large());
    }
    let orientation = decoder.orientation()?;
    let mut picture = DynamicImage::from_decoder(decoder)?;
    picture.apply_orientation(orientation);
    Ok(picture)
}
