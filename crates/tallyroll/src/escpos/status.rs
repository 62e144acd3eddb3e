//! What the printer tells the host: answers to requests, and automatic status back.

use tallyroll_escpos::Status;

use super::device;
use crate::machine::{Condition, Machine};
use crate::{Multibyte, PaperSupply};

// The changes that `GS a` can ask to hear of.
const WATCH_DRAWER: u8 = 0x01;
const WATCH_ONLINE: u8 = 0x02;
const WATCH_ERROR: u8 = 0x04;
const WATCH_PAPER: u8 = 0x08;

#[derive(Default)]
pub(super) struct AutomaticStatus {
    watched: u8,
}

/// `bits` if `on`, or else none.
pub(super) fn flag(on: bool, bits: u8) -> u8 {
    if on { bits } else { 0 }
}

impl AutomaticStatus {
    pub fn report_change(&self, before: Condition, machine: &mut Machine) {
        let now = machine.port.condition();
        let (old, new) = (before.sensors, now.sensors);
        // A printer that cannot watch for going offline counts an open cover as an error.
        let watches_online = machine.spec.automatic_status_bits as u8 & WATCH_ONLINE != 0;
        let watch_cover = if watches_online {
            WATCH_ONLINE
        } else {
            WATCH_ERROR
        };
        let changed = flag(old.drawer_open != new.drawer_open, WATCH_DRAWER)
            | flag(before.offline != now.offline, WATCH_ONLINE)
            | flag(old.cover_open != new.cover_open, watch_cover)
            | flag(old.cutter_jammed != new.cutter_jammed, WATCH_ERROR)
            | flag(old.paper != new.paper, WATCH_PAPER);
        if changed & self.watched != 0 {
            send_full_status(machine);
        }
    }
}

/// `was_polled` says that the printer has seen this request while it was offline.
pub(super) fn answer(
    request: Status<'_>,
    was_polled: bool,
    automatic: &mut AutomaticStatus,
    machine: &mut Machine,
) {
    match request {
        Status::Paper => {
            let near_end = machine.spec.near_end_bits as u8;
            machine.reply(vec![paper_bits(near_end, 0x0C, machine)]);
        }
        Status::Drawer => machine.reply(vec![drawer_pin(machine).into()]),
        Status::Ready | Status::Flags | Status::Full if was_polled => {}
        Status::Ready | Status::Flags | Status::Full => answer_if_about_readiness(request, machine),
        Status::Automatic(watched) => {
            automatic.watched = watched & machine.spec.automatic_status_bits as u8;
            if automatic.watched != 0 {
                send_full_status(machine);
            }
        }
        Status::Identity(item) => machine.reply(identity(item, machine)),
        Status::Echo(identifier) => machine.reply([b"7\"", identifier, b"\0"].concat()),
        Status::ReadMemory { address, count } => {
            if let Some(bytes) = device::read_memory(address, count.into(), machine) {
                machine.reply(data_block(&bytes));
            }
        }
        Status::MaintenanceCounter => {
            machine
                .journal
                .approximated("maintenance counters are not kept, and read 0");
            machine.reply(data_block(b"0"));
        }
    }
}

/// Answers a request that exists to say that the printer is not ready, and so cannot wait until it
/// is. Other requests are left alone.
pub(super) fn answer_if_about_readiness(request: Status<'_>, machine: &mut Machine) {
    let sensors = machine.port.sensors;
    match request {
        Status::Ready => machine.reply(vec![machine.port.is_offline().into()]),
        Status::Flags => {
            let has_paper = sensors.paper != PaperSupply::Out;
            let has_fault = sensors.cover_open || sensors.cutter_jammed;
            machine.reply(vec![flag(has_paper, 0x01) | flag(has_fault, 0x08)]);
        }
        Status::Full => send_full_status(machine),
        _ => {}
    }
}

pub(super) fn send_full_status(machine: &mut Machine) {
    machine.reply(full_status(machine).to_vec());
}

/// The four bytes of automatic status back.
pub(super) fn full_status(machine: &Machine) -> [u8; 4] {
    let sensors = machine.port.sensors;
    let printer = 0x10
        | flag(drawer_pin(machine), 0x04)
        | flag(machine.port.is_offline(), 0x08)
        | flag(sensors.cover_open, 0x20);
    let errors = flag(sensors.cutter_jammed, 0x08);
    let paper = paper_bits(0x03, 0x0C, machine);
    [printer, errors, paper, machine.spec.last_status_byte as u8]
}

/// Whether the drawer connector's sensing pin is high, as it is while the drawer is closed.
pub(super) fn drawer_pin(machine: &Machine) -> bool {
    machine.spec.drawer && !machine.port.sensors.drawer_open
}

/// An empty roll is also near its end.
pub(super) fn paper_bits(near_end: u8, out: u8, machine: &Machine) -> u8 {
    let paper = machine.port.sensors.paper;
    flag(paper != PaperSupply::Ok, near_end) | flag(paper == PaperSupply::Out, out)
}

/// A reply of several bytes, with its header and its end.
fn data_block(bytes: &[u8]) -> Vec<u8> {
    [b"_", bytes, b"\0"].concat()
}

/// The answer to `GS I`.
fn identity(item: u8, machine: &Machine) -> Vec<u8> {
    let spec = &machine.spec;
    let built_in = spec.multibyte.filter(|_| spec.kanji_at_power_on);
    let multibyte = machine.rom.or(built_in);
    let text = match item {
        1 => return vec![spec.model_id as u8],
        2 => {
            let has_cutter = machine.model.dialect.has(b"\x1DV");
            return vec![flag(multibyte.is_some(), 0x01) | flag(has_cutter, 0x02)];
        }
        3 => return vec![0x01],
        35 => return format!("=#{}\0", spec.column_mode).into_bytes(),
        110 => return b"=n\0".to_vec(),
        65 => "1.00",
        66 => &spec.maker,
        67 => &spec.title,
        68 => "0000000001",
        _ => match multibyte {
            None => "",
            Some(Multibyte::Gb18030) => "CHINA GB18030",
            Some(Multibyte::Big5) => "TAIWAN BIG-5",
            Some(Multibyte::ShiftJis) => "KANJI JAPANESE",
            Some(Multibyte::EucKr) => "KOREA C-5601C",
        },
    };
    data_block(text.as_bytes())
}
