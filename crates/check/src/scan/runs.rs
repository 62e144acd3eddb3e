//! A row of dots as its runs of ink.

use std::ops::Range;

/// The columns of one run of ink.
pub type Bar = Range<usize>;

#[derive(Default)]
pub struct Runs(Vec<Bar>);

impl Runs {
    pub fn read(&mut self, row: &[u8]) {
        self.0.clear();
        let mut start = None;
        for (index, &byte) in row.iter().chain(&[0]).enumerate() {
            let mut edges = byte ^ (byte >> 1 | u8::from(start.is_some()) << 7);
            while edges != 0 {
                let bit = edges.leading_zeros() as usize;
                edges ^= 0x80 >> bit;
                match start.take() {
                    Some(start) => self.0.push(start..8 * index + bit),
                    None => start = Some(8 * index + bit),
                }
            }
        }
    }

    pub fn bars(&self) -> &[Bar] {
        &self.0
    }
}

/// The widths of the bars and of the spaces between them, in turn.
pub fn widths(bars: &[Bar]) -> impl Iterator<Item = usize> + Clone {
    (0..(2 * bars.len()).saturating_sub(1)).map(|at| match at % 2 {
        0 => bars[at / 2].len(),
        _ => bars[at / 2 + 1].start - bars[at / 2].end,
    })
}

/// The width of a module, if the elements from the one at `skip` on are so many modules wide.
#[inline]
pub fn fit<const N: usize>(bars: &[Bar], skip: usize, pattern: [usize; N]) -> Option<f64> {
    let edge = |at: usize| {
        if at.is_multiple_of(2) {
            bars[at / 2].start
        } else {
            bars[at / 2].end
        }
    };
    if skip + N >= 2 * bars.len() {
        return None;
    }
    let (dots, modules) = (edge(skip + N) - edge(skip), pattern.iter().sum::<usize>());
    // Each may be out by less than half a module.
    let fits = |at: usize| {
        2 * ((edge(skip + at + 1) - edge(skip + at)) * modules).abs_diff(pattern[at] * dots) < dots
    };
    (0..N).all(fits).then(|| dots as f64 / modules as f64)
}
