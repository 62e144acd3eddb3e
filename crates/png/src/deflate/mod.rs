//! Deflate (RFC 1951), made for scanlines of printed paper.
//!
//! A general compressor looks for a match at nearly every byte, and spends most of its time on
//! branches that the processor cannot predict. This one uses what we know about receipts:
//!
//! - About seven bytes in eight are the same as the byte above. [`repeats`] marks those in bulk.
//! - In the rest, [`matcher`] looks for a match only once in every eight bytes.
//! - A dithered photo has few matches, so it is only Huffman-coded, or stored if that saves little.
//! - An ordered dither repeats every few rows, so that row takes the place of the row above.
//!
//! On text, that is about three times as fast as zlib-rs at level 2, for much the same size. The
//! fastest settings of zlib-rs, miniz_oxide and fdeflate are still slower, and their output is at
//! least a fifth larger.

mod bits;
mod block;
mod huffman;
mod matcher;
mod repeats;
mod token;

use crate::layout::{Layout, Pixel};
use repeats::Repeats;
use token::Token;

/// An empty block that ends the stream.
pub const LAST_BLOCK: [u8; 2] = [0x03, 0x00];

/// How many bytes of a band with few repeats are searched, to see if searching the rest is worth
/// it.
const TRIAL_LEN: usize = 8 * 1024;
/// If less than this share of a band repeats the row above, it may be an ordered dither.
const ORDERED_DITHER_SHARE: f32 = 0.5;
/// If less than this share repeats, the band is given a trial.
const TRIAL_SHARE: f32 = 0.125;
/// A trial that needs more tokens than this has found too few matches.
const MOST_TRIAL_TOKENS: usize = TRIAL_LEN / 4 * 3;

/// How to look for matches in one kind of picture.
struct Strategy {
    /// The shortest run of bytes that is matched with the row above.
    shortest_repeat: usize,
    search: matcher::Search,
}

impl Strategy {
    fn of(pixel: Pixel) -> Self {
        match pixel {
            Pixel::Bit => Self {
                shortest_repeat: 4,
                search: matcher::search::<6>,
            },
            Pixel::Ink => Self {
                shortest_repeat: 8,
                search: matcher::search::<8>,
            },
            // Here a byte is only one dot, so a short match costs more than the bytes themselves.
            Pixel::Tone => Self {
                shortest_repeat: 16,
                search: matcher::search::<16>,
            },
        }
    }
}

/// Working memory, kept from band to band. It has no effect on the output.
#[derive(Default)]
pub struct Deflater {
    repeats: Repeats,
    tokens: Vec<Token>,
}

impl Deflater {
    /// Appends blocks that hold `lines`. They refer to nothing earlier, end on a whole byte and
    /// leave the stream open.
    pub fn compress(&mut self, lines: &[u8], layout: Layout, out: &mut Vec<u8>) {
        let Strategy {
            shortest_repeat,
            search,
        } = Strategy::of(layout.pixel);
        self.repeats.mark(lines, layout.stride(), shortest_repeat);
        let mut is_dither = false;
        if lines.len() > TRIAL_LEN {
            let trial = &lines[..TRIAL_LEN];
            let mut share = self.repeats.share();
            if share < ORDERED_DITHER_SHARE
                && let Some(period) = repeats::period(trial, layout.stride())
            {
                self.repeats.mark(lines, period, shortest_repeat);
                share = self.repeats.share();
            }
            is_dither = share < TRIAL_SHARE
                && search(trial, &self.repeats, &mut self.tokens).len() > MOST_TRIAL_TOKENS;
        }
        if is_dither {
            block::push_literals(lines, out);
        } else {
            let tokens = search(lines, &self.repeats, &mut self.tokens);
            block::push_tokens(tokens, self.repeats.stride(), out);
        }
    }
}
