//! Deflate (RFC 1951), made for scanlines of printed paper.
//!
//! A general compressor looks for a match at nearly every byte, and spends most of its time on branches that cannot be
//! predicted. On a receipt, seven bytes in eight are the same as the byte above. So this one marks those in bulk
//! ([`repeats`]), and looks for other matches only once in every eight bytes of what is left, without branching on the
//! result ([`matcher`]). Dither has few matches to find, so it is only Huffman-coded, or stored if that saves little.
//! In an ordered dither, the row that the pattern repeats takes the place of the row above.
//!
//! On text, that is about three times as fast as zlib-rs at level 2, for much the same size. The fastest settings of
//! zlib-rs, miniz_oxide and fdeflate are still slower, and their output is at least a fifth larger.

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

/// How much of a band that repeats little is searched, to see whether searching the rest would pay.
const TRIAL_LEN: usize = 8 * 1024;

/// Working memory, kept from band to band. It has no effect on the output.
#[derive(Default)]
pub struct Deflater {
    repeats: Repeats,
    tokens: Vec<Token>,
}

impl Deflater {
    /// Appends blocks that hold `lines`, refer to nothing earlier, end on a whole byte and leave the stream open.
    pub fn compress(&mut self, lines: &[u8], layout: Layout, out: &mut Vec<u8>) {
        // Where a byte is a single dot, it says little, and short matches cost more than the bytes themselves.
        let (shortest_repeat, search): (_, matcher::Search) = match layout.pixel {
            Pixel::Bit => (4, matcher::search::<6>),
            Pixel::Tone => (16, matcher::search::<16>),
        };
        self.repeats.mark(lines, layout.stride(), shortest_repeat);
        let mut is_dither = false;
        if lines.len() > TRIAL_LEN {
            let (trial, mut share) = (&lines[..TRIAL_LEN], self.repeats.share());
            if share < 0.5
                && let Some(period) = repeats::period(trial, layout.stride())
            {
                self.repeats.mark(lines, period, shortest_repeat);
                share = self.repeats.share();
            }
            is_dither = share < 0.125
                && search(trial, &self.repeats, &mut self.tokens).len() > TRIAL_LEN / 4 * 3;
        }
        if is_dither {
            block::push_literals(lines, out);
        } else {
            block::push_tokens(
                search(lines, &self.repeats, &mut self.tokens),
                self.repeats.stride(),
                out,
            );
        }
    }
}
