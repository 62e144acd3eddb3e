//! One-colour pictures, eight dots to the byte.

use std::ops::Range;

use crate::Rect;

/// A picture in one colour, as rows of packed dots. The high bit of a byte is its leftmost dot, and
/// a set bit is ink. The bits past the width are always clear.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Bitmap {
    width: usize,
    height: usize,
    bytes: Vec<u8>,
}

impl Bitmap {
    /// A blank bitmap.
    pub fn new(width: usize, height: usize) -> Bitmap {
        Bitmap {
            width,
            height,
            bytes: vec![0; width.div_ceil(8) * height],
        }
    }

    /// A bitmap with no rows yet, and memory for `rows` of them.
    pub(crate) fn with_capacity(width: usize, rows: usize) -> Bitmap {
        Bitmap {
            width,
            height: 0,
            bytes: Vec::with_capacity(width.div_ceil(8) * rows),
        }
    }

    /// Reads the leftmost `width` dots of rows that are `stride` bytes long.
    pub fn from_rows(data: &[u8], stride: usize, width: usize) -> Bitmap {
        let width = width.min(stride * 8);
        let mut bitmap = Bitmap::new(width, data.len().checked_div(stride).unwrap_or(0));
        let kept = bitmap.stride();
        let sources = data.chunks_exact(stride.max(1)).take(bitmap.height);
        for (y, source) in sources.enumerate() {
            let row = bitmap.row_mut(y);
            row.copy_from_slice(&source[..kept]);
            if let Some(last) = row.last_mut() {
                *last &= 0xFF << (kept * 8 - width);
            }
        }
        bitmap
    }

    /// The width in dots.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The height in dots.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The number of bytes in a row.
    pub fn stride(&self) -> usize {
        self.width.div_ceil(8)
    }

    /// The rectangle of all its dots.
    pub fn bounds(&self) -> Rect {
        Rect::new(0, 0, self.width, self.height)
    }

    /// The packed bytes of some rows.
    pub fn rows(&self, rows: Range<usize>) -> &[u8] {
        &self.bytes[rows.start * self.stride()..rows.end * self.stride()]
    }

    /// The packed bytes of one row.
    pub fn row(&self, y: usize) -> &[u8] {
        self.rows(y..y + 1)
    }

    pub(crate) fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.bytes
    }

    pub(crate) fn row_mut(&mut self, y: usize) -> &mut [u8] {
        let stride = self.stride();
        &mut self.bytes[y * stride..(y + 1) * stride]
    }

    /// Whether a dot is inked. Dots outside the bitmap are not.
    pub fn get(&self, x: usize, y: usize) -> bool {
        x < self.width && y < self.height && self.row(y)[x / 8] & (0x80 >> (x % 8)) != 0
    }

    /// Inks a dot, if it is inside the bitmap.
    pub fn set(&mut self, x: usize, y: usize) {
        if x < self.width && y < self.height {
            self.row_mut(y)[x / 8] |= 0x80 >> (x % 8);
        }
    }

    /// Adds blank rows at the bottom, or removes rows there.
    pub fn resize(&mut self, height: usize) {
        self.height = height;
        self.bytes.resize(self.stride() * height, 0);
    }

    /// Removes rows from the top.
    pub fn drop_rows(&mut self, count: usize) {
        let count = count.min(self.height);
        self.bytes.drain(..count * self.stride());
        self.height -= count;
    }

    /// Copies row `y` to the rows below it, so that it appears `count` times in all.
    pub fn repeat_row(&mut self, y: usize, count: usize) {
        let stride = self.stride();
        let row = y * stride..(y + 1) * stride;
        for copy in y + 1..y + count {
            self.bytes.copy_within(row.clone(), copy * stride);
        }
    }

    /// Inks a rectangle.
    pub fn fill(&mut self, area: Rect) {
        self.paint(area, |byte, mask| *byte |= mask);
    }

    /// Blanks a rectangle.
    pub fn erase(&mut self, area: Rect) {
        self.paint(area, |byte, mask| *byte &= !mask);
    }

    /// Calls `apply` on each byte that a rectangle touches, with a mask of the bits that it covers.
    fn paint(&mut self, area: Rect, apply: impl Fn(&mut u8, u8)) {
        let Some(span) = Span::of(area.intersection(self.bounds())) else {
            return;
        };
        for y in span.rows.clone() {
            let row = self.row_mut(y);
            apply(&mut row[span.first], span.first_mask);
            if span.last > span.first {
                row[span.first + 1..span.last]
                    .iter_mut()
                    .for_each(|byte| apply(byte, 0xFF));
                apply(&mut row[span.last], span.last_mask);
            }
        }
    }

    /// Whether any dot in a rectangle is inked.
    pub fn has_ink(&self, area: Rect) -> bool {
        let Some(span) = Span::of(area.intersection(self.bounds())) else {
            return false;
        };
        span.rows.clone().map(|y| self.row(y)).any(|row| {
            row[span.first] & span.first_mask != 0
                || span.last > span.first
                    && (row[span.last] & span.last_mask != 0
                        || is_inked(&row[span.first + 1..span.last]))
        })
    }

    /// The first row below all the ink, or 0 if there is no ink.
    pub fn ink_bottom(&self) -> usize {
        (0..self.height)
            .rfind(|&y| is_inked(self.row(y)))
            .map_or(0, |y| y + 1)
    }

    /// Adds the ink of `source`, with its top left corner at `x`, `y`. Only dots inside `clip`
    /// change.
    pub fn draw(&mut self, source: &Bitmap, x: isize, y: isize, clip: Rect) {
        let area = source
            .bounds()
            .moved(x, y)
            .intersection(clip)
            .intersection(self.bounds());
        let Some(span) = Span::of(area) else { return };
        let first_source_row = (area.y - y) as usize;
        // Whole rows need no shifting or masking.
        if x == 0 && area.width == self.width && source.width == self.width {
            let stride = self.stride();
            let from = source.rows(first_source_row..first_source_row + area.height);
            return or_into(
                &mut self.bytes[span.rows.start * stride..span.rows.end * stride],
                from,
            );
        }
        let whole_bytes = x.div_euclid(8);
        let shift = x.rem_euclid(8);
        // Each target byte takes its dots from two neighbouring source bytes. So each source row is
        // copied between two blank bytes, and `first_source` is an index into that copy.
        let first_source = (span.first as isize - whole_bytes) as usize;
        let mut padded = vec![0; source.stride() + 2];
        for (target_y, source_y) in span.rows.clone().zip(first_source_row..) {
            padded[1..=source.stride()].copy_from_slice(source.row(source_y));
            let row = self.row_mut(target_y);
            let before_first = row[span.first];
            let before_last = row[span.last];
            let pairs = padded[first_source..]
                .iter()
                .zip(&padded[first_source + 1..]);
            for (byte, (&left, &right)) in row[span.first..=span.last].iter_mut().zip(pairs) {
                *byte |= (u16::from_be_bytes([left, right]) >> shift) as u8;
            }
            // Undo the ink that fell outside the area in the two end bytes.
            row[span.first] &= before_first | span.first_mask;
            row[span.last] &= before_last | span.last_mask;
        }
    }
}

/// Whether any bit is set. It never stops early, so that the compiler can use vector instructions.
pub(crate) fn is_inked(bytes: &[u8]) -> bool {
    bytes.iter().fold(0, |all, byte| all | byte) != 0
}

fn or_into(target: &mut [u8], source: &[u8]) {
    target
        .iter_mut()
        .zip(source)
        .for_each(|(to, from)| *to |= from);
}

/// The bytes that a rectangle touches.
struct Span {
    rows: Range<usize>,
    /// The first byte in each row.
    first: usize,
    /// The last byte in each row.
    last: usize,
    /// The bits of the first byte that the rectangle covers.
    first_mask: u8,
    /// The bits of the last byte that it covers.
    last_mask: u8,
}

impl Span {
    /// The span of a rectangle within the bitmap, or `None` if it is empty.
    fn of(area: Rect) -> Option<Span> {
        if area.is_empty() {
            return None;
        }
        let left = area.x as usize;
        let right = area.right() as usize - 1;
        let first = left / 8;
        let last = right / 8;
        let mut first_mask = 0xFF >> (left % 8);
        let mut last_mask = 0xFF << (7 - right % 8);
        if first == last {
            first_mask &= last_mask;
            last_mask = first_mask;
        }
        Some(Span {
            rows: area.y as usize..area.bottom() as usize,
            first,
            last,
            first_mask,
            last_mask,
        })
    }
}
