//! Putting text from a receipt into XML or HTML.

use tallyroll_raster::inert;

/// Text for an element or an attribute.
pub fn escaped(text: &str) -> String {
    inert(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}
