//! Huffman codes, and how a block's header describes them.

use super::bits::Bits;
use super::token::{DISTANCE_SYMBOLS, END_OF_BLOCK, MAIN_SYMBOLS};

/// The longest code. It is one bit less than deflate allows, so that four codes can be written at
/// once.
const MAX_CODE_LEN: u32 = 14;
/// The longest of the codes in which a header gives the lengths of the other codes.
const MAX_HEADER_CODE_LEN: u32 = 7;
/// The order in which a header gives the lengths of those codes.
const HEADER_ORDER: [usize; 19] = [
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15,
];
/// The header symbol for 3 to 10 zeros. It has 3 extra bits.
const FEW_ZEROS: usize = 17;
/// The header symbol for 11 to 138 zeros. It has 7 extra bits.
const MANY_ZEROS: usize = 18;
const MOST_ZEROS: usize = 138;

/// How often each symbol comes in a block.
pub struct Counts {
    pub main: [u32; MAIN_SYMBOLS],
    pub distance: [u32; DISTANCE_SYMBOLS],
}

impl Counts {
    /// The counts of a block without matches.
    pub fn of_literals(literals: &[u32]) -> Self {
        let mut main = [0; MAIN_SYMBOLS];
        main[..END_OF_BLOCK].copy_from_slice(literals);
        main[END_OF_BLOCK] = 1;
        Self {
            main,
            distance: [0; DISTANCE_SYMBOLS],
        }
    }
}

/// The code of each symbol in a block.
pub struct Codes {
    pub main: [Bits; MAIN_SYMBOLS],
    pub distance: [Bits; DISTANCE_SYMBOLS],
}

impl Codes {
    pub fn new(counts: &Counts) -> Self {
        Self {
            main: codes(&counts.main, MAX_CODE_LEN),
            distance: codes(&counts.distance, MAX_CODE_LEN),
        }
    }

    /// The header of a block that uses these codes and is not the last.
    pub fn header(&self) -> Vec<Bits> {
        let lengths: Vec<u32> = self
            .main
            .iter()
            .chain(&self.distance)
            .map(|code| code.len)
            .collect();
        let runs = run_length_code(&lengths);
        let mut counts = [0; HEADER_ORDER.len()];
        for run in &runs {
            counts[run.symbol] += 1;
        }
        let codes = codes(&counts, MAX_HEADER_CODE_LEN);

        // The fields are those of RFC 1951, section 3.2.7.
        let mut header = vec![
            // The block is not the last, and has its own codes.
            Bits::new(0b100, 3),
            Bits::new(MAIN_SYMBOLS as u32 - 257, 5),
            Bits::new(DISTANCE_SYMBOLS as u32 - 1, 5),
            Bits::new(HEADER_ORDER.len() as u32 - 4, 4),
        ];
        header.extend(HEADER_ORDER.map(|symbol| Bits::new(codes[symbol].len, 3)));
        header.extend(runs.iter().map(|run| codes[run.symbol].then(run.extra)));
        header
    }
}

/// One code length, or a run of zero lengths, as a header gives it.
struct Run {
    symbol: usize,
    extra: Bits,
}

/// Turns code lengths into header symbols. Only runs of zeros are worth shortening.
fn run_length_code(lengths: &[u32]) -> Vec<Run> {
    let mut runs = Vec::with_capacity(lengths.len());
    let groups = lengths.chunk_by(|&a, &b| a == 0 && b == 0);
    for group in groups.flat_map(|group| group.chunks(MOST_ZEROS)) {
        match group.len() as u32 {
            zeros @ 11.. => runs.push(Run {
                symbol: MANY_ZEROS,
                extra: Bits::new(zeros - 11, 7),
            }),
            zeros @ 3.. => runs.push(Run {
                symbol: FEW_ZEROS,
                extra: Bits::new(zeros - 3, 3),
            }),
            _ => runs.extend(group.iter().map(|&len| Run {
                symbol: len as usize,
                extra: Bits::default(),
            })),
        }
    }
    runs
}

/// A complete canonical Huffman code for the symbols that occur. No code is longer than `max_len`.
fn codes<const N: usize>(counts: &[u32; N], max_len: u32) -> [Bits; N] {
    // Each leaf is one number, because that sorts fastest. The count is in the high half, and the
    // symbol in the low half.
    let mut leaves = Vec::with_capacity(N);
    let leaf = |symbol: usize| u64::from(counts[symbol]) << 32 | symbol as u64;
    leaves.extend((0..N).filter(|&symbol| counts[symbol] > 0).map(leaf));
    // Some decoders refuse a code with fewer than two symbols, so unused symbols are added.
    let missing = 2usize.saturating_sub(leaves.len());
    leaves.extend(
        (0..N)
            .filter(|&symbol| counts[symbol] == 0)
            .take(missing)
            .map(leaf),
    );
    leaves.sort_unstable();

    // If the tree is too deep, the rarest symbols are counted as more common than they are. That
    // makes it shallower, and the output hardly larger.
    let mut floor = (counts.iter().sum::<u32>() >> max_len).max(1);
    let depths = loop {
        let weights = leaves.iter().map(|leaf| floor.max((leaf >> 32) as u32));
        let depths = leaf_depths(weights.collect());
        if depths.iter().all(|&depth| depth <= max_len) {
            break depths;
        }
        floor *= 2;
    };

    let mut codes = [Bits::default(); N];
    // Each code is treated as a fraction of 2^16. `next[len]` is the next free code of that length.
    let mut next = [0u32; 17];
    for (&leaf, &depth) in leaves.iter().zip(&depths) {
        let symbol = leaf as u32 as usize;
        codes[symbol].len = depth;
        next[depth as usize + 1] += 1 << (16 - depth);
    }
    for len in 1..next.len() {
        next[len] += next[len - 1];
    }
    for code in codes.iter_mut().filter(|code| code.len > 0) {
        let fraction = &mut next[code.len as usize];
        code.value = (*fraction as u16).reverse_bits().into();
        *fraction += 1 << (16 - code.len);
    }
    codes
}

/// The depth of each leaf in a Huffman tree, given two or more weights in rising order.
fn leaf_depths(mut weights: Vec<u32>) -> Vec<u32> {
    let leaves = weights.len();
    let root = 2 * leaves - 2;
    weights.resize(root + 1, u32::MAX);
    let mut parents = vec![0; root];
    // Branches are made in rising order too, so the lightest node is the next leaf or the next
    // branch.
    let mut leaf = 0;
    let mut branch = leaves;
    for parent in leaves..=root {
        let mut weight = 0;
        for _ in 0..2 {
            let next = if leaf < leaves && weights[leaf] <= weights[branch] {
                &mut leaf
            } else {
                &mut branch
            };
            weight += weights[*next];
            parents[*next] = parent;
            *next += 1;
        }
        weights[parent] = weight;
    }
    let mut depths = vec![0; root + 1];
    for node in (0..root).rev() {
        depths[node] = depths[parents[node]] + 1;
    }
    depths.truncate(leaves);
    depths
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_are_canonical() {
        // Lengths 2, 1, 3, 3 give 10, 0, 110, 111, which are written from the left.
        let codes = codes(&[20, 40, 10, 10, 0], 14).map(|code| (code.value, code.len));
        assert_eq!(codes, [(0b01, 2), (0b0, 1), (0b011, 3), (0b111, 3), (0, 0)]);
    }

    #[test]
    fn codes_are_complete_and_within_the_limit_however_skewed_the_counts() {
        let mut fibonacci = [1; 19];
        for index in 2..19 {
            fibonacci[index] = fibonacci[index - 1] + fibonacci[index - 2];
        }
        let lone = std::array::from_fn(|symbol| u32::from(symbol == 5));
        for counts in [fibonacci, lone, [0; 19]] {
            for max_len in [MAX_HEADER_CODE_LEN, MAX_CODE_LEN] {
                let codes = codes(&counts, max_len);
                for (code, count) in codes.iter().zip(counts) {
                    assert!(code.len <= max_len);
                    assert!(count == 0 || code.len > 0);
                }
                let share: u32 = codes
                    .iter()
                    .filter(|code| code.len > 0)
                    .map(|code| 1 << (max_len - code.len))
                    .sum();
                assert_eq!(share, 1 << max_len);
            }
        }
    }
}
