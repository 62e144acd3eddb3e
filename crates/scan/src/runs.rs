//! A row of dots as its runs of ink.
//!
//! A run of ink is a *bar*. Bars and the spaces between them are both *elements*, and the narrowest
//! element that a symbol can have is its *module*.

use std::ops::Range;

/// The columns of one run of ink.
pub type Bar = Range<usize>;

/// The bars of a row. One value is used for many rows, to keep its memory.
#[derive(Default)]
pub struct Runs(Vec<Bar>);

impl Runs {
    /// Finds the bars of a row that has eight dots to the byte.
    pub fn read(&mut self, row: &[u8]) {
        self.0.clear();
        let mut start = None;
        // One more blank byte ends a bar that touches the right edge.
        for (index, &byte) in row.iter().chain(&[0]).enumerate() {
            let dots_to_the_left = byte >> 1 | u8::from(start.is_some()) << 7;
            let mut edges = byte ^ dots_to_the_left;
            while edges != 0 {
                let bit = edges.leading_zeros() as usize;
                edges ^= 0x80 >> bit;
                let x = 8 * index + bit;
                match start.take() {
                    Some(start) => self.0.push(start..x),
                    None => start = Some(x),
                }
            }
        }
    }

    /// Closes the spaces that are at most `speck` dots wide, and then drops such bars.
    pub fn smooth(&mut self, speck: usize) {
        self.0.dedup_by(|right, left| {
            let is_joined = right.start - left.end <= speck;
            if is_joined {
                left.end = right.end;
            }
            is_joined
        });
        self.0.retain(|bar| bar.len() > speck);
    }

    pub fn bars(&self) -> &[Bar] {
        &self.0
    }
}

/// The column at which an element starts. Even elements are bars, and odd ones are spaces.
#[inline]
fn start_of(bars: &[Bar], element: usize) -> usize {
    let bar = &bars[element / 2];
    if element.is_multiple_of(2) {
        bar.start
    } else {
        bar.end
    }
}

#[inline]
fn width_of(bars: &[Bar], element: usize) -> usize {
    start_of(bars, element + 1) - start_of(bars, element)
}

/// The widths of the bars and of the spaces between them, in turn.
pub fn widths(bars: &[Bar]) -> impl Iterator<Item = usize> + Clone {
    let elements = (2 * bars.len()).saturating_sub(1);
    (0..elements).map(|element| width_of(bars, element))
}

/// The columns from the start of the first bar to the end of the last.
pub fn span(bars: &[Bar]) -> Range<usize> {
    bars[0].start..bars[bars.len() - 1].end
}

/// The width of a narrow element. A few thin rules among the bars do not change it.
pub fn narrow_width(bars: &[Bar]) -> usize {
    let mut widths: Vec<usize> = widths(bars).collect();
    let rank = widths.len() / 6;
    let (_, narrow, _) = widths.select_nth_unstable(rank);
    *narrow
}

/// The dots in a module, if the elements from `first` on are as many modules wide as `pattern`
/// says. Each may be out by less than half a module.
#[inline]
pub fn fit<const N: usize>(bars: &[Bar], first: usize, pattern: [usize; N]) -> Option<f64> {
    if first + N >= 2 * bars.len() {
        return None;
    }
    let dots = start_of(bars, first + N) - start_of(bars, first);
    let modules: usize = pattern.iter().sum();
    let fits = |index: usize| {
        // Both widths are multiplied by `modules`, to stay with whole numbers.
        let error = (width_of(bars, first + index) * modules).abs_diff(pattern[index] * dots);
        2 * error < dots
    };
    (0..N).all(fits).then(|| dots as f64 / modules as f64)
}
