//! The colours that a dot can have.

/// Bare paper. Tones 1 to 14 are ever darker greys.
pub const WHITE: u8 = 0;
/// Black ink.
pub const BLACK: u8 = 15;
/// The second colour of two-colour paper, and the last tone: any higher number is taken for it.
pub const RED: u8 = 16;

/// The red, green and blue of a tone.
pub fn rgb(tone: u8) -> [u8; 3] {
    if tone >= RED {
        [208, 16, 16]
    } else {
        [255 - 17 * tone; 3]
    }
}
