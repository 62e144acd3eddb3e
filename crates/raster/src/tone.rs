//! The colour of a dot, as one byte.
//!
//! The tones from [`PAPER`] to [`BLACK`] are greys, and [`RED`] follows them. A PNG file may also
//! hold colours that no printer gives, and two more tones stand for those.

use tallyroll::Dot;
pub use tallyroll_png::{BLACK, RED, WHITE as PAPER};

/// Any light colour that no printer gives.
pub const OTHER_LIGHT: u8 = RED + 1;
/// Any dark colour that no printer gives.
pub const OTHER_DARK: u8 = RED + 2;
/// How many tones there are.
pub const COUNT: u8 = RED + 3;

/// How far apart the printer's greys are, on a scale of 0 to 255.
const GREY_STEP: u16 = 17;

/// The red, green and blue that show a tone.
pub fn rgb(tone: u8) -> [u8; 3] {
    match tone {
        RED => Dot::Red.rgb(),
        OTHER_LIGHT => [200, 190, 220],
        OTHER_DARK => [80, 60, 120],
        grey => Dot::Grey(grey).rgb(),
    }
}

/// The tone of a colour that is laid on white paper.
pub(crate) fn of_colour(colour: [u8; 3], alpha: u8) -> u8 {
    let on_white = |level: u8| 255 - (u16::from(255 - level) * u16::from(alpha) / 255) as u8;
    let colour = colour.map(on_white);
    let [red, green, blue] = colour.map(u16::from);
    // The eye is most sensitive to green, and least to blue.
    let brightness = (3 * red + 6 * green + blue) / 10;
    if red == green && green == blue && red % GREY_STEP == 0 {
        BLACK - (red / GREY_STEP) as u8
    } else if colour == rgb(RED) {
        RED
    } else if brightness < 128 {
        OTHER_DARK
    } else {
        OTHER_LIGHT
    }
}

/// Whether a scanner sees this tone as ink.
pub(crate) fn is_dark(tone: u8) -> bool {
    tone > BLACK / 2 && tone != OTHER_LIGHT
}
