//! Requests that a printer answers, and the real-time commands that it acts on as they arrive.

use std::fmt;

use crate::syntax::{
    Parse, array, byte, counted, digit_value, done, fixed_bytes, mapped, one_of, quoted, take,
    whole_body, with, within,
};
use crate::{Device, device};

/// A request that the printer answers when it reaches it in the job.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status<'a> {
    /// `GS r 1`, `ESC v`: asks for the paper sensors.
    Paper,
    /// `GS r 2`, `ESC u`: asks whether the drawer is open.
    Drawer,
    /// `ESC v` on printers that answer 0 when they are ready.
    Ready,
    /// `ESC v` on printers that answer with the four bytes of automatic status back.
    Full,
    /// `ESC v` on printers that answer with paper and error flags.
    Flags,
    /// `GS a`: chooses the changes that the printer reports without being asked.
    Automatic(u8),
    /// `GS I`: asks for the printer's model, version or another such item.
    Identity(u8),
    /// `GS ( H`: asks to have these bytes sent back once all before them is printed.
    Echo(&'a [u8]),
    /// `FS g 2`: reads from the NV user memory.
    ReadMemory { address: u32, count: u16 },
    /// `GS g 2`: asks for a maintenance counter.
    MaintenanceCounter,
}

/// A command that the printer acts on as soon as it arrives, even while it is offline.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Realtime {
    /// `DLE EOT`: asks for the status with this number.
    Status(u8),
    /// `DLE ENQ`: recovers from an error, and may `clear` the buffers.
    Recover { clear: bool },
    /// `DLE DC4 1`: sends a pulse that opens the cash drawer.
    Pulse { pin: u8, ms: u16 },
    /// `DLE DC4 2`: prepares for the power to go off.
    PowerOff,
    /// `DLE DC4 3`: beeps.
    Buzzer { times: u8, ms: u16 },
    /// `DLE DC4 7`: asks for the status with this number.
    SendStatus(u8),
    /// `DLE DC4 8`: clears the buffers.
    Clear,
}

/// The unit of time in the parameters of `DLE DC4`.
const REALTIME_UNIT_MS: u16 = 100;

pub(crate) fn transmit(input: &[u8]) -> Parse<'_> {
    let read = |value| match digit_value(value) {
        1 => Some(Status::Paper),
        2 => Some(Status::Drawer),
        _ => None,
    };
    with(mapped(input, "status", read), |status| status)
}

pub(crate) fn identity(input: &[u8]) -> Parse<'_> {
    let read = |value| match value {
        1..=3 | 49..=51 => Some(digit_value(value)),
        35 | 65..=69 | 110 => Some(value),
        _ => None,
    };
    with(mapped(input, "item", read), Status::Identity)
}

pub(crate) fn echo(input: &[u8]) -> Parse<'_> {
    counted(input, |body| match array(body)? {
        (rest, [48, 48]) => with(take(rest, 4), Status::Echo),
        _ => whole_body(Device::Unmodelled("response set-up")),
    })
}

pub(crate) fn read_memory(input: &[u8]) -> Parse<'_> {
    let (rest, device::MemoryRange { address, count }) = device::memory_range(input)?;
    done(rest, Status::ReadMemory { address, count })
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
        let (rest, ()) = fixed_bytes(rest, "check byte", bytes)?;
        done(rest, command)
    };
    match one_of(input, "function", &[1, 2, 3, 7, 8])? {
        (rest, 1) => {
            let (rest, connector) = within(rest, "pin", 0..=1)?;
            let (rest, length) = within(rest, "pulse length", 1..=8)?;
            let pin = if connector == 0 { 2 } else { 5 };
            let ms = u16::from(length) * REALTIME_UNIT_MS;
            done(rest, Realtime::Pulse { pin, ms })
        }
        (rest, 2) => fixed(rest, &[1, 8], Realtime::PowerOff),
        (rest, 3) => with(array(rest), |[_, _, times, on, _]| Realtime::Buzzer {
            times,
            ms: u16::from(on) * REALTIME_UNIT_MS,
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
            Realtime::Status(1) => write!(f, "ask at once for printer status"),
            Realtime::Status(2) => write!(f, "ask at once for offline status"),
            Realtime::Status(3) => write!(f, "ask at once for error status"),
            Realtime::Status(4) => write!(f, "ask at once for paper status"),
            Realtime::Status(number) | Realtime::SendStatus(number) => {
                write!(f, "ask at once for status {number}")
            }
            Realtime::Recover { clear: false } => write!(f, "recover from an error"),
            Realtime::Recover { clear: true } => write!(f, "recover from an error and clear"),
            Realtime::Pulse { pin, ms } => write!(f, "drawer pulse at once on pin {pin}, {ms} ms"),
            Realtime::PowerOff => write!(f, "prepare for power-off"),
            Realtime::Buzzer { times, ms } => write!(f, "beep at once, {times} times for {ms} ms"),
            Realtime::Clear => write!(f, "clear the buffers"),
        }
    }
}
