//! Writes deflate's blocks.

use super::bits::{Bits, Writer};
use super::huffman::{Codes, Counts};
use super::token::{DISTANCE_SYMBOLS, END_OF_BLOCK, KINDS, MAX_MATCH, MIN_MATCH, Symbol, Token};

/// A prime, so that at nearly any width a sample comes from all columns.
const SAMPLE_STEP: usize = 61;

/// How a kind of token is written: its code, then the token's own extra bits, `len` bits in all.
#[derive(Clone, Copy, Default)]
struct Spelling {
    code: u64,
    code_len: u32,
    len: u32,
}

impl Spelling {
    fn new(code: Bits, extra_len: u32) -> Self {
        Self {
            code: code.value,
            code_len: code.len,
            len: code.len + extra_len,
        }
    }
}

/// Appends a block of tokens, for which the row above lies `stride` bytes back.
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
    let spellings = spellings(&codes, above);
    let bits = kinds
        .iter()
        .zip(&spellings)
        .map(|(&count, spelling)| (count * spelling.len) as usize)
        .sum();
    let spell = |token: Token| {
        let Spelling {
            code,
            code_len,
            len,
        } = spellings[token.kind()];
        Bits {
            value: code | u64::from(token.extra()) << code_len,
            len,
        }
    };
    push_coded(&codes, bits, out, |writer| {
        let (threes, rest) = tokens.as_chunks();
        for &[a, b, c] in threes {
            let (a, b, c) = (spell(a), spell(b), spell(c));
            if a.len + b.len + c.len <= Writer::MAX_BITS {
                writer.put(a.then(b).then(c));
            } else {
                [a, b, c].into_iter().for_each(|bits| writer.put(bits));
            }
        }
        rest.iter().for_each(|&token| writer.put(spell(token)));
    });
}

fn spellings(codes: &Codes, above: Symbol) -> [Spelling; KINDS] {
    let spell = |alphabet: &[Bits], symbol: Symbol| {
        alphabet[symbol.index].then(Bits::new(symbol.extra, symbol.extra_len))
    };
    let above = spell(&codes.distance, above);
    let mut spellings = [Spelling::default(); KINDS];
    for byte in 0..=u8::MAX {
        spellings[Token::literal(byte).kind()] = Spelling::new(codes.main[usize::from(byte)], 0);
    }
    for length in MIN_MATCH..=MAX_MATCH {
        let code = spell(&codes.main, Symbol::of_length(length));
        spellings[Token::length(length).kind()] = Spelling::new(code, 0);
        spellings[Token::above(length).kind()] = Spelling::new(code.then(above), 0);
    }
    for (symbol, &code) in codes.distance.iter().enumerate() {
        spellings[Token::distance_kind(symbol)] =
            Spelling::new(code, Symbol::distance_extra_len(symbol));
    }
    spellings
}

/// Appends bytes that have no matches: Huffman-coded if a sample says that saves a quarter, and otherwise as they are.
pub fn push_literals(bytes: &[u8], out: &mut Vec<u8>) {
    let sample: Vec<u8> = bytes.iter().step_by(SAMPLE_STEP).copied().collect();
    let (_, sample_bits) = literal_codes(&sample);
    if sample_bits > sample.len() * 6 {
        for part in bytes.chunks(u16::MAX.into()) {
            out.push(0); // Not the last block; stored.
            push_stored_body(part, out);
        }
        return;
    }
    let (codes, bits) = literal_codes(bytes);
    let code = |byte: u8| codes.main[usize::from(byte)];
    push_coded(&codes, bits, out, |writer| {
        let (fours, rest) = bytes.as_chunks();
        for &[a, b, c, d] in fours {
            writer.put(code(a).then(code(b)).then(code(c).then(code(d))));
        }
        rest.iter().for_each(|&byte| writer.put(code(byte)));
    });
}

/// The codes for a block of literals, and the bits that those then take.
fn literal_codes(bytes: &[u8]) -> (Codes, usize) {
    let counts: [u32; 256] = histogram(bytes, usize::from);
    let codes = Codes::new(&Counts::of_literals(&counts));
    let bits = counts
        .iter()
        .zip(&codes.main)
        .map(|(&count, code)| (count * code.len) as usize)
        .sum();
    (codes, bits)
}

/// Appends a Huffman-coded block whose body takes `bits`, and then an empty stored block to reach a whole byte.
#[inline]
fn push_coded(codes: &Codes, bits: usize, out: &mut Vec<u8>, body: impl FnOnce(&mut Writer)) {
    let header = codes.header();
    let end = codes.main[END_OF_BLOCK].then(Bits::new(0, 3));
    let framing: u32 = header.iter().chain([&end]).map(|bits| bits.len).sum();
    let start = out.len();
    out.resize(
        start + (bits + framing as usize).div_ceil(8) + Writer::SLACK,
        0,
    );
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

/// Counts into several tables in turn, so that a run of one value does not wait on a single counter.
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
