//! `GS ( E` and `GS ( C`: settings and records. They last until the printer is switched off.

use std::collections::BTreeMap;

use tallyroll_escpos::Setup;

use crate::machine::Machine;

const RECORD_MEMORY_BYTES: usize = 1024;
/// What each record takes beyond its data: its key and an end mark.
const RECORD_OVERHEAD: usize = 3;
/// The number of the customised value that gives the paper's width.
const PAPER_WIDTH: u8 = 3;
const PAPER_58_MM: u16 = 2;
const PAPER_80_MM: u16 = 6;
/// Ends a list that fits in one reply.
const LAST_PART: u8 = 0x40;

#[derive(Default)]
pub(super) struct UserSetup {
    in_setting_mode: bool,
    switches: BTreeMap<u8, u8>,
    values: BTreeMap<u8, u16>,
    records: BTreeMap<[u8; 2], Vec<u8>>,
}

impl UserSetup {
    /// The caller resets the printer after [`Setup::Leave`].
    pub fn execute(&mut self, command: Setup<'_>, machine: &mut Machine) {
        match command {
            Setup::Enter => {
                self.in_setting_mode = true;
                reply(0x20, &[], machine);
            }
            Setup::Leave => self.in_setting_mode = false,
            Setup::SetSwitches(switches) => {
                for [number, bits @ ..] in switches {
                    let switch = self.switches.entry(*number).or_default();
                    *switch = with_bits(*switch, bits);
                }
                self.report_setting(machine);
            }
            Setup::AskSwitch(number) => {
                let switch = self.switches.get(&number).copied().unwrap_or(0);
                reply(0x21, format!("{switch:08b}").as_bytes(), machine);
            }
            Setup::SetValues(values) => {
                for &[number, low, high] in values {
                    self.values.insert(number, u16::from_le_bytes([low, high]));
                }
                self.report_setting(machine);
            }
            Setup::AskValue(number) => {
                let value = self.value(number, machine);
                reply(0x27, format!("{number}\x1F{value}").as_bytes(), machine);
            }

            Setup::DeleteRecord(key) => {
                self.records.remove(&key);
            }
            Setup::DeleteRecords => self.records.clear(),
            Setup::StoreRecord { key, data } => self.store_record(key, data, machine),
            Setup::AskRecord(key) => {
                let data = self.records.get(&key).map_or(&[][..], Vec::as_slice);
                reply(0x70, &[&[LAST_PART], data].concat(), machine);
            }
            Setup::AskUsed => reply(0x28, self.used_bytes().to_string().as_bytes(), machine),
            Setup::AskFree => {
                let free = RECORD_MEMORY_BYTES - self.used_bytes();
                reply(0x29, free.to_string().as_bytes(), machine);
            }
            Setup::AskKeys => {
                let mut list = vec![LAST_PART];
                list.extend(self.records.keys().flatten());
                reply(0x71, &list, machine);
            }
        }
    }

    fn value(&self, number: u8, machine: &Machine) -> u16 {
        let is_narrow = machine.spec.dpi.millimetres(machine.spec.width) < 58.0;
        match self.values.get(&number) {
            Some(&value) => value,
            None if number == PAPER_WIDTH && is_narrow => PAPER_58_MM,
            None if number == PAPER_WIDTH => PAPER_80_MM,
            None => 0,
        }
    }

    fn report_setting(&self, machine: &mut Machine) {
        let condition = if self.in_setting_mode {
            ""
        } else {
            "; a real printer takes it only after function 1"
        };
        machine.journal.approximated(format_args!(
            "GS ( E's setting is kept and can be read back, but changes no dot{condition}"
        ));
    }

    fn used_bytes(&self) -> usize {
        let sizes = self.records.values().map(Vec::len);
        sizes.map(|size| size + RECORD_OVERHEAD).sum()
    }

    fn store_record(&mut self, key: [u8; 2], data: &[u8], machine: &mut Machine) {
        let replaced = self.records.get(&key);
        let freed = replaced.map_or(0, |old| old.len() + RECORD_OVERHEAD);
        let free = RECORD_MEMORY_BYTES - self.used_bytes() + freed;
        if data.len() + RECORD_OVERHEAD > free {
            return machine.journal.refuse(
                "a record of",
                format_args!("{} bytes", data.len()),
                format_args!("at most {} bytes", free.saturating_sub(RECORD_OVERHEAD)),
            );
        }
        self.records.insert(key, data.to_vec());
        machine
            .journal
            .approximated("GS ( C's record is kept only until the printer is switched off");
    }
}

/// `bits` are `0`, `1`, or anything else for no change, from the high bit down.
fn with_bits(mut switch: u8, bits: &[u8; 8]) -> u8 {
    for (index, bit) in bits.iter().enumerate() {
        let mask = 0x80 >> index;
        match bit {
            b'0' => switch &= !mask,
            b'1' => switch |= mask,
            _ => {}
        }
    }
    switch
}

fn reply(identifier: u8, data: &[u8], machine: &mut Machine) {
    machine.reply([&[0x37, identifier], data, &[0]].concat());
}
