//! The real-time commands, which act as they arrive.

use tallyroll_escpos::Realtime;

use super::device;
use super::status::{drawer_pin, flag, paper_bits, send_full_status};
use crate::Code;
use crate::machine::Machine;

/// The bits that are set in every answer to `DLE EOT`.
const FIXED_BITS: u8 = 0x12;
/// The unit of `DLE DC4`'s pulse.
const PULSE_UNIT_MS: usize = 100;

/// The functions of `DLE DC4` that `GS ( D` has switched on.
pub(super) struct RealtimeSwitches {
    pulse: bool,
    power_off: bool,
}

impl Default for RealtimeSwitches {
    fn default() -> RealtimeSwitches {
        RealtimeSwitches {
            pulse: true,
            power_off: false,
        }
    }
}

impl RealtimeSwitches {
    /// Each pair of bytes is a function and its switch.
    pub fn set(&mut self, pairs: &[u8], machine: &mut Machine) {
        for pair in pairs.chunks_exact(2) {
            let on = pair[1] & 1 == 1;
            match pair[0] {
                1 => self.pulse = on,
                2 => self.power_off = on,
                function => machine.journal.refuse("function", function, "1 or 2"),
            }
        }
    }

    /// Any buffers that the command clears have been cleared already.
    pub fn execute(&self, command: Realtime, machine: &mut Machine) {
        match command {
            Realtime::Status(number) => {
                machine.reply(vec![FIXED_BITS | status_bits(number, machine)]);
            }
            Realtime::Recover { .. } => machine.port.sensors.cutter_jammed = false,
            Realtime::Pulse { ms, .. } if usize::from(ms) > machine.spec.longest_pulse => {
                let printer = &machine.spec.name;
                let most = machine.spec.longest_pulse / PULSE_UNIT_MS;
                machine.journal.diagnose(
                    Code::OutOfRange,
                    format_args!("DLE DC4 was ignored: {printer} has no pulse of {ms} ms"),
                    format_args!("send 1-{most}"),
                );
            }
            Realtime::Pulse { pin, ms } if self.pulse => machine.pulse(pin, ms, ms),
            Realtime::PowerOff if self.power_off => machine.reply(b";0\0".to_vec()),
            Realtime::Pulse { .. } | Realtime::PowerOff => machine.journal.diagnose(
                Code::NoEffect,
                "DLE DC4 did nothing: this function is switched off",
                "switch it on with GS ( D",
            ),
            Realtime::Buzzer { times, ms } => {
                device::beep(times, ms, machine);
                // This says that the buzzer has stopped.
                machine.reply(b"7T@\0".to_vec());
            }
            Realtime::SendStatus(1) => send_full_status(machine),
            Realtime::SendStatus(number) => machine
                .journal
                .approximated(format_args!("status {number} of DLE DC4 7 is not modelled")),
            Realtime::Clear => machine.reply(b"7%\0".to_vec()),
        }
    }
}

/// `DLE EOT` 1 is about the printer, 2 the cause of being offline, 3 errors, and 4 the paper.
fn status_bits(number: u8, machine: &Machine) -> u8 {
    let port = &machine.port;
    let jammed = port.sensors.cutter_jammed;
    match number {
        1 => flag(drawer_pin(machine), 0x04) | flag(port.is_offline(), 0x08),
        2 => {
            flag(port.sensors.cover_open, 0x04)
                | flag(port.is_stopped_for_paper(), 0x20)
                | flag(jammed, 0x40)
        }
        3 => flag(jammed, 0x08),
        4 => paper_bits(0x0C, 0x60, machine),
        _ => 0,
    }
}
