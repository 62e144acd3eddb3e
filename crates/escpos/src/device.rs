//! Commands for the machine rather than the text: the cutter, the drawer, macros and set-up.

use std::fmt;

use crate::Fault;
use crate::syntax::{
    Parse, array, byte, choice, consumed, counted, done, fail, on_off, one_of, take, whole, with,
    within, word, words,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Device<'a> {
    /// `ESC @`
    Initialise,
    /// `ESC =`
    Select(bool),
    /// `ESC c 4`: whether printing stops when the paper is near its end.
    StopAtNearEnd(bool),
    /// `GS V`, `ESC i`, `ESC m`
    Cut(Cut),
    /// `ESC p`
    Pulse { pin: u8, on_ms: u16, off_ms: u16 },
    /// `ESC B`, `ESC ( A`
    Buzzer { times: u8, ms: u16 },
    /// `GS :`
    RecordMacro,
    /// `GS ^`
    RunMacro { times: u8 },
    /// `DC2 T`, `GS ( A`
    TestPage,
    /// `GS ( D`: pairs of a `DLE DC4` function and a switch.
    EnableRealtime(&'a [u8]),
    /// `FS g 1`
    WriteMemory { address: u32, data: &'a [u8] },
    /// `GS C`, `GS c`
    Counter(Counter),
    /// A setting that changes no dot, such as heat or speed.
    Inert {
        what: &'static str,
        values: &'a [u8],
    },
    /// A command whose length is known but not its effect.
    Unmodelled(&'static str),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Cut {
    pub partial: bool,
    /// Motion units to feed beyond the blade first. With `None`, the blade falls where the paper stands.
    pub feed: Option<u8>,
}

/// The serial number counter.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Counter {
    /// `padding`: 0 for spaces before, 1 for zeros before, 2 for spaces after.
    Format {
        digits: u8,
        padding: u8,
    },
    /// From, to, step, repeats and the next value. `None` leaves one as it is.
    Count([Option<u16>; 5]),
    Print,
}

pub(crate) fn cut(input: &[u8]) -> Parse<'_> {
    let (rest, mode) = one_of(input, "mode", &[0, 1, 48, 49, 65, 66, 97, 98, 103, 104])?;
    let partial = matches!(mode, 1 | 49 | 66 | 98 | 104);
    if mode < 65 {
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
            return whole(Device::Unmodelled("reserved cut"));
        }
        let (rest, partial) = choice(rest, "mode", &[false, true])?;
        whole(Device::Cut(Cut {
            partial,
            feed: (function == 49).then(|| rest.first().copied().unwrap_or(0)),
        }))
    })
}

pub(crate) fn pulse(input: &[u8]) -> Parse<'_> {
    let (rest, pin) = choice(input, "pin", &[2, 5])?;
    with(array(rest), |[on, off]| Device::Pulse {
        pin,
        on_ms: u16::from(on) * 2,
        off_ms: u16::from(off.max(on)) * 2,
    })
}

pub(crate) fn buzzer(input: &[u8]) -> Parse<'_> {
    let (rest, times) = within(input, "beep count", 1..=9)?;
    with(within(rest, "beep length", 1..=9), |length| {
        Device::Buzzer {
            times,
            ms: u16::from(length) * 50,
        }
    })
}

pub(crate) fn beeper(input: &[u8]) -> Parse<'_> {
    counted(input, |body| match *body {
        [48, _, times, length] | [97, _, times, length, _] => whole(Device::Buzzer {
            times,
            ms: u16::from(length) * 100,
        }),
        [97, _pattern, times] => whole(Device::Buzzer { times, ms: 100 }),
        _ => whole(Device::Inert {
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
        whole(Device::EnableRealtime(one_of(body, "m", &[20])?.0))
    })
}

pub(crate) fn memory_range(input: &[u8]) -> Parse<'_, (u32, u16)> {
    let (rest, [_, address @ ..]) = array::<5>(input)?;
    word(rest).map(|(rest, count)| (rest, (u32::from_le_bytes(address), count)))
}

pub(crate) fn write_memory(input: &[u8]) -> Parse<'_> {
    let (rest, (address, count)) = memory_range(input)?;
    with(take(rest, count.into()), |data| Device::WriteMemory {
        address,
        data,
    })
}

pub(crate) fn counter(input: &[u8]) -> Parse<'_> {
    let (rest, counter) = match one_of(input, "function", b"012;")? {
        (rest, b'0') => {
            let (rest, digits) = within(rest, "digits", 0..=5)?;
            choice(rest, "padding", &[0, 1, 2])
                .map(|(rest, padding)| (rest, Counter::Format { digits, padding }))?
        }
        (rest, b'1') => {
            let (rest, [from, to]) = words(rest)?;
            let (rest, [step, repeats]) = array(rest)?;
            (
                rest,
                Counter::Count([
                    Some(from),
                    Some(to),
                    Some(step.into()),
                    Some(repeats.into()),
                    None,
                ]),
            )
        }
        (rest, b'2') => word(rest)
            .map(|(rest, value)| (rest, Counter::Count([None, None, None, None, Some(value)])))?,
        (mut rest, _) => {
            let mut fields = [None; 5];
            for field in &mut fields {
                (rest, *field) = decimal_field(rest)?;
            }
            (rest, Counter::Count(fields))
        }
    };
    done(rest, Device::Counter(counter))
}

/// Up to five digits and a semicolon.
fn decimal_field(mut input: &[u8]) -> Parse<'_, Option<u16>> {
    let mut value = None;
    for _ in 0..=5 {
        match one_of(input, "digit", b"0123456789;")? {
            (rest, b';') => return Ok((rest, value)),
            (rest, digit) => {
                value = Some(
                    value
                        .unwrap_or(0u16)
                        .saturating_mul(10)
                        .saturating_add((digit - b'0').into()),
                );
                input = rest;
            }
        }
    }
    fail(input, Fault::WrongLength)
}

pub(crate) fn inert<'a>(input: &'a [u8], count: usize, what: &'static str) -> Parse<'a> {
    with(take(input, count), |values| Device::Inert { what, values })
}

pub(crate) fn unmodelled<'a>(input: &'a [u8], what: &'static str) -> Parse<'a> {
    counted(input, |_| whole(Device::Unmodelled(what)))
}

/// `US Q`: a count and a size, then that many QR blocks whose lengths have the high byte first.
pub(crate) fn side_by_side_qr(input: &[u8]) -> Parse<'_> {
    let (mut rest, [count, _size]) = array(input)?;
    for _ in 0..count {
        let (data, [_, _, high, low, _, _]) = array(rest)?;
        rest = take(data, u16::from_be_bytes([high, low]).into())?.0;
    }
    done(
        rest,
        Device::Inert {
            what: "QR codes side by side",
            values: &consumed(input, rest)[..2],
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
            Device::Counter(Counter::Print) => write!(f, "print the counter"),
            Device::Inert { what, values: [] } | Device::Unmodelled(what) => write!(f, "{what}"),
            Device::Inert { what, values } => {
                write!(f, "{what} {:?}", &values[..values.len().min(16)])
            }
        }
    }
}
