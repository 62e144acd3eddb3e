//! Requests that a printer answers, and the real-time commands that it acts on as they arrive.

use std::fmt;

use crate::syntax::{
    Parse, array, byte, counted, done, mapped, one_of, quoted, take, undigit, whole, with, within,
};
use crate::{Device, device};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status<'a> {
    /// `GS r 1`, `ESC v`
    Paper,
    /// `GS r 2`, `ESC u`
    Drawer,
    /// `ESC v` where it answers 0 for ready.
    Ready,
    /// `ESC v` where it answers with the four bytes of automatic status back.
    Full,
    /// `ESC v` where it answers with paper and error flags.
    Flags,
    /// `GS a`: the changes to report unasked.
    Automatic(u8),
    /// `GS I`
    Identity(u8),
    /// `GS ( H`
    Echo(&'a [u8]),
    /// `FS g 2`
    ReadMemory { address: u32, count: u16 },
    /// `GS g 2`
    MaintenanceCounter,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Realtime {
    /// `DLE EOT`
    Status(u8),
    /// `DLE ENQ`
    Recover { clear: bool },
    /// `DLE DC4 1`
    Pulse { pin: u8, ms: u16 },
    /// `DLE DC4 2`
    PowerOff,
    /// `DLE DC4 3`
    Buzzer { times: u8, ms: u16 },
    /// `DLE DC4 7`
    SendStatus(u8),
    /// `DLE DC4 8`
    Clear,
}

pub(crate) fn transmit(input: &[u8]) -> Parse<'_> {
    let read = |value| {
        [Status::Paper, Status::Drawer]
            .get(usize::from(undigit(value).wrapping_sub(1)))
            .copied()
    };
    with(mapped(input, "status", read), |status| status)
}

pub(crate) fn identity(input: &[u8]) -> Parse<'_> {
    let read = |value| matches!(value, 1..=3 | 49..=51 | 65..=69).then_some(undigit(value));
    with(mapped(input, "item", read), Status::Identity)
}

pub(crate) fn echo(input: &[u8]) -> Parse<'_> {
    counted(input, |body| match array(body)? {
        (rest, [48, 48]) => with(take(rest, 4), Status::Echo),
        _ => whole(Device::Unmodelled("response set-up")),
    })
}

pub(crate) fn read_memory(input: &[u8]) -> Parse<'_> {
    with(device::memory_range(input), |(address, count)| {
        Status::ReadMemory { address, count }
    })
}

pub(crate) fn realtime_status(input: &[u8]) -> Parse<'_> {
    match one_of(input, "status", &[1, 2, 3, 4, 7, 8, 18])? {
        (rest, number @ 1..=4) => done(rest, Realtime::Status(number)),
        (rest, number) => with(byte(rest), |_| Realtime::Status(number)),
    }
}

pub(crate) fn recover(input: &[u8]) -> Parse<'_> {
    with(within(input, "request", 0..=2), |request| {
        Realtime::Recover {
            clear: request == 2,
        }
    })
}

pub(crate) fn realtime_function(input: &[u8]) -> Parse<'_> {
    let fixed = |rest, bytes: &[u8], command| {
        let rest = bytes.iter().try_fold(rest, |rest, byte| {
            one_of(rest, "check byte", &[*byte]).map(|(rest, _)| rest)
        })?;
        done(rest, command)
    };
    match one_of(input, "function", &[1, 2, 3, 7, 8])? {
        (rest, 1) => {
            let (rest, pin) = within(rest, "pin", 0..=1)?;
            with(within(rest, "pulse length", 1..=8), |t| Realtime::Pulse {
                pin: 2 + 3 * pin,
                ms: u16::from(t) * 100,
            })
        }
        (rest, 2) => fixed(rest, &[1, 8], Realtime::PowerOff),
        (rest, 3) => with(array(rest), |[_, _, times, on, _]| Realtime::Buzzer {
            times,
            ms: u16::from(on) * 100,
        }),
        (rest, 7) => with(one_of(rest, "status", &[1, 2, 4, 5]), Realtime::SendStatus),
        (rest, _) => fixed(rest, &[1, 3, 20, 1, 6, 2, 8], Realtime::Clear),
    }
}

impl fmt::Display for Status<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Status::Paper => write!(f, "ask for the paper sensors"),
            Status::Drawer => write!(f, "ask for the drawer's state"),
            Status::Ready | Status::Full | Status::Flags => {
                write!(f, "ask for the printer's state")
            }
            Status::Automatic(0) => write!(f, "automatic status back off"),
            Status::Automatic(watch) => write!(f, "automatic status back for 0x{watch:02X}"),
            Status::Identity(item) => write!(f, "ask for printer ID {item}"),
            Status::Echo(id) => write!(f, "ask for {} back once printed", quoted(id)),
            Status::ReadMemory { address, count } => {
                write!(f, "read {count} bytes of user memory at {address}")
            }
            Status::MaintenanceCounter => write!(f, "ask for a maintenance counter"),
        }
    }
}

impl fmt::Display for Realtime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Realtime::Status(number @ 1..=4) => {
                write!(
                    f,
                    "ask at once for {} status",
                    ["printer", "offline", "error", "paper"][usize::from(number - 1)]
                )
            }
            Realtime::Status(number) | Realtime::SendStatus(number) => {
                write!(f, "ask at once for status {number}")
            }
            Realtime::Recover { clear } => write!(
                f,
                "recover from an error{}",
                if clear { " and clear" } else { "" }
            ),
            Realtime::Pulse { pin, ms } => write!(f, "drawer pulse at once on pin {pin}, {ms} ms"),
            Realtime::PowerOff => write!(f, "prepare for power-off"),
            Realtime::Buzzer { times, ms } => write!(f, "beep at once, {times} times for {ms} ms"),
            Realtime::Clear => write!(f, "clear the buffers"),
        }
    }
}
