//! Graphics that are stored under a key, in any command language.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::sync::Arc;

use tallyroll_paper::{Bitmap, Canvas, Ink};
use tallyroll_syntax::graphic::Graphic;

use crate::Code;
use crate::journal::{Journal, cost};
use crate::model::spec::Spec;

/// The tallest graphic, in dots.
const TALLEST: usize = 2304;

pub(crate) type Key = [u8; 2];
pub(crate) type Keyed = BTreeMap<Key, Arc<Canvas>>;

/// A key as `--logo` takes it.
pub(crate) fn key_name(key: Key) -> String {
    if key.iter().all(u8::is_ascii_alphanumeric) {
        key.escape_ascii().to_string()
    } else {
        format!("{},{}", key[0], key[1])
    }
}

/// The free memory, counting that of the graphic under `replaced` as free.
pub(crate) fn free_bytes(graphics: &Keyed, replaced: Option<Key>, spec: &Spec) -> usize {
    let kept = graphics.iter().filter(|(key, _)| Some(**key) != replaced);
    let used = kept.map(|(_, image)| stored_bytes(image)).sum();
    spec.graphics_bytes.saturating_sub(used)
}

/// Whether `image` can join the `graphics` of a `memory` under `key`. If not, says why.
pub(crate) fn fits(
    image: &Canvas,
    key: Key,
    graphics: &Keyed,
    memory: impl Display,
    spec: &Spec,
    journal: &mut Journal,
) -> bool {
    journal.spend(graphics.len() * cost::STORED_GRAPHIC);
    if image.height() > TALLEST {
        journal.refuse(
            "a height of",
            image.height(),
            format_args!("at most {TALLEST} rows"),
        );
        return false;
    }
    let bytes = stored_bytes(image);
    let free = free_bytes(graphics, Some(key), spec);
    if bytes > free {
        journal.diagnose(
            Code::OutOfRange,
            format_args!(
                "the graphic was not stored: it needs {bytes} bytes, and {free} of {memory} memory \
                 are free"
            ),
            "erase other graphics first, or make it smaller",
        );
    }
    bytes <= free
}

/// The dots of a graphic, as far as `most_width`.
pub(crate) fn dots_of(graphic: &Graphic<'_>, most_width: usize, journal: &mut Journal) -> Canvas {
    let width = graphic.width.min(most_width);
    let mut image = Canvas::new(width, graphic.height);
    for &(colour, data) in &graphic.planes {
        if !graphic.toned && colour > 1 {
            journal.approximated(
                "the paper has two colours, so the third and fourth are shown as the second",
            );
        }
        let dots = if graphic.in_columns {
            let mut dots = Bitmap::from_columns(data, graphic.height.div_ceil(8), width);
            dots.resize(graphic.height);
            dots
        } else {
            Bitmap::from_rows(data, graphic.width.div_ceil(8), width)
        };
        *image.layer(plane_ink(graphic, colour)) = dots;
    }
    journal.spend(cost::of_dots(&image));
    image
}

/// The planes of a toned graphic are the bits of its tones, the highest first.
pub(crate) fn plane_ink(graphic: &Graphic<'_>, colour: u8) -> Ink {
    match colour {
        _ if graphic.toned => Ink::Grey(8 >> colour),
        0 => Ink::Black,
        _ => Ink::Red,
    }
}

/// The memory that a graphic takes. A grey one has no black plane.
fn stored_bytes(image: &Canvas) -> usize {
    let is_grey = image.layers().any(|(ink, _)| matches!(ink, Ink::Grey(_)));
    let planes = image.layers().count() - usize::from(is_grey);
    image.width().div_ceil(8) * image.height() * planes
}
