//! The commands for the machine: initialising, the cutter, the drawer and the buzzer.

use tallyroll_escpos::Device;

use super::Engine;
use super::modes::Modes;
use crate::EventKind;
use crate::nv::USER_BYTES;

impl Engine {
    pub(super) fn device_command(&mut self, command: Device<'_>) {
        match command {
            Device::Initialise => self.initialise(),
            Device::Select(_) | Device::TestPage if self.refused_while_turned() => {}
            Device::Select(selected) => self.port.deselected = !selected,
            Device::StopAtNearEnd(on) => self.change_port(|port| port.stops_at_near_end = on),
            Device::Cut(cut) => self.cut(cut),
            Device::Pulse { pin, on_ms, off_ms } => self.pulse(pin, on_ms, off_ms),
            Device::Buzzer { times, ms } => self.event(EventKind::Buzzer { times, ms }),
            Device::RecordMacro => self.toggle_recording(),
            Device::RunMacro { times } => self.run_macro(times),
            Device::TestPage => self.test_page(),
            Device::EnableRealtime(pairs) => {
                for pair in pairs.chunks_exact(2) {
                    match (pair[0], pair[1] & 1 == 1) {
                        (1, on) => self.port.pulse_disabled = !on,
                        (2, on) => self.port.power_off_enabled = on,
                        (function, _) => self.refuse("function", function, "1 or 2"),
                    }
                }
            }
            Device::WriteMemory { address, data } => {
                if let Some(range) = self.user_memory_range(address, data.len()) {
                    let memory = &mut self.options.nv.edit().user;
                    memory.resize(USER_BYTES, 0);
                    memory[range].copy_from_slice(data);
                }
            }
            Device::Counter(command) => self.counter_command(command),
            Device::Inert { .. } => self.log.note(|| "no dots change".to_owned()),
            Device::Unmodelled(what) => self.approximated(format!(
                "{} ({what}) is read, but its effect is not modelled",
                self.name()
            )),
        }
    }

    fn initialise(&mut self) {
        self.discard_buffers("ESC @ reset the printer");
        self.modes = Modes::new(&self.spec, &self.options);
        self.port.reset();
        self.paper.watermark = None;
        if self.spec.initialise_clears_image {
            self.images.clear_downloaded();
        }
    }

    pub(super) fn user_memory_range(
        &mut self,
        address: u32,
        count: usize,
    ) -> Option<std::ops::Range<usize>> {
        let range = address as usize..(address as usize).saturating_add(count);
        if range.end > USER_BYTES {
            self.refuse(
                "the addresses",
                format_args!("{range:?}"),
                format_args!("addresses below {USER_BYTES}"),
            );
            return None;
        }
        Some(range)
    }
}
