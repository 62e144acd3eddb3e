//! Huffman codes, and how a block's header describes them.

use super::bits::Bits;
use super::token::{DISTANCE_SYMBOLS, END_OF_BLOCK, MAIN_SYMBOLS};

/// One less than deflate allows, so that four codes can be written at once.
const MAX_CODE_LEN: u32 = 14;
/// The longest code for a code's length.
const MAX_HEADER_CODE_LEN: u32 = 7;
/// The order in which a header gives the lengths of those codes.
const HEADER_ORDER: [usize; 19] = [
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15,
];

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
        runs.iter().for_each(|&(symbol, _)| counts[symbol] += 1);
        let codes = codes(&counts, MAX_HEADER_CODE_LEN);

        let mut header = vec![
            Bits::new(0b100, 3), // Not the last block; codes of its own.
            Bits::new(MAIN_SYMBOLS as u32 - 257, 5),
            Bits::new(DISTANCE_SYMBOLS as u32 - 1, 5),
            Bits::new(HEADER_ORDER.len() as u32 - 4, 4),
        ];
        header.extend(HEADER_ORDER.map(|symbol| Bits::new(codes[symbol].len, 3)));
        header.extend(
            runs.iter()
                .map(|&(symbol, extra)| codes[symbol].then(extra)),
        );
        header
    }
}

/// Code lengths as header symbols with their extra bits. Only runs of zeros are worth shortening.
fn run_length_code(lengths: &[u32]) -> Vec<(usize, Bits)> {
    let mut runs = Vec::with_capacity(lengths.len());
    for run in lengths
        .chunk_by(|&a, &b| a == 0 && b == 0)
        .flat_map(|run| run.chunks(138))
    {
        match run.len() as u32 {
            zeros @ 11.. => runs.push((18, Bits::new(zeros - 11, 7))),
            zeros @ 3.. => runs.push((17, Bits::new(zeros - 3, 3))),
            _ => runs.extend(run.iter().map(|&len| (len as usize, Bits::default()))),
        }
    }
    runs
}

/// A complete canonical code, none of it longer than `max_len`, for the symbols that occur.
fn codes<const N: usize>(counts: &[u32; N], max_len: u32) -> [Bits; N] {
    // A count in the high half and its symbol in the low half sort fastest as one number.
    let mut leaves = Vec::with_capacity(N);
    let leaf = |symbol: usize| u64::from(counts[symbol]) << 32 | symbol as u64;
    leaves.extend((0..N).filter(|&symbol| counts[symbol] > 0).map(leaf));
    // Not every decoder takes a code with fewer than two symbols.
    let missing = 2usize.saturating_sub(leaves.len());
    leaves.extend(
        (0..N)
            .filter(|&symbol| counts[symbol] == 0)
            .take(missing)
            .map(leaf),
    );
    leaves.sort_unstable();

    // Treating the rarest symbols as commoner than they are makes the tree shallower, at next to no cost in size.
    let mut floor = (counts.iter().sum::<u32>() >> max_len).max(1);
    let depths = loop {
        let depths = leaf_depths(
            leaves
                .iter()
                .map(|leaf| floor.max((leaf >> 32) as u32))
                .collect(),
        );
        if depths.iter().all(|&depth| depth <= max_len) {
            break depths;
        }
        floor *= 2;
    };

    let mut codes = [Bits::default(); N];
    // Codes are handed out as fractions of 2^16, the shortest first.
    let mut next = [0u32; 17];
    for (&leaf, &depth) in leaves.iter().zip(&depths) {
        codes[leaf as u32 as usize].len = depth;
        next[depth as usize + 1] += 1 << (16 - depth);
    }
    (1..next.len()).for_each(|len| next[len] += next[len - 1]);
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
    // Branches are made in rising order too, so the lightest node is the next leaf or the next branch.
    let (mut leaf, mut branch) = (0, leaves);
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
    (0..root)
        .rev()
        .for_each(|node| depths[node] = depths[parents[node]] + 1);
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
        (2..19).for_each(|index| fibonacci[index] = fibonacci[index - 1] + fibonacci[index - 2]);
        let lone = std::array::from_fn(|symbol| u32::from(symbol == 5));
        for counts in [fibonacci, lone, [0; 19]] {
            for max_len in [MAX_HEADER_CODE_LEN, MAX_CODE_LEN] {
                let codes = codes(&counts, max_len);
                assert!(
                    codes
                        .iter()
                        .zip(counts)
                        .all(|(code, count)| code.len <= max_len && (count == 0 || code.len > 0))
                );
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
