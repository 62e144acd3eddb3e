//! Turns scanlines into tokens.
//!
//! The bytes that differ from the row above are cut into pieces of up to eight bytes. Each piece is
//! looked up once in a hash table of earlier pieces.
//!
//! Two things keep this fast. Where the next piece starts does not depend on what was found, so the
//! processor can work on several pieces at once. And the main loop avoids branches that are hard to
//! predict: it writes every token that might be needed, and then counts only those that are.

use std::hint::select_unpredictable;

use super::repeats::Repeats;
use super::token::{MAX_MATCH, MIN_MATCH, Token, WINDOW};

/// The most bytes in a piece.
const PIECE: usize = 8;
/// The bytes that are compared at once. Few matches are longer.
const BLOCK: usize = 16;
/// A match is followed to its end only if it still holds this many bytes from its start.
const LOOK_AHEAD: usize = 40;
/// A run of repeated bytes this long may go on past the marks that one read gives.
const LONG_RUN: usize = 48;
/// The most literals in one step of the loop: a piece, and the bytes before it that were too few
/// for a match. The number is rounded up to suit vector instructions.
const STEP_LITERALS: usize = 12;
/// The tokens that one step may write.
const STEP_TOKENS: usize = 16;
const HASH_BITS: u32 = 12;

/// The type of [`search`] for any length of key.
pub type Search = for<'a> fn(&[u8], &Repeats, &'a mut Vec<Token>) -> &'a [Token];

/// Turns `lines` into tokens, which it keeps in `buffer`. Matches are looked up by their first
/// `KEY` bytes. `KEY` must not exceed [`BLOCK`].
pub fn search<'a, const KEY: usize>(
    lines: &[u8],
    repeats: &Repeats,
    buffer: &'a mut Vec<Token>,
) -> &'a [Token] {
    let mut tokens = Tokens { buffer, len: 0 };
    // For each hash, the low bits of the position where it was last seen. A stale entry does no
    // harm, because the bytes are compared.
    let mut seen = [0u16; 1 << HASH_BITS];
    // The tokens so far cover `lines[..done]`. `done` may be past the start of the piece, or before
    // it by less than the shortest match.
    let mut done = 0;
    let mut piece = 1;

    while let Some(here) = lines.get(piece..piece + LOOK_AHEAD) {
        // Find the last piece with the same hash, and count the bytes that match it.
        let slot = &mut seen[hash::<KEY>(first_block(here))];
        let distance = usize::from((piece as u16).wrapping_sub(*slot).wrapping_sub(1)) % WINDOW + 1;
        *slot = piece as u16;
        let there = &lines[piece - distance..][..LOOK_AHEAD];
        let difference = first_block(here) ^ first_block(there);
        let matched = difference.trailing_zeros() as usize / 8;

        // The piece ends where a run of bytes that repeat the row above begins.
        let marks = repeats.starting_at(piece);
        let piece_len = (marks | 1 << PIECE).trailing_zeros() as usize;
        let run = (marks >> piece_len).trailing_ones() as usize;

        let is_match = (matched >= KEY.max(piece_len)) & (done <= piece);
        let ahead = if KEY < BLOCK {
            first_block(&here[LOOK_AHEAD - BLOCK..]) ^ first_block(&there[LOOK_AHEAD - BLOCK..])
        } else {
            0
        };
        if difference | ahead == 0 && done <= piece {
            // The match is long, which is rare.
            let length = common_len(&lines[piece..], &lines[piece - distance..]);
            tokens.push_literals(&lines[done..piece]);
            tokens.push_match(length, distance);
            done = piece + length;
            piece = tokens.push_run(
                lines,
                &mut done,
                repeats.end_of_run(piece + length),
                repeats.stride(),
            );
            continue;
        }

        // Write the literals and the match whether or not they are needed. `count` says how many to
        // keep.
        let step = tokens.room(STEP_TOKENS);
        step[..STEP_LITERALS]
            .iter_mut()
            .zip(&lines[done..][..STEP_LITERALS])
            .for_each(|(token, &byte)| {
                *token = Token::literal(byte);
            });
        let literals = (piece + select_unpredictable(is_match, 0, piece_len)).saturating_sub(done);
        step[literals] = Token::length(matched);
        step[literals + 1] = Token::distance(distance);
        let count = literals + 2 * usize::from(is_match);
        done = done.max(piece + select_unpredictable(is_match, matched, piece_len));

        // Then cover the run of repeated bytes after the piece.
        piece += piece_len + run;
        if run >= LONG_RUN {
            tokens.len += count;
            piece = tokens.push_run(
                lines,
                &mut done,
                repeats.end_of_run(piece),
                repeats.stride(),
            );
        } else {
            let rest = piece.saturating_sub(done);
            step[count] = Token::above(rest);
            tokens.len += count + usize::from(rest >= MIN_MATCH);
            done = select_unpredictable(rest >= MIN_MATCH, piece, done);
        }
    }
    tokens.push_literals(&lines[done..]);
    &tokens.buffer[..tokens.len]
}

/// The first [`BLOCK`] bytes as one number.
#[inline]
fn first_block(bytes: &[u8]) -> u128 {
    bytes
        .first_chunk::<BLOCK>()
        .map_or(0, |&bytes| u128::from_le_bytes(bytes))
}

#[inline]
fn hash<const KEY: usize>(bytes: u128) -> usize {
    /// Two to the 64th over the golden ratio.
    const SCATTER: u64 = 0x9E37_79B9_7F4A_7C15;
    let key = bytes << (8 * (BLOCK - KEY));
    let folded = (key >> 64) as u64 ^ (key as u64).wrapping_mul(SCATTER).rotate_left(32);
    (folded.wrapping_mul(SCATTER) >> (64 - HASH_BITS)) as usize
}

/// How many bytes are the same at the start of both. A last partial block is not compared.
fn common_len(here: &[u8], there: &[u8]) -> usize {
    let mut len = 0;
    for (here, there) in here.chunks_exact(BLOCK).zip(there.chunks_exact(BLOCK)) {
        let difference = first_block(here) ^ first_block(there);
        if difference != 0 {
            return len + difference.trailing_zeros() as usize / 8;
        }
        len += BLOCK;
    }
    len
}

/// A list of tokens with room to write beyond its end.
struct Tokens<'a> {
    buffer: &'a mut Vec<Token>,
    len: usize,
}

impl Tokens<'_> {
    /// The next `count` places after the end of the list.
    #[inline]
    fn room(&mut self, count: usize) -> &mut [Token] {
        #[cold]
        fn grow(buffer: &mut Vec<Token>, len: usize) {
            buffer.resize(len + 1024, Token::default());
        }
        if self.len + count > self.buffer.len() {
            grow(self.buffer, self.len + count);
        }
        &mut self.buffer[self.len..][..count]
    }

    #[inline]
    fn push(&mut self, token: Token) {
        self.room(1)[0] = token;
        self.len += 1;
    }

    #[inline]
    fn push_literals(&mut self, bytes: &[u8]) {
        bytes
            .iter()
            .for_each(|&byte| self.push(Token::literal(byte)));
    }

    #[inline]
    fn push_match(&mut self, length: usize, distance: usize) {
        for part in parts(length) {
            self.push(Token::length(part));
            self.push(Token::distance(distance));
        }
    }

    /// Adds tokens for the repeated bytes from `done` to `end`, unless they are too few for a
    /// match. Returns where the next piece starts.
    #[inline(always)]
    fn push_run(&mut self, lines: &[u8], done: &mut usize, end: usize, stride: usize) -> usize {
        // A trial searches fewer lines than were marked.
        let end = end.min(lines.len());
        let length = end.saturating_sub(*done);
        if length >= MIN_MATCH {
            // Bare paper in a palette picture is all zeros, and the nearest distance is the
            // cheapest.
            if length > 2 * stride
                && lines[*done - 1..*done + stride]
                    .iter()
                    .all(|&byte| byte == 0)
            {
                self.push_match(length, 1);
            } else {
                parts(length).for_each(|part| self.push(Token::above(part)));
            }
            *done = end;
        }
        end
    }
}

/// Splits a match into lengths that deflate allows.
#[inline]
fn parts(mut length: usize) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let part = if length <= MAX_MATCH {
            length
        } else {
            MAX_MATCH.min(length - MIN_MATCH)
        };
        length -= part;
        (part > 0).then_some(part)
    })
}
