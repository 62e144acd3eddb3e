//! Feeding, cutting and holding.

use tallyroll_paper::{Bitmap, CUT_MARK_ROWS, Canvas, Ink, REVERSE_WINDOW, Rect, Roll};

fn dot() -> Canvas {
    Canvas::of(Bitmap::from_rows(&[0x80, 0, 0, 0], 4, 32), Ink::Black)
}

fn inked_rows(picture: &Canvas) -> Vec<usize> {
    (0..picture.height())
        .filter(|&y| picture.has_ink(Rect::new(0, y, 32, 1)))
        .collect()
}

fn heights(pictures: &[Canvas]) -> Vec<usize> {
    pictures.iter().map(Canvas::height).collect()
}

fn two_receipts(split: bool) -> Vec<Canvas> {
    let mut roll = Roll::new(32, split, None);
    for length in [10, 20] {
        roll.print(&dot(), 1);
        roll.feed(length);
        roll.cut();
    }
    roll.finish()
}

#[test]
fn only_a_cut_with_paper_after_it_is_marked() {
    let pictures = two_receipts(false);
    assert_eq!(heights(&pictures), [30 + CUT_MARK_ROWS]);
    assert_eq!(
        inked_rows(&pictures[0]),
        [0, 10 + CUT_MARK_ROWS / 2, 10 + CUT_MARK_ROWS]
    );
}

#[test]
fn splitting_gives_a_picture_for_each_receipt() {
    let pictures = two_receipts(true);
    assert_eq!(heights(&pictures), [10, 20]);
    assert_eq!(
        pictures.iter().map(inked_rows).collect::<Vec<_>>(),
        [[0], [0]]
    );
}

#[test]
fn the_paper_goes_back_no_further_than_the_window() {
    let mut roll = Roll::new(32, false, None);
    roll.print(&dot(), 1);
    roll.feed(50_000);
    assert_eq!(roll.feed_back(9_999), REVERSE_WINDOW);
    roll.print(&dot(), 1);
    let pictures = roll.finish();
    assert_eq!(heights(&pictures), [50_000]);
    assert_eq!(inked_rows(&pictures[0]), [0, 50_000 - REVERSE_WINDOW]);
}

#[test]
fn held_rows_turn_over_however_many_they_are() {
    let mut roll = Roll::new(32, false, None);
    roll.feed(5);
    roll.hold();
    roll.print(&dot(), 1);
    roll.feed(10_000);
    roll.turn_held();
    let pictures = roll.finish();
    assert_eq!(inked_rows(&pictures[0]), [10_004]);
    assert!(pictures[0].black().get(31, 10_004));
}

#[test]
fn an_empty_job_is_one_blank_row() {
    let pictures = Roll::new(32, true, None).finish();
    assert_eq!(pictures, [Canvas::new(32, 1)]);
}
