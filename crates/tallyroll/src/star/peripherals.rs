//! The cutter, the two drawers and the two buzzers.

use crate::EventKind;
use crate::machine::Machine;
use crate::press::Cut;

/// The length of a pulse, a pause or a sound, until the job sets another.
const USUAL_MS: u16 = 200;
/// Reports name a drawer by its pin on the connector.
const FIRST_DRAWER_PIN: u8 = 2;
const SECOND_DRAWER_PIN: u8 = 5;

pub(super) struct Peripherals {
    /// The first drawer's pulse. That of the second cannot be set.
    on_ms: u16,
    off_ms: u16,
    /// The length of each buzzer's sound.
    sound_ms: [u16; 2],
}

impl Default for Peripherals {
    fn default() -> Peripherals {
        Peripherals {
            on_ms: USUAL_MS,
            off_ms: USUAL_MS,
            sound_ms: [USUAL_MS; 2],
        }
    }
}

impl Peripherals {
    pub fn set_pulse(&mut self, on_ms: u16, off_ms: u16) {
        self.on_ms = on_ms;
        self.off_ms = off_ms;
    }

    pub fn open_drawers(&self, first: bool, second: bool, machine: &mut Machine) {
        if !machine.spec.drawer {
            return machine
                .journal
                .no_effect("the printer has no drawer connector", "leave it out");
        }
        if first {
            machine.pulse(FIRST_DRAWER_PIN, self.on_ms, self.off_ms);
        }
        if second {
            machine.pulse(SECOND_DRAWER_PIN, USUAL_MS, USUAL_MS);
        }
    }

    /// `buzzer` is 1 or 2.
    pub fn set_sound(&mut self, buzzer: u8, ms: u16) {
        self.sound_ms[usize::from(buzzer - 1)] = ms;
    }

    pub fn ring(&self, buzzer: u8, times: u32, machine: &mut Machine) {
        let times = u8::try_from(times).unwrap_or(u8::MAX);
        if times > 0 {
            beep(times, self.sound_ms[usize::from(buzzer - 1)], machine);
        }
    }
}

pub(super) fn beep(times: u8, ms: u16, machine: &mut Machine) {
    machine.journal.add_event(EventKind::Buzzer { times, ms });
}

pub(super) fn cut(cut: tallyroll_star::Cut, machine: &mut Machine) {
    let cut = Cut {
        partial: cut.partial,
        feed: cut.feeds.then_some(0),
        mark_offset: 0,
    };
    machine.press.cut(cut, &mut machine.journal);
}
