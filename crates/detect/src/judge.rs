//! Compares the reading in force with every other.

use std::cmp::Reverse;
use std::collections::HashSet;

use crate::Bits;
use crate::charset::Charset;
use crate::cost::{line_cost, ordinary_cost, telling_part};
use crate::words::Costs;

/// How much cheaper another reading of all the lines must be, before the one in force is doubted.
const MARGIN: Bits = 11;
/// The same for one line, when the others are right as they are.
const LINE_MARGIN: Bits = 24;
/// No printer starts in a page that is rarer than this. Such a page was chosen on purpose, so more
/// must speak against it.
const RAREST_DEFAULT: Bits = 2;
const CHOSEN_MARGIN: Bits = 3;
/// A line of fewer bytes than this proves nothing. In a page that was chosen it may be a sample.
const SHORTEST_LINE: usize = 2;
const SHORTEST_IF_CHOSEN: usize = 4;
/// How much cheaper a line must be in the other reading to count as misread.
const MISREAD_MARGIN: Bits = 3;
/// A line that costs this much less than ordinary text may cost is beyond doubt.
const BEYOND_DOUBT: Bits = 4;
/// The most lines that are tried in every charset. The oddest are chosen.
const MOST_TRIED: usize = 12;
/// A charset that improves none of the oddest few is given up.
const TRIED_FIRST: usize = 2;
/// So many rising bytes in a row are a table of the code page, and no text.
const TABLE_RUN: usize = 6;

/// Lines that make sense in another charset than the one in force.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Misreading {
    /// The charset in which they make the most sense.
    pub meant: Charset,
    /// The index of each line that reads better in it, in order. There is at least one.
    pub lines: Vec<usize>,
    /// The index of the line that shows it best.
    pub clearest: usize,
}

/// A line as the charset in force reads it.
struct Line {
    bytes: Vec<u8>,
    costs: Costs,
    /// The most that ordinary text of its length costs.
    ordinary: Bits,
}

impl Line {
    fn oddness(&self) -> Bits {
        self.costs.least() - self.ordinary
    }
}

/// Looks for a charset in which lines of text make far more sense than in the one in force.
///
/// It leans towards `None`: one short word is often sound in several charsets.
pub fn find_misreading(lines: &[&[u8]], in_force: Charset) -> Option<Misreading> {
    let was_chosen = in_force.rarity() > RAREST_DEFAULT;
    let shortest = if was_chosen {
        SHORTEST_IF_CHOSEN
    } else {
        SHORTEST_LINE
    };
    let mut seen = HashSet::new();
    let mut read = Vec::new();
    for line in lines {
        let bytes = telling_part(line);
        let has_context = bytes.trim_ascii().len() >= shortest;
        if has_context && !is_table(line) && seen.insert(bytes.clone()) {
            read.push(Line {
                costs: line_cost(&bytes, in_force),
                ordinary: ordinary_cost(&bytes),
                bytes,
            });
        }
    }
    read.sort_by_cached_key(|line| Reverse(line.oddness()));
    if read.first()?.oddness() <= -BEYOND_DOUBT {
        return None;
    }
    let sound = read.iter().filter(|line| line.oddness() <= 0).count();
    let mostly_sound = 2 * sound >= read.len();
    read.truncate(MOST_TRIED);

    let trust = CHOSEN_MARGIN * Bits::from(was_chosen);
    let mut best: Option<(Bits, Charset)> = None;
    for candidate in Charset::candidates() {
        let evidence = evidence(&read, candidate, mostly_sound) - candidate.rarity() - trust;
        if evidence > best.map_or(-1, |(most, _)| most) {
            best = Some((evidence, candidate));
        }
    }
    let (_, meant) = best?;
    misreading(lines, in_force, meant)
}

/// By how many bits `candidate` passes the margin. It is negative if it does not.
fn evidence(lines: &[Line], candidate: Charset, mostly_sound: bool) -> Bits {
    let mut in_force = Costs::new();
    let mut other = Costs::new();
    let mut ordinary = 0;
    let mut evidence = -1;
    let mut has_helped = false;
    for (rank, line) in lines.iter().enumerate() {
        if rank == TRIED_FIRST && !has_helped {
            return -1;
        }
        let costs = line_cost(&line.bytes, candidate);
        has_helped |= costs.least() + MISREAD_MARGIN <= line.costs.least();
        // Among many lines of noise, one will make sense in some charset by chance.
        if mostly_sound && costs.least() <= line.ordinary {
            evidence = evidence.max(line.costs.least() - costs.least() - LINE_MARGIN);
        }
        in_force.add(&line.costs);
        other.add(&costs);
        ordinary += line.ordinary;
    }
    if other.least() <= ordinary {
        evidence = evidence.max(in_force.least() - other.least() - MARGIN);
    }
    evidence
}

fn misreading(lines: &[&[u8]], in_force: Charset, meant: Charset) -> Option<Misreading> {
    let mut gains = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let bytes = telling_part(line);
        let gain = line_cost(&bytes, in_force).least() - line_cost(&bytes, meant).least();
        if gain >= MISREAD_MARGIN {
            gains.push((index, gain));
        }
    }
    let &(clearest, _) = gains.iter().min_by_key(|&&(_, gain)| Reverse(gain))?;
    Some(Misreading {
        meant,
        lines: gains.into_iter().map(|(index, _)| index).collect(),
        clearest,
    })
}

/// Whether a line shows the characters of a code page in order, as test pages do.
fn is_table(line: &[u8]) -> bool {
    let high: Vec<u8> = line
        .iter()
        .copied()
        .filter(|byte| !byte.is_ascii())
        .collect();
    let mut runs = high.chunk_by(|first, second| first.checked_add(1) == Some(*second));
    runs.any(|run| run.len() >= TABLE_RUN)
}
