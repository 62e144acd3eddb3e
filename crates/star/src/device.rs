//! Commands for the cutter, the drawers, the buzzers and the printer as a whole.

use std::fmt;

use crate::syntax::{
    Parse, array, byte, choice, counted, done, number, take, whole_body, with, within,
};

/// A command for the mechanism.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Device {
    /// `ESC @`: prints the line, and resets the modes.
    Initialise,
    /// `CAN`: discards what has not been printed, and resets the modes.
    Cancel,
    /// `ESC ? LF NUL`: starts again as if just switched on.
    Restart,
    /// `ESC d`.
    Cut(Cut),
    /// `ESC BEL`: the times of drawer 1's pulse.
    PulseTimes { on_ms: u16, off_ms: u16 },
    /// `BEL` and `FS` for drawer 1, `SUB` and `EM` for drawer 2.
    OpenDrawer(u8),
    /// `ESC GS BEL`: sounds a buzzer once.
    Buzz { buzzer: u8, on_ms: u16, off_ms: u16 },
    /// `ESC GS EM DC1`: the times of a buzzer's sound.
    BuzzerTimes { buzzer: u8, on_ms: u16, off_ms: u16 },
    /// `ESC GS EM DC2`: sounds a buzzer with those times.
    Ring { buzzer: u8, times: u8 },
    /// A command that changes no dot, and what it is for.
    Inert(&'static str),
    /// A command that may change the paper on a real printer, and is only skipped here.
    Unmodelled(&'static str),
}

/// A way to cut the paper.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Cut {
    pub partial: bool,
    /// Whether the last printed row is first fed to the blade.
    pub feeds: bool,
}

const PULSE_UNIT_MS: u16 = 10;
const BUZZER_UNIT_MS: u16 = 20;

pub(crate) fn cut(input: &[u8]) -> Parse<'_> {
    let cuts = [(false, false), (true, false), (false, true), (true, true)];
    let (rest, (partial, feeds)) = choice(input, "cut", &cuts)?;
    done(rest, Device::Cut(Cut { partial, feeds }))
}

pub(crate) fn pulse_times(input: &[u8]) -> Parse<'_> {
    let (rest, on) = within(input, "on time", 1..=127)?;
    let (rest, off) = within(rest, "off time", 1..=127)?;
    let on_ms = u16::from(on) * PULSE_UNIT_MS;
    let off_ms = u16::from(off) * PULSE_UNIT_MS;
    done(rest, Device::PulseTimes { on_ms, off_ms })
}

/// Reads a buzzer's number and its two times. The command `sounds` it, or only sets the times.
pub(crate) fn buzzer(input: &[u8], sounds: bool) -> Parse<'_> {
    let (rest, buzzer) = number(input, "buzzer", 1..=2)?;
    let (rest, times) = array(rest)?;
    let [on_ms, off_ms] = times.map(|units| u16::from(units) * BUZZER_UNIT_MS);
    if sounds {
        done(
            rest,
            Device::Buzz {
                buzzer,
                on_ms,
                off_ms,
            },
        )
    } else {
        done(
            rest,
            Device::BuzzerTimes {
                buzzer,
                on_ms,
                off_ms,
            },
        )
    }
}

pub(crate) fn ring(input: &[u8]) -> Parse<'_> {
    let (rest, buzzer) = number(input, "buzzer", 1..=2)?;
    let (rest, times) = within(rest, "count", 1..=20)?;
    with(byte(rest), |_| Device::Ring { buzzer, times })
}

/// Skips the `count` parameters of a command that changes no dot.
pub(crate) fn inert<'a>(input: &'a [u8], count: usize, what: &'static str) -> Parse<'a> {
    with(take(input, count), |_| Device::Inert(what))
}

/// Skips the `count` parameters of a feature that is not modelled. All zeros turn it off.
pub(crate) fn feature<'a>(input: &'a [u8], count: usize, what: &'static str) -> Parse<'a> {
    let (rest, parameters) = take(input, count)?;
    if parameters.iter().all(|value| matches!(value, 0 | b'0')) {
        done(rest, Device::Inert(what))
    } else {
        done(rest, Device::Unmodelled(what))
    }
}

/// Skips a 16-bit length and that many bytes.
pub(crate) fn unmodelled<'a>(input: &'a [u8], what: &'static str) -> Parse<'a> {
    counted(input, |_| whole_body(Device::Unmodelled(what)))
}

impl fmt::Display for Cut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let feed = if self.feeds {
            "feed to the cutter and "
        } else {
            ""
        };
        let extent = if self.partial { "partly" } else { "fully" };
        write!(f, "{feed}cut {extent}")
    }
}

impl fmt::Display for Device {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Device::*;
        match *self {
            Initialise => write!(f, "initialise"),
            Cancel => write!(f, "discard unprinted data and initialise"),
            Restart => write!(f, "restart the printer"),
            Cut(cut) => cut.fmt(f),
            PulseTimes { on_ms, off_ms } => {
                write!(f, "drawer pulse {on_ms} ms on, {off_ms} ms off")
            }
            OpenDrawer(drawer) => write!(f, "open drawer {drawer}"),
            Buzz { buzzer, on_ms, .. } => write!(f, "sound buzzer {buzzer} for {on_ms} ms"),
            BuzzerTimes {
                buzzer,
                on_ms,
                off_ms,
            } => {
                write!(f, "buzzer {buzzer}: {on_ms} ms on, {off_ms} ms off")
            }
            Ring { buzzer, times } => write!(f, "sound buzzer {buzzer}, {times} times"),
            Inert(what) | Unmodelled(what) => f.write_str(what),
        }
    }
}
