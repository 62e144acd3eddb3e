//! The colours that a dot can have.

/// Bare paper. Tones 1 to 14 are ever darker greys.
pub const WHITE: u8 = 0;
/// Black ink.
pub const BLACK: u8 = 15;
/// The second colour of two-colour paper, and the last tone. Any higher number also means red.
pub const RED: u8 = 16;

/// The palette of a picture that has red but no grey.
pub(crate) const INKS: [u8; 3] = [WHITE, BLACK, RED];

const RED_RGB: [u8; 3] = [208, 16, 16];
/// How much darker each grey is than the one before.
const GREY_STEP: u8 = u8::MAX / BLACK;

/// The red, green and blue of a tone.
pub fn rgb(tone: u8) -> [u8; 3] {
    if tone >= RED {
        RED_RGB
    } else {
        [u8::MAX - GREY_STEP * tone; 3]
    }
}
