//! Locating bars that stand upright, and reading them from left to right.

use rxing::common::BitArray;
use rxing::oned::{
    CodaBarReader, Code39Reader, Code93Reader, Code128Reader, EAN8Reader, EAN13Reader, ITFReader,
    OneDReader, UPCEReader,
};
use rxing::{DecodeHints, RXingResult};
use tallyroll_paper::{Bitmap, Rect};

use super::databar::stack;
use super::runs::{Bar, Runs, widths};
use super::search::{Budget, Found};
use crate::Error;

/// Bars this tall cover a probe, wherever they start.
pub const LEAST_HEIGHT: usize = 8;
const PROBE: usize = 4;
const LEAST_BARS: usize = 7;
const MOST_BARS: usize = 2_000;
const FNC1: u8 = 102;

/// Bars that may be a symbol, or one row of a stacked one.
pub struct Candidate {
    pub bars: Vec<Bar>,
    pub area: Rect,
}

pub fn find(ink: &Bitmap, budget: &mut Budget) -> Result<Vec<Found>, Error> {
    let mut found = Vec::new();
    let (mut runs, mut unsteady) = (Runs::default(), Runs::default());
    let mut changes = vec![0; ink.stride()];
    // The boxes that reach down to the current row, and whether each was read.
    let mut tried: Vec<(Rect, bool)> = Vec::new();
    let mut stacks: Vec<Vec<Candidate>> = Vec::new();
    for y in (0..ink.height().saturating_sub(PROBE)).step_by(PROBE) {
        changes.fill(0);
        for below in (1..=PROBE).map(|down| ink.row(y + down)) {
            changes
                .iter_mut()
                .zip(ink.row(y))
                .zip(below)
                .for_each(|((changes, a), b)| *changes |= a ^ b);
        }
        runs.read(ink.row(y));
        unsteady.read(&changes);
        budget.spend(ink.stride() + runs.bars().len() + unsteady.bars().len())?;
        tried.retain(|(area, _)| area.bottom() > y as isize);
        stacks.retain(|rows| rows[rows.len() - 1].area.bottom() + 40 > y as isize);

        for (bars, may_be_stacked) in groups(runs.bars(), unsteady.bars()) {
            let row = Rect::new(
                bars[0].start,
                y,
                bars[bars.len() - 1].end - bars[0].start,
                1,
            );
            budget.spend(tried.len())?;
            let covers = |&(area, was_read): &(Rect, bool)| {
                (area.x, area.width) == (row.x, row.width)
                    || was_read && !area.intersection(row).is_empty()
            };
            if tried.iter().any(covers) {
                continue;
            }
            let candidate = Candidate {
                bars: bars.to_vec(),
                area: grown(ink, row),
            };
            budget
                .spend(Budget::DECODE + candidate.area.width * (4 + candidate.area.height / 8))?;
            let area = candidate.area;
            let mut symbol = read_framed(&candidate);
            if symbol.is_none() && may_be_stacked {
                symbol = stack(&mut stacks, candidate, budget)?;
            }
            tried.push((area, symbol.is_some()));
            found.extend(symbol);
        }
    }
    Ok(found)
}

/// The groups of bars that do not change from row to row, and whether each is as loose as a DataBar.
fn groups<'a>(bars: &'a [Bar], unsteady: &'a [Bar]) -> impl Iterator<Item = (&'a [Bar], bool)> {
    let is_steady = |from: usize, to: usize| {
        unsteady
            .get(unsteady.partition_point(|columns| columns.end <= from))
            .is_none_or(|columns| columns.start >= to)
    };
    let is_plausible = |bars: &[Bar]| (LEAST_BARS..=MOST_BARS).contains(&bars.len());
    let steady = bars
        .chunk_by(move |a, b| is_steady(a.start, b.end))
        .filter(move |bars| bars.len() >= LEAST_BARS);
    let split = steady.flat_map(|bars| {
        let narrow = narrow(bars);
        let within =
            move |modules: usize| move |a: &Bar, b: &Bar| b.start - a.end < modules * narrow;
        // A space is at most four modules wide, or nine in a DataBar.
        let tight = bars.chunk_by(within(5)).map(move |bars| (bars, false));
        let loose = bars.chunk_by(within(10)).map(move |bars| (bars, true));
        loose.chain(tight)
    });
    split.filter(move |(bars, _)| is_plausible(bars))
}

/// The width of a narrow element, unswayed by a few thin rules among the bars.
pub fn narrow(bars: &[Bar]) -> usize {
    let mut widths: Vec<usize> = widths(bars).collect();
    let rank = widths.len() / 6;
    *widths.select_nth_unstable(rank).1
}

/// A row, with all those above and below that have the same dots.
fn grown(ink: &Bitmap, row: Rect) -> Rect {
    let dots = ink.cropped(row);
    let reach = |step: isize| {
        (1..)
            .take_while(|rows| ink.cropped(row.moved(0, rows * step)) == dots)
            .count()
    };
    let above = reach(-1);
    Rect {
        height: above + 1 + reach(1),
        ..row.moved(0, -(above as isize))
    }
}

/// Reads bars that may have a table's rule close beside them.
fn read_framed(Candidate { bars, area }: &Candidate) -> Option<Found> {
    [(0, 0), (1, 1), (1, 0), (0, 1)]
        .into_iter()
        .find_map(|(before, after)| {
            let bars = &bars[before..bars.len() - after];
            let (kind, data) = read(bars)?;
            let (left, right) = (bars[0].start, bars[bars.len() - 1].end);
            Some(Found {
                kind,
                data,
                area: Rect {
                    x: left as isize,
                    width: right - left,
                    ..*area
                },
            })
        })
}

/// The bars with a quiet zone at each end.
pub fn padded(bars: &[Bar]) -> BitArray {
    let (left, margin) = (bars[0].start, 20 * narrow(bars));
    let mut row = BitArray::with_size(bars[bars.len() - 1].end - left + 2 * margin);
    bars.iter()
        .cloned()
        .flatten()
        .for_each(|x| row.set(x - left + margin));
    row
}

/// A reading counts only if it accounts for every bar, which keeps letters and tables from passing as symbols.
fn read(bars: &[Bar]) -> Option<(&'static str, String)> {
    let (row, count) = (padded(bars), bars.len());
    let hints = DecodeHints {
        AllowedLengths: Some(vec![2]),
        AssumeGs1: Some(true),
        ..DecodeHints::default()
    };
    let text = |read: Result<RXingResult, _>| read.ok().map(|read| read.getText().to_owned());
    let ean = || match count {
        30 => text(EAN13Reader.decode_row(0, &row, &hints)).map(|digits| {
            match digits.strip_prefix('0') {
                Some(twelve) => ("upca", twelve.to_owned()),
                None => ("ean13", digits),
            }
        }),
        22 => Some(("ean8", text(EAN8Reader.decode_row(0, &row, &hints))?)),
        17 => Some(("upce", text(UPCEReader.decode_row(0, &row, &hints))?)),
        _ => None,
    };
    let code128 = || {
        let read = Code128Reader.decode_row(0, &row, &hints).ok()?;
        // rxing takes a check character that equals FNC1 for data.
        let (values, text) = (read.getRawBytes(), read.getText());
        let text = text
            .strip_suffix('\x1d')
            .filter(|_| values[values.len() - 2] == FNC1)
            .unwrap_or(text);
        (count == 3 * values.len() + 1).then(|| {
            match text.strip_prefix("]C1").filter(|_| values[1] == FNC1) {
                Some(elements) if elements.is_ascii() => (
                    "gs1-128",
                    tallyroll_symbols::gs1_readable(elements.as_bytes()),
                ),
                Some(elements) => ("gs1-128", elements.to_owned()),
                None => ("code128", text.to_owned()),
            }
        })
    };
    let code93 = || {
        let data = text(Code93Reader::default().decode_row(0, &row, &hints))?;
        let is_plain = |byte: &u8| {
            byte.is_ascii_digit() || byte.is_ascii_uppercase() || b"-. $/+%".contains(byte)
        };
        let characters = 4 + 2 * data.len() - data.bytes().filter(is_plain).count();
        (count == 3 * characters + 1).then_some(("code93", data))
    };
    let code39 = || {
        let data = text(Code39Reader::default().decode_row(0, &row, &hints))?;
        (count == 5 * (data.len() + 2)).then_some(("code39", data))
    };
    let codabar = || {
        let data = text(CodaBarReader::default().decode_row(0, &row, &hints))?;
        let ends = (
            codabar_letter(&bars[..4])?,
            codabar_letter(&bars[count - 4..])?,
        );
        (count == 4 * (data.len() + 2)).then(|| ("codabar", format!("{}{data}{}", ends.0, ends.1)))
    };
    let itf = || {
        let data = text(ITFReader::default().decode_row(0, &row, &hints))?;
        (2 * count == 8 + 5 * data.len() && has_two_widths(bars)).then_some(("itf", data))
    };
    ean()
        .or_else(code128)
        .or_else(code93)
        .or_else(code39)
        .or_else(codabar)
        .or_else(itf)
}

/// rxing garbles the start and stop letters.
fn codabar_letter(bars: &[Bar]) -> Option<char> {
    let middle = widths(bars).min()?.midpoint(widths(bars).max()?);
    match widths(bars).fold(0, |pattern, width| 2 * pattern + u8::from(width > middle)) {
        0b001_1010 => Some('A'),
        0b010_1001 => Some('B'),
        0b000_1011 => Some('C'),
        0b000_1110 => Some('D'),
        _ => None,
    }
}

/// ITF has no check character, so its shape must vouch for it: two elements in five are wide, and one of the stop.
fn has_two_widths(bars: &[Bar]) -> bool {
    let mut widths: Vec<usize> = widths(bars).collect();
    widths.sort_unstable();
    let (narrow, wide) = widths.split_at(widths.len() - (widths.len() - 7) * 2 / 5 - 1);
    let is_even = |widths: &[usize]| 3 * widths[0] >= 2 * widths[widths.len() - 1];
    is_even(narrow) && is_even(wide) && 2 * wide[0] >= 3 * narrow[narrow.len() - 1]
}
