//! The answers to the host: the status block, the one-byte answers, and the two counters.

use tallyroll_star::{Document, Status};

use crate::PaperSupply;
use crate::machine::{Condition, Machine};
use crate::model::spec::Spec;

const BLOCK_BYTES: usize = 9;
/// The ETB counter has five bits.
const ETB_COUNTS: u8 = 32;
/// Set in the block's second byte when a length follows the block.
const LENGTH_FOLLOWS: u8 = 0x80;
const FIRMWARE_VERSION: &str = "1.0";

/// An answer other than the status block.
pub(super) struct Answer {
    /// The two digits that say on the network what it answers.
    pub kind: &'static [u8; 2],
    pub bytes: Vec<u8>,
}

pub(super) struct StatusReplies {
    /// Whether the block is sent at each change, which Star calls ASB.
    on_change: bool,
    etb_count: u8,
    /// Whether an `ETB` has been carried out since the last block was sent.
    etb_done: bool,
    document_count: u8,
}

fn flag(on: bool, bits: u8) -> u8 {
    if on { bits } else { 0 }
}

/// A number in the bits 1-3 and 5-6. Bits 0, 4 and 7 of a status byte tell it from other data.
fn spread(number: u8) -> u8 {
    (number & 0b111) << 1 | (number >> 3) << 5
}

impl StatusReplies {
    pub fn new(spec: &Spec) -> StatusReplies {
        StatusReplies {
            on_change: spec.status_on_change,
            etb_count: 0,
            etb_done: false,
            document_count: 0,
        }
    }

    /// Carries out a command in its turn.
    pub fn execute(&mut self, request: Status<'_>, machine: &mut Machine) {
        match request {
            Status::Block | Status::Enq | Status::Eot => {
                self.answer_at_once(request, false, machine)
            }
            Status::BlockInTurn => self.send_block(machine),
            // This printer has one connection, so there is no later one to greet.
            Status::Automatic { on_change, .. } => self.on_change = on_change,
            Status::Etb => {
                self.etb_count = (self.etb_count + 1) % ETB_COUNTS;
                self.etb_done = true;
                if self.on_change {
                    self.send_block(machine);
                }
            }
            Status::ClearEtb => self.clear_etb(),
            Status::Document { function, tag } => self.count_document(function, tag, machine),
            Status::Version => {
                let title = &machine.spec.title;
                let bytes = format!("\x1B#*,{title} Ver{FIRMWARE_VERSION}\n\0").into_bytes();
                self.send(Answer { kind: b"11", bytes }, machine);
            }
            Status::Identity(parameters) => {
                let length = (parameters.len() as u16).to_le_bytes();
                let title = machine.spec.title.as_bytes();
                let bytes = [b"\x1B\x1D)I", &length[..], parameters, title, b"\n\0"].concat();
                machine
                    .journal
                    .approximated("every function of ESC GS ) I is answered with the model's name");
                self.send(Answer { kind: b"11", bytes }, machine);
            }
        }
    }

    /// Answers a real-time request. `holds_data` says that commands are waiting before it.
    pub fn answer_at_once(&mut self, request: Status<'_>, holds_data: bool, machine: &mut Machine) {
        let sensors = machine.port.sensors;
        let no_paper = flag(sensors.paper == PaperSupply::Out, 0x08);
        let (kind, byte) = match request {
            Status::Enq => {
                let fault = flag(sensors.cover_open || sensors.cutter_jammed, 0x04);
                (
                    b"01",
                    flag(sensors.drawer_open, 0x80) | flag(!holds_data, 0x20) | no_paper | fault,
                )
            }
            Status::Eot => (
                b"02",
                0x10 | no_paper | flag(sensors.paper == PaperSupply::Low, 0x04),
            ),
            _ => return self.send_block(machine),
        };
        self.send(
            Answer {
                kind,
                bytes: vec![byte],
            },
            machine,
        );
    }

    fn count_document(&mut self, function: Document, tag: [u8; 2], machine: &mut Machine) {
        let number = match function {
            Document::Report => 0,
            Document::Count => 1,
            Document::Clear => return self.document_count = 0,
            Document::Start | Document::End | Document::Timeout => return,
        };
        self.document_count = self.document_count.wrapping_add(number);
        let bytes = [
            b"\x1B\x1D\x03",
            &[number][..],
            &tag,
            &[self.document_count, 0],
        ]
        .concat();
        self.send(Answer { kind: b"20", bytes }, machine);
    }

    pub fn clear_etb(&mut self) {
        self.etb_count = 0;
        self.etb_done = false;
    }

    /// Sends the block to a host that has just connected, if the printer is set up so.
    pub fn greet(&mut self, machine: &mut Machine) {
        if machine.spec.status_on_connection && machine.port.on_network {
            self.send_block(machine);
        }
    }

    pub fn report_change(&mut self, before: Condition, machine: &mut Machine) {
        if self.on_change && machine.port.condition() != before {
            self.send_block(machine);
        }
    }

    pub fn block(&self, machine: &Machine) -> [u8; BLOCK_BYTES] {
        let sensors = machine.port.sensors;
        let length = 0x01 | spread(BLOCK_BYTES as u8);
        let version = spread(machine.spec.status_version as u8);
        let printer = flag(self.etb_done, 0x02)
            | flag(sensors.drawer_open, 0x04)
            | flag(machine.port.is_offline(), 0x08)
            | flag(sensors.cover_open, 0x20);
        let errors = flag(sensors.cutter_jammed, 0x08);
        let paper = flag(sensors.paper == PaperSupply::Low, 0x04)
            | flag(sensors.paper == PaperSupply::Out, 0x08);
        [
            length,
            version,
            printer,
            errors,
            0,
            paper,
            0,
            spread(self.etb_count),
            0,
        ]
    }

    fn send_block(&mut self, machine: &mut Machine) {
        self.send_block_with(&[], machine);
    }

    /// On the network, the block is followed by a length and that much `data`.
    fn send_block_with(&mut self, data: &[u8], machine: &mut Machine) {
        let mut bytes = self.block(machine).to_vec();
        self.etb_done = false;
        if machine.port.on_network {
            bytes[1] |= LENGTH_FOLLOWS;
            bytes.extend((data.len() as u16).to_be_bytes());
            bytes.extend(data);
        }
        machine.reply(bytes);
    }

    pub fn send(&mut self, answer: Answer, machine: &mut Machine) {
        if !machine.port.on_network {
            return machine.reply(answer.bytes);
        }
        let count = (answer.bytes.len() as u16).to_be_bytes();
        let wrapped = [answer.kind, b":B", &count, answer.bytes.as_slice(), b";"].concat();
        self.send_block_with(&wrapped, machine);
    }
}
