//! The cutter, the drawer, the buzzer and the user memory.

use std::ops::Range;

use super::ruler::Ruler;
use crate::EventKind;
use crate::journal::Loss;
use crate::machine::Machine;
use crate::nv::USER_BYTES;
use crate::press::Cut;

pub(super) fn cut(cut: tallyroll_escpos::Cut, ruler: Ruler, machine: &mut Machine) {
    if machine.press.line_has_begun() {
        return machine.ignore_mid_line(Loss::Setting);
    }
    let [_, mark_offset] = machine.nv.contents().mark_offsets;
    let longest_feed = machine.spec.longest_feed;
    let cut = Cut {
        partial: cut.partial,
        feed: cut.feed.map(|units| ruler.down(units).min(longest_feed)),
        mark_offset,
    };
    machine.press.cut(cut, &mut machine.journal);
}

pub(super) fn beep(times: u8, ms: u16, machine: &mut Machine) {
    machine.journal.add_event(EventKind::Buzzer { times, ms });
}

pub(super) fn write_memory(address: u32, data: &[u8], machine: &mut Machine) {
    if let Some(range) = memory_range(address, data.len(), machine) {
        let memory = &mut machine.nv.edit().user;
        memory.resize(USER_BYTES, 0);
        memory[range].copy_from_slice(data);
    }
}

/// Memory that was never written reads as zeros.
pub(super) fn read_memory(address: u32, count: usize, machine: &mut Machine) -> Option<Vec<u8>> {
    let range = memory_range(address, count, machine)?;
    let memory = &machine.nv.contents().user;
    let byte_at = |index: usize| memory.get(index).copied().unwrap_or(0);
    Some(range.map(byte_at).collect())
}

fn memory_range(address: u32, count: usize, machine: &mut Machine) -> Option<Range<usize>> {
    let start = address as usize;
    let range = start..start.saturating_add(count);
    if range.end > USER_BYTES {
        machine.journal.refuse(
            "the addresses",
            format_args!("{range:?}"),
            format_args!("addresses below {USER_BYTES}"),
        );
        return None;
    }
    Some(range)
}
