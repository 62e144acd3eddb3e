//! The elements for the machine: the cutter, the drawer, the buzzer and raw commands.

use super::data;
use super::text::Text;
use crate::attributes::{Choices, Element};
use crate::document::RemarkKind;
use crate::error::Error;
use crate::output::{DLE, ESC, GS, Output};

const ENQ: u8 = 0x05;
const DC4: u8 = 0x14;

pub(super) fn command(
    element: Element<'_>,
    output: &mut Output,
    text: &mut Text,
) -> Result<(), Error> {
    element.allow(&[])?;
    let bytes = data::hex(element)?;
    output.write(&bytes);
    text.forget_code_page();
    // Raw commands may have ended the line. If they did not, the printer will say so.
    output.mid_line = false;
    Ok(())
}

pub(super) fn cut(element: Element<'_>, output: &mut Output) -> Result<(), Error> {
    const FEED_AND_CUT: &[u8] = &[66, 0];
    /// The parameters of `GS V`.
    const TYPES: Choices<&[u8]> = &[
        ("feed", FEED_AND_CUT),
        ("no_feed", &[1]),
        ("reserve", &[98, 0]),
        ("feed_fullcut", &[65, 0]),
        ("no_feed_fullcut", &[0]),
        ("reserve_fullcut", &[97, 0]),
    ];
    element.allow_empty(&["type"])?;
    output.write(&[GS, b'V']);
    output.write(element.choice("type", TYPES)?.unwrap_or(FEED_AND_CUT));
    Ok(())
}

pub(super) fn pulse(element: Element<'_>, output: &mut Output, force: bool) -> Result<(), Error> {
    const DRAWERS: Choices<u8> = &[("drawer_1", 0), ("drawer_2", 1)];
    const TENTHS_OF_A_SECOND: Choices<u8> = &[
        ("pulse_100", 1),
        ("pulse_200", 2),
        ("pulse_300", 3),
        ("pulse_400", 4),
        ("pulse_500", 5),
    ];
    /// `ESC p` counts in units of 2 ms.
    const UNITS_PER_TENTH: u8 = 50;
    const OFF_UNITS: u8 = 250;
    element.allow_empty(&["drawer", "time"])?;
    let drawer = element.choice("drawer", DRAWERS)?.unwrap_or(0);
    let tenths = element.choice("time", TENTHS_OF_A_SECOND)?.unwrap_or(1);
    if force {
        output.write(&[DLE, DC4, 1, drawer, tenths]);
    } else {
        output.write(&[ESC, b'p', drawer, tenths * UNITS_PER_TENTH, OFF_UNITS]);
    }
    Ok(())
}

#[derive(Clone, Copy)]
enum Pattern {
    Stop,
    /// A tune of the external buzzer.
    Tune(u8),
    /// A pattern of the built-in buzzer, which repeats after `cycle`.
    Numbered(u8),
}

const PATTERNS: Choices<Pattern> = &[
    ("none", Pattern::Stop),
    ("pattern_a", Pattern::Tune(1)),
    ("pattern_b", Pattern::Tune(2)),
    ("pattern_c", Pattern::Tune(3)),
    ("pattern_d", Pattern::Tune(4)),
    ("pattern_e", Pattern::Tune(5)),
    ("error", Pattern::Tune(6)),
    ("paper_end", Pattern::Tune(7)),
    ("pattern_0", Pattern::Numbered(0)),
    ("pattern_1", Pattern::Numbered(1)),
    ("pattern_2", Pattern::Numbered(2)),
    ("pattern_3", Pattern::Numbered(3)),
    ("pattern_4", Pattern::Numbered(4)),
    ("pattern_5", Pattern::Numbered(5)),
    ("pattern_6", Pattern::Numbered(6)),
    ("pattern_7", Pattern::Numbered(7)),
    ("pattern_8", Pattern::Numbered(8)),
    ("pattern_9", Pattern::Numbered(9)),
    ("pattern_10", Pattern::Numbered(10)),
];

pub(super) fn sound(element: Element<'_>, output: &mut Output, force: bool) -> Result<(), Error> {
    const BEEPER: &[u8] = &[ESC, b'(', b'A'];
    element.allow_empty(&["pattern", "repeat", "cycle"])?;
    let pattern = element.choice("pattern", PATTERNS)?;
    let repeat = element.number("repeat", 0..=u8::MAX)?.unwrap_or(1);
    let cycle_ms: u16 = element.number("cycle", 1000..=25_500)?.unwrap_or(1000);
    match pattern.unwrap_or(Pattern::Tune(1)) {
        // A sound is an event with no duration here, so there is never one to stop.
        Pattern::Stop => {}
        _ if force => output.remark(
            RemarkKind::NoEffect,
            "a forced document can only stop the buzzer",
            "leave out force=\"true\" to sound it",
        ),
        Pattern::Tune(tune) => output.write_counted(BEEPER, &[97, tune, repeat]),
        Pattern::Numbered(number) => {
            output.write_counted(BEEPER, &[48, 48 + number, repeat, (cycle_ms / 100) as u8]);
        }
    }
    Ok(())
}

pub(super) fn recovery(element: Element<'_>, output: &mut Output) -> Result<(), Error> {
    element.allow_empty(&[])?;
    output.write(&[DLE, ENQ, 2]);
    Ok(())
}

pub(super) fn reset(element: Element<'_>, output: &mut Output, force: bool) -> Result<(), Error> {
    const CLEAR_BUFFERS: &[u8] = &[DLE, DC4, 8, 1, 3, 20, 1, 6, 2, 8];
    element.allow_empty(&[])?;
    output.write(if force { CLEAR_BUFFERS } else { &[ESC, b'@'] });
    Ok(())
}

/// `rotate-begin` or `rotate-end`.
pub(super) fn turned_batch(element: Element<'_>, output: &mut Output) -> Result<(), Error> {
    const UPSIDE_DOWN: u8 = 1;
    element.allow_empty(&[])?;
    let begins = element.name() == "rotate-begin";
    output.write_counted(&[ESC, b'(', b'Y'], &[begins.into(), UPSIDE_DOWN]);
    Ok(())
}

pub(super) fn layout(element: Element<'_>, output: &mut Output) -> Result<(), Error> {
    /// Whether the paper has marks or gaps.
    const TYPES: Choices<bool> = &[
        ("receipt", false),
        ("receipt_bm", true),
        ("label", true),
        ("label_bm", true),
    ];
    const LENGTHS: &[&str] = &[
        "width",
        "height",
        "margin-top",
        "margin-bottom",
        "offset-cut",
        "offset-label",
    ];
    element.allow_empty(&[&["type"], LENGTHS].concat())?;
    for name in LENGTHS {
        element.number(name, i16::MIN..=i16::MAX)?;
    }
    if element.choice("type", TYPES)? == Some(true) {
        output.remark(
            RemarkKind::Approximated,
            "labels and black marks are not modelled: the paper is a plain roll",
            "check the position of each label on the printer itself",
        );
    }
    Ok(())
}
