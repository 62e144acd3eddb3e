//! `GS ( L`: the graphics buffer, and graphics that are stored under a key.

use std::sync::Arc;

use tallyroll_escpos::{Graphic, Graphics, Memory};
use tallyroll_paper::{Canvas, Ink};

use super::nv_images::print_stored;
use super::stores::Stored;
use crate::Code;
use crate::journal::{Journal, cost};
use crate::machine::Machine;
use crate::nv::logo;
use crate::press::{Block, Scale};
use crate::span::Span;
use crate::stored::{self, Key, Keyed, dots_of, plane_ink};

// The largest graphics, in dots. A buffered one's height counts after enlarging.
const WIDEST_BUFFERED: usize = 2047;
const TALLEST_BUFFERED: usize = 1662;
/// A list of keys comes in replies of at most this many.
const KEYS_PER_REPLY: usize = 40;
/// The first byte of every reply.
const REPLY_HEADER: u8 = 0x37;

#[derive(Default)]
pub(super) struct GraphicsMemory {
    /// The graphics that are lost at power-off. The others are in the machine's NV memory.
    downloaded: Keyed,
    /// What waits for function 50.
    buffer: Vec<Plane>,
}

/// The dots of one colour in the graphics buffer.
struct Plane {
    ink: Ink,
    block: Block,
    span: Span,
}

impl GraphicsMemory {
    pub fn clear_downloaded(&mut self) {
        self.downloaded.clear();
    }

    pub fn execute(
        &mut self,
        command: &Graphics<'_>,
        ink: Ink,
        machine: &mut Machine,
    ) -> Option<Stored> {
        match *command {
            Graphics::Buffer { ref graphic, scale } => {
                self.buffer_graphic(graphic, scale.into(), machine);
            }
            Graphics::PrintBuffer => self.print_buffer(machine),
            Graphics::Density => {}
            Graphics::Define {
                memory,
                key,
                ref graphic,
            } => {
                let image = dots_of(graphic, usize::MAX, &mut machine.journal);
                return self.store(memory, key, image, machine);
            }
            Graphics::DefineFromBmp {
                memory,
                key,
                toned,
                file,
            } => {
                let image = decode_bmp(file, toned, &mut machine.journal)?;
                return self.store(memory, key, image, machine);
            }
            Graphics::Print { memory, key, scale } => {
                match self.keyed(memory, machine).get(&key).cloned() {
                    Some(image) => print_stored(&image, scale.into(), ink, false, machine),
                    None => report_undefined(memory, key, &mut machine.journal),
                }
            }
            Graphics::Erase { memory, key } => {
                self.keyed_mut(memory, machine).remove(&key);
            }
            Graphics::EraseAll(memory) => self.keyed_mut(memory, machine).clear(),
            Graphics::ReportCapacity => {
                reply_with_number(b'0', machine.spec.graphics_bytes, machine);
            }
            Graphics::ReportFree(memory) => {
                let identifier = if memory == Memory::Nv { b'1' } else { b'2' };
                let free = stored::free_bytes(self.keyed(memory, machine), None, &machine.spec);
                reply_with_number(identifier, free, machine);
            }
            Graphics::ReportKeys(memory) => self.report_keys(memory, machine),
        }
        None
    }

    fn keyed<'a>(&'a self, memory: Memory, machine: &'a Machine) -> &'a Keyed {
        match memory {
            Memory::Nv => &machine.nv.contents().keyed,
            Memory::Download => &self.downloaded,
        }
    }

    fn keyed_mut<'a>(&'a mut self, memory: Memory, machine: &'a mut Machine) -> &'a mut Keyed {
        match memory {
            Memory::Nv => &mut machine.nv.edit().keyed,
            Memory::Download => &mut self.downloaded,
        }
    }

    fn store(
        &mut self,
        memory: Memory,
        key: Key,
        image: Canvas,
        machine: &mut Machine,
    ) -> Option<Stored> {
        let Machine {
            nv, spec, journal, ..
        } = machine;
        let graphics = match memory {
            Memory::Nv => &nv.contents().keyed,
            Memory::Download => &self.downloaded,
        };
        if !stored::fits(&image, key, graphics, memory, spec, journal) {
            return None;
        }
        self.keyed_mut(memory, machine).insert(key, Arc::new(image));
        Some(match memory {
            Memory::Nv => Stored::NvGraphics,
            Memory::Download => Stored::DownloadGraphics,
        })
    }

    fn report_keys(&self, memory: Memory, machine: &mut Machine) {
        const LAST_PART: u8 = 0x40;
        const MORE_PARTS: u8 = 0x41;
        let identifier = if memory == Memory::Nv { 0x72 } else { 0x73 };
        let keys: Vec<Key> = self.keyed(memory, machine).keys().copied().collect();
        let mut rest = keys.as_slice();
        loop {
            let (part, later) = rest.split_at(rest.len().min(KEYS_PER_REPLY));
            let state = if later.is_empty() {
                LAST_PART
            } else {
                MORE_PARTS
            };
            let header = [REPLY_HEADER, identifier, state];
            machine.reply([&header, part.as_flattened(), &[0]].concat());
            if later.is_empty() {
                return;
            }
            rest = later;
        }
    }

    fn buffer_graphic(&mut self, graphic: &Graphic<'_>, scale: Scale, machine: &mut Machine) {
        let Machine { press, journal, .. } = machine;
        let most_height = TALLEST_BUFFERED / scale.down;
        if graphic.width > WIDEST_BUFFERED || graphic.height > most_height {
            return journal.refuse(
                "a graphic of",
                format_args!("{graphic} dots"),
                format_args!("at most {WIDEST_BUFFERED}x{most_height} dots at a time"),
            );
        }
        let dots = dots_of(graphic, press.useful_width(), journal);
        let block = Block::of_image(dots, graphic.width, scale, journal);
        if press.in_page_mode() {
            // The position stays, so that a second colour prints over the first.
            let position = press.position();
            press.place_block(block, journal);
            return press.set_position(position);
        }
        let (colour, _) = graphic.planes[0];
        let ink = plane_ink(graphic, colour);
        let span = journal.span();
        if self.buffer.iter().any(|plane| plane.ink == ink) {
            self.discard_buffer("another graphic replaced it", machine);
        }
        self.buffer.push(Plane { ink, block, span });
    }

    fn print_buffer(&mut self, machine: &mut Machine) {
        if machine.press.in_page_mode() {
            return machine.journal.no_effect(
                "in page mode a graphic is drawn when it is stored",
                "leave it out",
            );
        }
        if !machine.can_place_block() {
            return;
        }
        let mut blocks = self.buffer.drain(..).map(|plane| plane.block);
        let Some(mut block) = blocks.next() else {
            return machine.journal.diagnose(
                Code::UndefinedImage,
                "the graphics buffer is empty, so there was nothing to print",
                "store a graphic with function 112 first; printing it, or ESC @, empties the buffer",
            );
        };
        for other in blocks {
            block.overlay(other);
        }
        machine.press.place_block(block, &mut machine.journal);
    }

    /// Empties the graphics buffer, and reports what it held.
    pub fn discard_buffer(&mut self, cause: &str, machine: &mut Machine) {
        if let Some(plane) = self.buffer.first() {
            machine.journal.diagnose_at(
                plane.span.clone(),
                Code::UnprintedData,
                format_args!(
                    "the graphic was never printed: {cause} while it waited in the graphics buffer"
                ),
                "print it with GS ( L function 50 (1D 28 4C 02 00 30 32), at the start of a line",
            );
        }
        self.buffer.clear();
    }
}

fn reply_with_number(identifier: u8, number: usize, machine: &mut Machine) {
    let digits = number.to_string();
    machine.reply([&[REPLY_HEADER, identifier], digits.as_bytes(), &[0]].concat());
}

fn report_undefined(memory: Memory, key: Key, journal: &mut Journal) {
    let name = stored::key_name(key);
    let hint = match memory {
        Memory::Nv => format!(
            "if the shop's printer holds a logo, supply it with --logo {name}=picture.png; or \
             define it with function 67, after any FS q, which would delete it"
        ),
        Memory::Download => "define it with function 83 first; ESC @ and GS * delete it".to_owned(),
    };
    journal.diagnose(
        Code::UndefinedImage,
        format_args!("there is no {memory} graphic {name} to print"),
        hint,
    );
}

fn decode_bmp(file: &[u8], toned: bool, journal: &mut Journal) -> Option<Canvas> {
    let Ok(image) = logo::decode_bmp(file, toned) else {
        journal.spend(cost::UNREADABLE_PICTURE);
        journal.refuse(
            "a file of",
            format_args!("{} bytes", file.len()),
            "a Windows BMP file of at most 8192x2304",
        );
        return None;
    };
    journal.spend(image.width() * image.height() * cost::RESHAPED);
    Some(image)
}
