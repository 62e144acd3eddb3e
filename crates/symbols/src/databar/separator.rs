//! The patterns between the rows of a stacked symbol.

/// Every separator leaves this many modules light at each end.
const MARGIN: usize = 4;
/// The three wide elements of a finder, and any narrow ones that make up this width, get special treatment.
const FINDER: usize = 13;

/// The negative of a row, except that it is chequered beside the spaces of the finders that start at `finders`.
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

/// The single separator of DataBar Stacked: the negative of both rows where they agree, and otherwise chequered.
pub fn between(upper: &[bool], lower: &[bool]) -> Vec<bool> {
    let mut separator = vec![false; upper.len()];
    for x in 1..upper.len() {
        separator[x] = !if upper[x] == lower[x] {
            upper[x]
        } else {
            separator[x - 1]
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
