//! The patterns between the rows of a stacked symbol.

/// Every separator leaves this many modules light at each end.
const MARGIN: usize = 4;
/// The modules of a finder that are covered by its wide elements and the narrow ones among them.
const FINDER: usize = 13;

/// The separator next to a row. It is the negative of the row, except beside a finder's spaces,
/// where it is chequered. `finders` gives the module at which each finder starts.
pub fn beside(row: &[bool], finders: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let mut separator: Vec<bool> = row.iter().map(|dark| !dark).collect();
    for start in finders {
        for x in start + 1..start + FINDER {
            separator[x] &= !separator[x - 1];
        }
    }
    with_margins(separator)
}

/// The chequered row between two other separators.
pub fn chequered(width: usize) -> Vec<bool> {
    with_margins((0..width).map(|x| x % 2 == 1).collect())
}

/// The single separator of DataBar Stacked. Where the two rows agree, it is their negative. Where
/// they differ, it is chequered.
pub fn between(upper: &[bool], lower: &[bool]) -> Vec<bool> {
    let mut separator = vec![false; upper.len()];
    for x in 1..upper.len() {
        separator[x] = if upper[x] == lower[x] {
            !upper[x]
        } else {
            !separator[x - 1]
        };
    }
    with_margins(separator)
}

fn with_margins(mut separator: Vec<bool>) -> Vec<bool> {
    let end = separator.len() - MARGIN;
    separator[..MARGIN].fill(false);
    separator[end..].fill(false);
    separator
}
