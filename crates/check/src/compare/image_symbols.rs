//! Finding the symbols that a till drew into an image, so that patterns can match their data.
//!
//! Scanning is slow, so only the part of the paper that changed is scanned.

use std::ops::Range;

use tallyroll_paper::{Bitmap, Rect};
use tallyroll_raster::{Error, Raster, Row, rect};

use crate::golden::item::Item;
use crate::mask::Mask;

/// The scanner notices nothing with fewer rows.
const LEAST_SYMBOL_ROWS: usize = 8;
/// The rows of a stacked or dotted symbol may have blank rows between them, but fewer than this.
const ROWS_BETWEEN_SYMBOLS: usize = 8;

/// The rows of `picture` from its first difference with `other` to its last.
pub fn changed_rows(picture: &Raster, other: &Raster) -> Range<usize> {
    let is_same = |(ours, theirs): &(&Row, &Row)| ours == theirs;
    let from_top = picture.rows.iter().zip(&other.rows);
    let same_above = from_top.take_while(is_same).count();
    let our_rest = picture.rows[same_above..].iter().rev();
    let their_rest = other.rows[same_above..].iter().rev();
    let same_below = our_rest.zip(their_rest).take_while(is_same).count();
    same_above..picture.rows.len() - same_below
}

/// The symbols that reach into some rows, apart from those that masks cover.
///
/// `printed` is what the printer itself drew on the picture, which need not be searched.
pub fn find(
    picture: &Raster,
    printed: &[Item],
    rows: Range<usize>,
    masks: &[Mask],
) -> Result<Vec<Item>, Error> {
    let mut ink = picture.ink();
    for run in printed.iter().flat_map(|item| &item.runs) {
        ink.erase(run.area());
    }
    let mut parts = inked_parts(&ink);
    parts.retain(|part| part.y as usize <= rows.end && part.bottom() as usize >= rows.start);
    parts.retain(|part| part.height >= LEAST_SYMBOL_ROWS);

    let mut items = Vec::new();
    for symbol in tallyroll_scan::scan_parts(&ink, &parts)? {
        let area = rect(symbol.area);
        let covers = |mask: &Mask| mask.area_on(picture.bounds()).intersection(area) == area;
        if !masks.iter().any(covers) {
            let mut item = Item::of_symbol(symbol.kind, &symbol.data, with_fringe(&ink, area));
            item.is_scanned = true;
            items.push(item);
        }
    }
    Ok(items)
}

/// The items of a picture, with each scanned symbol before the first item that lies below it.
pub fn merged(printed: &[Item], scanned: Vec<Item>) -> Vec<Item> {
    let mut scanned = scanned.into_iter().peekable();
    let mut items = Vec::new();
    for item in printed {
        if let Some(area) = item.area() {
            let is_above = |symbol: &Item| symbol.area().is_some_and(|own| own.y < area.y);
            while let Some(symbol) = scanned.next_if(is_above) {
                items.push(symbol);
            }
        }
        items.push(item.clone());
    }
    items.extend(scanned);
    items
}

/// The stretches of the paper that have ink, at its full width.
fn inked_parts(ink: &Bitmap) -> Vec<Rect> {
    let mut parts: Vec<Rect> = Vec::new();
    for y in 0..ink.height() {
        if ink.row(y).iter().all(|&byte| byte == 0) {
            continue;
        }
        match parts.last_mut() {
            Some(part) if y - (part.bottom() as usize) < ROWS_BETWEEN_SYMBOLS => {
                part.height = y + 1 - part.y as usize;
            }
            _ => parts.push(Rect::new(0, y, ink.width(), 1)),
        }
    }
    parts
}

/// Takes in the dots that stick out of a symbol's box.
///
/// When a till resizes a symbol, its modules are no whole number of dots, and the scanned box may
/// be a few dots too small. Ink that goes on further than that belongs to something else.
fn with_fringe(ink: &Bitmap, area: Rect) -> Rect {
    const WIDEST_FRINGE: usize = 4;
    let grown = |dots: usize| Rect {
        width: area.width + 2 * dots,
        height: area.height + 2 * dots,
        ..area.moved(-(dots as isize), -(dots as isize))
    };
    let has_ink_around = |inner: Rect| {
        let row = Rect {
            width: inner.width + 2,
            height: 1,
            ..inner.moved(-1, -1)
        };
        let column = Rect {
            width: 1,
            ..inner.moved(-1, 0)
        };
        let bottom = row.moved(0, inner.height as isize + 1);
        let right = column.moved(inner.width as isize + 1, 0);
        let mut edges = [row, column, bottom, right].into_iter();
        edges.any(|edge| ink.has_ink(edge))
    };
    let mut boxes = (0..=WIDEST_FRINGE).map(grown);
    let clear = boxes.find(|&inner| !has_ink_around(inner));
    clear.unwrap_or(area).intersection(ink.bounds())
}
