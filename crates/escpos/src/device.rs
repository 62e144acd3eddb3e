//! Commands for the machine rather than the text: the cutter, the drawer, macros and set-up.

use std::fmt;

use crate::syntax::{
    Parse, array, byte, choice, counted, done, fail, on_off, one_of, take, whole_body, with,
    within, word, words,
};
use crate::{Fault, Setup};

/// A command for the machine itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Device<'a> {
    /// `ESC @`: resets the modes.
    Initialise,
    /// `ESC =`: whether the data that follows is meant for the printer.
    Select(bool),
    /// `ESC c 4`: whether printing stops when the paper is near its end.
    StopAtNearEnd(bool),
    /// `GS V`, `ESC i`, `ESC m`: cuts the paper.
    Cut(Cut),
    /// `ESC p`: sends a pulse that opens the cash drawer.
    Pulse { pin: u8, on_ms: u16, off_ms: u16 },
    /// `ESC B`, `ESC ( A`: beeps.
    Buzzer { times: u8, ms: u16 },
    /// `GS :`: starts or ends the recording of a macro.
    RecordMacro,
    /// `GS ^`: runs the macro.
    RunMacro { times: u8 },
    /// `DC2 T`, `GS ( A`: prints the test page.
    TestPage,
    /// `GS ( D`: switches real-time functions on or off. Each pair of bytes is a `DLE DC4` function
    /// and its switch.
    EnableRealtime(&'a [u8]),
    /// `FS g 1`: writes to the NV user memory.
    WriteMemory { address: u32, data: &'a [u8] },
    /// `GS C`, `GS c`: sets or prints the serial number counter.
    Counter(Counter),
    /// `GS ( E`, `GS ( C`: stores or asks for a setting or a record.
    Setup(Setup<'a>),
    /// A setting that changes no dot, such as heat or speed.
    Inert {
        what: &'static str,
        values: &'a [u8],
    },
    /// A command whose length is known but not its effect.
    Unmodelled(&'static str),
}

/// How the paper is cut. A partial cut leaves it joined at a point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Cut {
    pub partial: bool,
    /// The motion units to feed past the blade before cutting. `None` cuts without feeding.
    pub feed: Option<u8>,
}

/// The serial number counter.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Counter {
    /// How the number is printed. `padding` is 0 for spaces before it, 1 for zeros before it and 2
    /// for spaces after it.
    Format { digits: u8, padding: u8 },
    /// The first value, the last value, the step, the repeats and the next value. `None` leaves one
    /// as it is.
    Count([Option<u16>; 5]),
    /// Prints the number, and counts on.
    Print,
}

/// The units of time in the parameters of `ESC p`, `ESC B` and `ESC ( A`.
const PULSE_UNIT_MS: u16 = 2;
const BUZZER_UNIT_MS: u16 = 50;
const BEEPER_UNIT_MS: u16 = 100;

/// From this mode of `GS V` on, a distance to feed follows.
const FIRST_FEEDING_CUT: u8 = 65;

pub(crate) fn cut(input: &[u8]) -> Parse<'_> {
    let (rest, mode) = one_of(input, "mode", &[0, 1, 48, 49, 65, 66, 97, 98, 103, 104])?;
    let partial = matches!(mode, 1 | 49 | 66 | 98 | 104);
    if mode < FIRST_FEEDING_CUT {
        return done(
            rest,
            Device::Cut(Cut {
                partial,
                feed: None,
            }),
        );
    }
    with(byte(rest), |units| {
        Device::Cut(Cut {
            partial,
            feed: Some(units),
        })
    })
}

pub(crate) fn cut_function(input: &[u8]) -> Parse<'_> {
    counted(input, |body| {
        let (rest, function) = byte(body)?;
        if !(48..=49).contains(&function) {
            return whole_body(Device::Unmodelled("reserved cut"));
        }
        let (rest, partial) = choice(rest, "mode", &[false, true])?;
        let units = rest.first().copied().unwrap_or(0);
        let feed = (function == 49).then_some(units);
        whole_body(Device::Cut(Cut { partial, feed }))
    })
}

pub(crate) fn pulse(input: &[u8]) -> Parse<'_> {
    let (rest, pin) = choice(input, "pin", &[2, 5])?;
    with(array(rest), |[on, off]| Device::Pulse {
        pin,
        on_ms: u16::from(on) * PULSE_UNIT_MS,
        off_ms: u16::from(off.max(on)) * PULSE_UNIT_MS,
    })
}

pub(crate) fn buzzer(input: &[u8]) -> Parse<'_> {
    let (rest, times) = within(input, "beep count", 1..=9)?;
    with(within(rest, "beep length", 1..=9), |length| {
        Device::Buzzer {
            times,
            ms: u16::from(length) * BUZZER_UNIT_MS,
        }
    })
}

pub(crate) fn beeper(input: &[u8]) -> Parse<'_> {
    counted(input, |body| match *body {
        [48, _, times, length] | [97, _, times, length, _] => whole_body(Device::Buzzer {
            times,
            ms: u16::from(length) * BEEPER_UNIT_MS,
        }),
        [97, _pattern, times] => whole_body(Device::Buzzer {
            times,
            ms: BEEPER_UNIT_MS,
        }),
        _ => whole_body(Device::Inert {
            what: "beeper set-up",
            values: body,
        }),
    })
}

pub(crate) fn run_macro(input: &[u8]) -> Parse<'_> {
    let (rest, [times, _wait]) = array(input)?;
    with(within(rest, "mode", 0..=1), |_| Device::RunMacro { times })
}

pub(crate) fn enable_realtime(input: &[u8]) -> Parse<'_> {
    counted(input, |body| {
        let (pairs, _) = one_of(body, "m", &[20])?;
        whole_body(Device::EnableRealtime(pairs))
    })
}

/// A part of the NV user memory.
pub(crate) struct MemoryRange {
    pub address: u32,
    pub count: u16,
}

pub(crate) fn memory_range(input: &[u8]) -> Parse<'_, MemoryRange> {
    let (rest, [_mode, address @ ..]) = array::<5>(input)?;
    let address = u32::from_le_bytes(address);
    let (rest, count) = word(rest)?;
    Ok((rest, MemoryRange { address, count }))
}

pub(crate) fn write_memory(input: &[u8]) -> Parse<'_> {
    let (rest, MemoryRange { address, count }) = memory_range(input)?;
    let (rest, data) = take(rest, count.into())?;
    done(rest, Device::WriteMemory { address, data })
}

pub(crate) fn counter(input: &[u8]) -> Parse<'_> {
    let (rest, function) = one_of(input, "function", b"012;")?;
    let counter = match function {
        b'0' => counter_format(rest),
        b'1' => counter_range(rest),
        b'2' => counter_value(rest),
        _ => counter_in_decimal(rest),
    };
    with(counter, Device::Counter)
}

fn counter_format(input: &[u8]) -> Parse<'_, Counter> {
    let (rest, digits) = within(input, "digits", 0..=5)?;
    let (rest, padding) = choice(rest, "padding", &[0, 1, 2])?;
    Ok((rest, Counter::Format { digits, padding }))
}

fn counter_range(input: &[u8]) -> Parse<'_, Counter> {
    let (rest, [from, to]) = words(input)?;
    let (rest, [step, repeats]) = array(rest)?;
    let step = u16::from(step);
    let repeats = u16::from(repeats);
    let fields = [Some(from), Some(to), Some(step), Some(repeats), None];
    Ok((rest, Counter::Count(fields)))
}

fn counter_value(input: &[u8]) -> Parse<'_, Counter> {
    let (rest, value) = word(input)?;
    Ok((rest, Counter::Count([None, None, None, None, Some(value)])))
}

fn counter_in_decimal(mut input: &[u8]) -> Parse<'_, Counter> {
    let mut fields = [None; 5];
    for field in &mut fields {
        let (rest, value) = decimal_field(input)?;
        *field = value;
        input = rest;
    }
    Ok((input, Counter::Count(fields)))
}

/// Reads up to five digits and a semicolon. Without digits, the value is `None`.
fn decimal_field(mut input: &[u8]) -> Parse<'_, Option<u16>> {
    let mut value: Option<u16> = None;
    for _ in 0..=5 {
        let (rest, digit) = one_of(input, "digit", b"0123456789;")?;
        if digit == b';' {
            return Ok((rest, value));
        }
        let tens = value.unwrap_or(0).saturating_mul(10);
        value = Some(tens.saturating_add((digit - b'0').into()));
        input = rest;
    }
    fail(input, Fault::WrongLength)
}

/// Reads a command of `count` parameter bytes that changes no dot.
pub(crate) fn inert<'a>(input: &'a [u8], count: usize, what: &'static str) -> Parse<'a> {
    with(take(input, count), |values| Device::Inert { what, values })
}

/// Skips a command of the `(` kind whose effect is not simulated.
pub(crate) fn unmodelled<'a>(input: &'a [u8], what: &'static str) -> Parse<'a> {
    counted(input, |_| whole_body(Device::Unmodelled(what)))
}

/// Reads `US Q`: a count, a size, and then that many QR codes. The length of each has its high byte
/// first.
pub(crate) fn side_by_side_qr(input: &[u8]) -> Parse<'_> {
    let (mut rest, [count, _size]) = array(input)?;
    for _ in 0..count {
        let (data, [_, _, high, low, _, _]) = array(rest)?;
        let length = u16::from_be_bytes([high, low]);
        let (after, _) = take(data, length.into())?;
        rest = after;
    }
    done(
        rest,
        Device::Inert {
            what: "QR codes side by side",
            values: &input[..2],
        },
    )
}

impl fmt::Display for Device<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Device::Initialise => write!(f, "initialise"),
            Device::StopAtNearEnd(on) => write!(f, "stop when paper is low: {}", on_off(on)),
            Device::Select(on) => write!(f, "printer {}", on_off(on)),
            Device::Cut(Cut { partial, feed }) => {
                if let Some(units) = feed {
                    write!(f, "feed {units} units past the blade, then ")?;
                }
                write!(f, "{} cut", if partial { "partial" } else { "full" })
            }
            Device::Pulse { pin, on_ms, off_ms } => {
                write!(f, "drawer pulse on pin {pin}, {on_ms} ms on, {off_ms} off")
            }
            Device::Buzzer { times, ms } => write!(f, "beep {times} times for {ms} ms"),
            Device::RecordMacro => write!(f, "start or end the macro"),
            Device::RunMacro { times } => write!(f, "run the macro {times} times"),
            Device::TestPage => write!(f, "print the test page"),
            Device::EnableRealtime(pairs) => write!(f, "switch real-time functions {pairs:?}"),
            Device::WriteMemory { address, data } => {
                write!(f, "write {} bytes of user memory at {address}", data.len())
            }
            Device::Counter(Counter::Format { digits, .. }) => {
                write!(f, "counter of {digits} digits")
            }
            Device::Counter(Counter::Count(_)) => write!(f, "set the counter"),
            Device::Setup(function) => function.fmt(f),
            Device::Counter(Counter::Print) => write!(f, "print the counter"),
            Device::Inert { what, values: [] } | Device::Unmodelled(what) => write!(f, "{what}"),
            Device::Inert { what, values } => {
                const MOST_SHOWN: usize = 16;
                write!(f, "{what} {:?}", &values[..values.len().min(MOST_SHOWN)])
            }
        }
    }
}
