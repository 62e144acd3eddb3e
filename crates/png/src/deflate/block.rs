//! Writes deflate's blocks.

use super::bits::{Bits, Writer};
use super::huffman::{Codes, Counts};
use super::token::{DISTANCE_SYMBOLS, END_OF_BLOCK, KINDS, MAX_MATCH, MIN_MATCH, Symbol, Token};

/// The distance between the bytes of a sample. It is a prime, so that at nearly any width the
/// sample covers all columns.
const SAMPLE_STEP: usize = 61;
/// Huffman coding is worth its time if it needs at most this many bits for a byte.
const MOST_CODED_BITS: usize = 6;
/// The three header bits of a stored block that is not the last, padded to a byte.
const STORED_BLOCK: u8 = 0;

/// How one kind of token is written: its code, and then the token's own extra bits. `len` counts
/// both.
#[derive(Clone, Copy, Default)]
struct Encoding {
    code: u64,
    code_len: u32,
    len: u32,
}

impl Encoding {
    fn new(code: Bits, extra_len: u32) -> Self {
        Self {
            code: code.value,
            code_len: code.len,
            len: code.len + extra_len,
        }
    }
}

/// Appends a block of tokens. The row above is `stride` bytes back.
pub fn push_tokens(tokens: &[Token], stride: usize, out: &mut Vec<u8>) {
    let kinds: [u32; KINDS] = histogram(tokens, Token::kind);
    let above = Symbol::of_distance(stride);
    let mut counts = Counts::of_literals(&kinds[..END_OF_BLOCK]);
    counts
        .distance
        .copy_from_slice(&kinds[Token::distance_kind(0)..][..DISTANCE_SYMBOLS]);
    for length in MIN_MATCH..=MAX_MATCH {
        let with_above = kinds[Token::above(length).kind()];
        counts.main[Symbol::of_length(length).index] +=
            with_above + kinds[Token::length(length).kind()];
        counts.distance[above.index] += with_above;
    }
    let codes = Codes::new(&counts);
    let encodings = encodings(&codes, above);
    let bits = kinds
        .iter()
        .zip(&encodings)
        .map(|(&count, encoding)| (count * encoding.len) as usize)
        .sum();
    let encode = |token: Token| {
        let Encoding {
            code,
            code_len,
            len,
        } = encodings[token.kind()];
        Bits {
            value: code | u64::from(token.extra()) << code_len,
            len,
        }
    };
    push_coded(&codes, bits, out, |writer| {
        // Writing three tokens at once is faster, and they nearly always fit.
        let (threes, rest) = tokens.as_chunks();
        for &[first, second, third] in threes {
            let first = encode(first);
            let second = encode(second);
            let third = encode(third);
            if first.len + second.len + third.len <= Writer::MAX_BITS {
                writer.put(first.then(second).then(third));
            } else {
                writer.put(first);
                writer.put(second);
                writer.put(third);
            }
        }
        rest.iter().for_each(|&token| writer.put(encode(token)));
    });
}

/// The encoding of every kind of token. `above` is the distance to the row above.
fn encodings(codes: &Codes, above: Symbol) -> [Encoding; KINDS] {
    let encode = |alphabet: &[Bits], symbol: Symbol| {
        alphabet[symbol.index].then(Bits::new(symbol.extra, symbol.extra_len))
    };
    let above = encode(&codes.distance, above);
    let mut encodings = [Encoding::default(); KINDS];
    for byte in 0..=u8::MAX {
        encodings[Token::literal(byte).kind()] = Encoding::new(codes.main[usize::from(byte)], 0);
    }
    for length in MIN_MATCH..=MAX_MATCH {
        let code = encode(&codes.main, Symbol::of_length(length));
        encodings[Token::length(length).kind()] = Encoding::new(code, 0);
        encodings[Token::above(length).kind()] = Encoding::new(code.then(above), 0);
    }
    for (symbol, &code) in codes.distance.iter().enumerate() {
        encodings[Token::distance_kind(symbol)] =
            Encoding::new(code, Symbol::distance_extra_len(symbol));
    }
    encodings
}

/// Appends bytes that have no matches. They are Huffman-coded if a sample shows that this is worth
/// it, and otherwise stored as they are.
pub fn push_literals(bytes: &[u8], out: &mut Vec<u8>) {
    let sample: Vec<u8> = bytes.iter().step_by(SAMPLE_STEP).copied().collect();
    if LiteralCodes::of(&sample).bits > sample.len() * MOST_CODED_BITS {
        for part in bytes.chunks(u16::MAX.into()) {
            out.push(STORED_BLOCK);
            push_stored_body(part, out);
        }
        return;
    }
    let LiteralCodes { codes, bits } = LiteralCodes::of(bytes);
    let code = |byte: u8| codes.main[usize::from(byte)];
    push_coded(&codes, bits, out, |writer| {
        let (fours, rest) = bytes.as_chunks();
        for &[a, b, c, d] in fours {
            writer.put(code(a).then(code(b)).then(code(c).then(code(d))));
        }
        rest.iter().for_each(|&byte| writer.put(code(byte)));
    });
}

/// The codes for a block that has only literals.
struct LiteralCodes {
    codes: Codes,
    /// The length of all the literals in those codes.
    bits: usize,
}

impl LiteralCodes {
    fn of(bytes: &[u8]) -> Self {
        let counts: [u32; 256] = histogram(bytes, usize::from);
        let codes = Codes::new(&Counts::of_literals(&counts));
        let bits = counts
            .iter()
            .zip(&codes.main)
            .map(|(&count, code)| (count * code.len) as usize)
            .sum();
        Self { codes, bits }
    }
}

/// Appends a Huffman-coded block whose body is `bits` long. An empty stored block follows it, so
/// that the output ends on a whole byte.
#[inline]
fn push_coded(codes: &Codes, bits: usize, out: &mut Vec<u8>, body: impl FnOnce(&mut Writer)) {
    let header = codes.header();
    let end = codes.main[END_OF_BLOCK].then(Bits::new(STORED_BLOCK.into(), 3));
    let framing: u32 = header.iter().chain([&end]).map(|bits| bits.len).sum();
    let start = out.len();
    let most_bytes = (bits + framing as usize).div_ceil(8) + Writer::SLACK;
    out.resize(start + most_bytes, 0);
    let mut writer = Writer::new(&mut out[start..]);
    header.iter().for_each(|&bits| writer.put(bits));
    body(&mut writer);
    writer.put(end);
    let len = writer.finish();
    out.truncate(start + len);
    push_stored_body(&[], out);
}

fn push_stored_body(bytes: &[u8], out: &mut Vec<u8>) {
    let len = bytes.len() as u16;
    out.extend([len.to_le_bytes(), (!len).to_le_bytes()].as_flattened());
    out.extend_from_slice(bytes);
}

/// Counts how often each index occurs. It uses four tables in turn, so that the processor need not
/// wait on one counter during a run of equal values.
#[inline]
fn histogram<T: Copy, const N: usize>(items: &[T], index: impl Fn(T) -> usize) -> [u32; N] {
    let mut tables = [[0; N]; 4];
    let (fours, rest) = items.as_chunks::<4>();
    for four in fours {
        tables
            .iter_mut()
            .zip(four)
            .for_each(|(table, &item)| table[index(item)] += 1);
    }
    rest.iter().for_each(|&item| tables[0][index(item)] += 1);
    std::array::from_fn(|value| tables.iter().map(|table| table[value]).sum())
}
