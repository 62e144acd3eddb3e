//! The graphics functions: the print buffer, and graphics stored under a key.

use std::collections::BTreeMap;
use std::sync::Arc;

use tallyroll_escpos::{Graphic, Graphics, Memory, Scale};
use tallyroll_paper::{Bitmap, Canvas, Ink};

use super::block::Block;
use super::limits::{cost, dot_bytes};
use super::{Engine, Span};
use crate::nv::logo;

/// The largest graphic in the print buffer, after enlarging its height, and in memory.
const LARGEST_BUFFERED: (usize, usize) = (2047, 1662);
const TALLEST_STORED: usize = 2304;
/// A list of keys comes in replies of at most this many.
const KEYS_PER_REPLY: usize = 40;

type Keyed = BTreeMap<[u8; 2], Arc<Canvas>>;

#[derive(Default)]
pub(super) struct RamGraphics {
    downloaded: Keyed,
    /// The planes that wait for function 50.
    buffer: Vec<(Ink, Block, Span)>,
}

impl Engine {
    pub(super) fn graphics_command(&mut self, command: &Graphics<'_>) {
        match *command {
            Graphics::Buffer { ref graphic, scale } => self.buffer_graphic(graphic, scale),
            Graphics::PrintBuffer => self.print_buffered_graphic(),
            Graphics::Density => {}
            Graphics::Define {
                memory,
                key,
                ref graphic,
            } => {
                let image = self.graphic_dots(graphic, usize::MAX);
                self.store_graphic(memory, key, image);
            }
            Graphics::DefineFromBmp {
                memory,
                key,
                toned,
                file,
            } => match logo::decode(file, toned) {
                Ok(image) => {
                    self.spend(image.width() * image.height() * cost::RESHAPED);
                    self.store_graphic(memory, key, image);
                }
                Err(_) => {
                    self.spend(cost::UNREADABLE_PICTURE);
                    self.refuse(
                        "a file of",
                        format_args!("{} bytes", file.len()),
                        "a Windows BMP file of at most 8192x2304",
                    );
                }
            },
            Graphics::Print { memory, key, scale } => match self.keyed(memory).get(&key).cloned() {
                Some(image) => self.print_stored(&image, scale, false),
                None => {
                    let plain = key.iter().all(u8::is_ascii_alphanumeric);
                    let name = if plain {
                        key.escape_ascii().to_string()
                    } else {
                        format!("{},{}", key[0], key[1])
                    };
                    let hint = match memory {
                        Memory::Nv => format!(
                            "if the shop's printer holds a logo, supply it with --logo {name}=picture.png; or define it with function 67"
                        ),
                        Memory::Download => "define it with function 83 first".to_owned(),
                    };
                    diagnose!(
                        self,
                        UndefinedImage,
                        ("there is no {memory} graphic {name} to print"),
                        ("{hint}")
                    );
                }
            },
            Graphics::Erase { memory, key } => drop(self.keyed_mut(memory).remove(&key)),
            Graphics::EraseAll(memory) => self.keyed_mut(memory).clear(),
            Graphics::ReportCapacity => self.reply_with_number(b'0', self.spec.graphics_bytes),
            Graphics::ReportFree(memory) => {
                self.reply_with_number(
                    if memory == Memory::Nv { b'1' } else { b'2' },
                    self.free_bytes(memory, None),
                );
            }
            Graphics::ReportKeys(memory) => self.report_keys(memory),
        }
    }

    fn keyed(&self, memory: Memory) -> &Keyed {
        if memory == Memory::Nv {
            &self.nv().contents().keyed
        } else {
            &self.images.graphics.downloaded
        }
    }

    fn keyed_mut(&mut self, memory: Memory) -> &mut Keyed {
        if memory == Memory::Nv {
            &mut self.options.nv.edit().keyed
        } else {
            &mut self.images.graphics.downloaded
        }
    }

    /// The free memory, counting that of the graphic under `replaced` as free.
    fn free_bytes(&self, memory: Memory, replaced: Option<[u8; 2]>) -> usize {
        let kept = self
            .keyed(memory)
            .iter()
            .filter(|(key, _)| Some(**key) != replaced);
        self.spec
            .graphics_bytes
            .saturating_sub(kept.map(|(_, image)| stored_bytes(image)).sum())
    }

    fn store_graphic(&mut self, memory: Memory, key: [u8; 2], image: Canvas) {
        self.spend(self.keyed(memory).len() * 8);
        let (bytes, free) = (stored_bytes(&image), self.free_bytes(memory, Some(key)));
        if image.height() > TALLEST_STORED {
            self.refuse(
                "a height of",
                image.height(),
                format_args!("at most {TALLEST_STORED} rows"),
            );
        } else if bytes > free {
            diagnose!(
                self,
                OutOfRange,
                ("the graphic was not stored: it needs {bytes} bytes, and {free} of {memory} memory are free"),
                ("erase other graphics first, or make it smaller")
            );
        } else {
            self.keyed_mut(memory).insert(key, Arc::new(image));
        }
    }

    fn report_keys(&mut self, memory: Memory) {
        let keys: Vec<u8> = self.keyed(memory).keys().flatten().copied().collect();
        let replies = keys.len().div_ceil(2 * KEYS_PER_REPLY).max(1);
        for index in 0..replies {
            let part = keys
                .chunks(2 * KEYS_PER_REPLY)
                .nth(index)
                .unwrap_or_default();
            let header = [
                0x37,
                if memory == Memory::Nv { 0x72 } else { 0x73 },
                if index + 1 < replies { 0x41 } else { 0x40 },
            ];
            self.reply([&header, part, &[0]].concat());
        }
    }

    fn reply_with_number(&mut self, identifier: u8, number: usize) {
        self.reply([&[0x37, identifier], number.to_string().as_bytes(), &[0]].concat());
    }

    fn graphic_dots(&mut self, graphic: &Graphic<'_>, most_width: usize) -> Canvas {
        let width = graphic.width.min(most_width);
        let mut image = Canvas::new(width, graphic.height);
        for &(number, data) in &graphic.planes {
            if !graphic.toned && number > 1 {
                self.approximated(
                    "the paper has two colours, so the third and fourth are shown as the second",
                );
            }
            *image.layer(plane_ink(graphic, number)) = if graphic.in_columns {
                let mut dots = Bitmap::from_columns(data, graphic.height.div_ceil(8), width);
                dots.resize(graphic.height);
                dots
            } else {
                Bitmap::from_rows(data, graphic.width.div_ceil(8), width)
            };
        }
        self.spend(dot_bytes(&image));
        image
    }

    fn buffer_graphic(&mut self, graphic: &Graphic<'_>, scale: Scale) {
        let (most_width, most_height) = (
            LARGEST_BUFFERED.0,
            LARGEST_BUFFERED.1 / usize::from(scale.down),
        );
        if graphic.width > most_width || graphic.height > most_height {
            let allowed = format!("at most {most_width}x{most_height} dots at a time");
            return self.refuse("a graphic of", format_args!("{graphic} dots"), allowed);
        }
        let dots = self.graphic_dots(graphic, self.useful_width());
        let block = self.image_block(dots, graphic.width, scale);
        if self.page.is_some() {
            return self.place_block(block);
        }
        let ink = plane_ink(graphic, graphic.planes[0].0);
        if self
            .images
            .graphics
            .buffer
            .iter()
            .any(|(buffered, ..)| *buffered == ink)
        {
            self.discard_buffered_graphic("another graphic replaced it");
        }
        self.images
            .graphics
            .buffer
            .push((ink, block, self.span.clone()));
    }

    fn print_buffered_graphic(&mut self) {
        if self.page.is_some() {
            return self.no_effect(
                "in page mode a graphic is drawn when it is stored",
                "leave it out",
            );
        }
        if !self.can_place_block() {
            return;
        }
        let mut planes = std::mem::take(&mut self.images.graphics.buffer)
            .into_iter()
            .map(|(_, block, _)| block);
        let Some(mut block) = planes.next() else {
            return diagnose!(
                self,
                UndefinedImage,
                ("the graphics buffer is empty, so there was nothing to print"),
                ("store a graphic with function 112 first; printing it, or ESC @, empties the buffer")
            );
        };
        for plane in planes {
            let mut both = Canvas::new(
                block.dots.width().max(plane.dots.width()),
                block.dots.height().max(plane.dots.height()),
            );
            [&block.dots, &plane.dots]
                .into_iter()
                .for_each(|dots| both.draw(dots, 0, 0, dots.bounds()));
            (block.dots, block.full_width) = (both, block.full_width.max(plane.full_width));
            block.marks.append(plane.marks);
        }
        self.place_block(block);
    }

    pub(super) fn discard_buffered_graphic(&mut self, cause: &str) {
        if let Some((.., span)) = std::mem::take(&mut self.images.graphics.buffer)
            .into_iter()
            .next()
        {
            diagnose!(self, UnprintedData, ("the graphic was never printed: {cause} while it waited in the graphics buffer"),
                ("print it with GS ( L function 50 (1D 28 4C 02 00 30 32), at the start of a line"), at span);
        }
    }
}

fn plane_ink(graphic: &Graphic<'_>, number: u8) -> Ink {
    match number {
        _ if graphic.toned => Ink::Grey(8 >> number),
        0 => Ink::Black,
        _ => Ink::Red,
    }
}

/// The memory that a graphic takes. A grey one has no black plane.
fn stored_bytes(image: &Canvas) -> usize {
    let planes = image.layers().count()
        - usize::from(image.layers().any(|(ink, _)| matches!(ink, Ink::Grey(_))));
    image.width().div_ceil(8) * image.height() * planes
}
