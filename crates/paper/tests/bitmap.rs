//! The packed operations against the same operations done dot by dot.

use tallyroll_paper::{Bitmap, Canvas, Ink, Rect, Rows, stream_rows};

fn by_dot(width: usize, height: usize, mut inked: impl FnMut(usize, usize) -> bool) -> Bitmap {
    let mut bitmap = Bitmap::new(width, height);
    for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
        if inked(x, y) {
            bitmap.set(x, y);
        }
    }
    bitmap
}

fn noise(rng: &mut fastrand::Rng) -> Bitmap {
    by_dot(rng.usize(1..70), rng.usize(1..30), |_, _| rng.bool())
}

fn somewhere(rng: &mut fastrand::Rng) -> Rect {
    Rect {
        x: rng.isize(-20..60),
        y: rng.isize(-10..25),
        width: rng.usize(0..80),
        height: rng.usize(0..30),
    }
}

fn inside(area: Rect, x: usize, y: usize) -> bool {
    !area.intersection(Rect::new(x, y, 1, 1)).is_empty()
}

#[test]
fn drawing_filling_and_erasing_touch_only_their_dots() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..1000 {
        let paper = noise(&mut rng);
        let source = noise(&mut rng);
        let at = somewhere(&mut rng);
        let clip = somewhere(&mut rng);
        let expect =
            |inked: &dyn Fn(usize, usize) -> bool| by_dot(paper.width(), paper.height(), inked);
        let from_source = |x: usize, y: usize| {
            source.get((x as isize - at.x) as usize, (y as isize - at.y) as usize)
        };

        let mut drawn = paper.clone();
        let mut filled = paper.clone();
        let mut erased = paper.clone();
        drawn.draw(&source, at.x, at.y, clip);
        filled.fill(clip);
        erased.erase(clip);
        assert_eq!(
            drawn,
            expect(&|x, y| paper.get(x, y) || inside(clip, x, y) && from_source(x, y))
        );
        assert_eq!(
            filled,
            expect(&|x, y| paper.get(x, y) || inside(clip, x, y))
        );
        assert_eq!(
            erased,
            expect(&|x, y| paper.get(x, y) && !inside(clip, x, y))
        );
        assert_eq!(paper.has_ink(clip), erased != paper);
    }
}

#[test]
fn turning_and_enlarging_move_each_dot() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..200 {
        let source = noise(&mut rng);
        let width = source.width();
        let height = source.height();
        assert_eq!(
            source.turned(1),
            by_dot(height, width, |x, y| source.get(y, height - 1 - x))
        );
        assert_eq!(
            source.turned(2),
            by_dot(width, height, |x, y| source
                .get(width - 1 - x, height - 1 - y))
        );
        assert_eq!(
            source.turned(3),
            by_dot(height, width, |x, y| source.get(width - 1 - y, x))
        );
        let across = rng.usize(1..5);
        let down = rng.usize(1..4);
        let inked = |x, y| source.get(x / across, y / down);
        assert_eq!(
            source.enlarged(across, down),
            by_dot(width * across, height * down, inked)
        );

        let area = somewhere(&mut rng);
        let turns = rng.u8(0..4);
        assert_eq!(
            source.cropped(area).turned(turns),
            source
                .turned(turns)
                .cropped(area.turned(turns, width, height))
        );
    }
}

#[test]
fn columns_have_their_top_dot_in_the_high_bit() {
    let bitmap = Bitmap::from_columns(&[0x80, 0x00, 0x00, 0x01, 0xFF, 0xFF], 2, 2);
    assert_eq!(
        bitmap,
        by_dot(2, 16, |x, y| (x, y) == (0, 0) || (x, y) == (1, 15))
    );
}

#[test]
fn a_row_of_patterns_is_each_pattern_in_its_place() {
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..300 {
        let width = rng.usize(1..=24);
        let height = rng.usize(1..=24);
        let x = rng.usize(0..70);
        let y = rng.usize(0..8);
        let advance = width + rng.usize(0..50);
        let pattern = |_| {
            std::array::from_fn(|row| {
                if row < height {
                    rng.u32(..) & !(u32::MAX >> width)
                } else {
                    0
                }
            })
        };
        let patterns: Vec<[u32; 24]> = (0..6).map(pattern).collect();
        let mut paper = Bitmap::new(rng.usize(1..200), 26);
        paper.stamp_row(patterns.iter(), height, x, y, advance);
        let inked = |column: usize, row: usize| {
            let along = column.checked_sub(x)?;
            let pattern = patterns.get(along / advance)?;
            let word = pattern.get(row.checked_sub(y)?)?;
            let shifted = word.checked_shl((along % advance) as u32)?;
            Some(shifted >> 31 == 1)
        };
        let expected = by_dot(paper.width(), 26, |x, y| inked(x, y) == Some(true));
        assert_eq!(paper, expected);
    }
}

#[test]
fn streamed_tones_agree_with_single_dots() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut canvas = Canvas::new(61, 20);
    for ink in [
        Ink::Black,
        Ink::Red,
        Ink::Grey(8),
        Ink::Grey(4),
        Ink::Grey(2),
        Ink::Grey(1),
    ] {
        *canvas.layer(ink) = by_dot(61, 20, |_, _| {
            rng.u8(0..3) == 0 || matches!(ink, Ink::Grey(_)) && rng.bool()
        });
    }
    let mut tones = Vec::new();
    stream_rows(&canvas, 0..20, |rows| match rows {
        Rows::Tones(row) => tones.extend_from_slice(row),
        other => panic!("every row has tints, but got {other:?}"),
    });
    assert_eq!(
        tones,
        (0..61 * 20)
            .map(|index| canvas.tone(index % 61, index / 61))
            .collect::<Vec<_>>()
    );
}
