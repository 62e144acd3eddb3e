//! QR codes, PDF417 and stacked DataBar: their settings, their stored data and their printing.

use tallyroll_paper::Ink;
use tallyroll_star::{Family, Pdf417Shape, QrMode, Setting, Symbol};
use tallyroll_symbols::{Fault, Refusal, databar, pdf417, qr};

use super::status::Answer;
use crate::journal::{Journal, cost};
use crate::machine::Machine;
use crate::model::spec::Spec;
use crate::press::{Drawing, Hri, Leading, Shape, Size, databar_name};

const QR_LEVELS: [qr::Level; 4] = [qr::Level::L, qr::Level::M, qr::Level::Q, qr::Level::H];

type Encoded = Result<Drawing, Refusal>;

pub(super) struct Symbols {
    qr: Stored,
    pdf417: Stored,
    databar: Stored,
}

/// One family's settings and data.
struct Stored {
    family: Family,
    settings: Settings,
    data: Vec<u8>,
    /// The mode and the length of each block, if a QR code's data came in blocks.
    blocks: Vec<(qr::Mode, usize)>,
    /// The symbol as last encoded, so that printing it again costs no encoding.
    cache: Option<Cached>,
}

/// Each family reads its own few of these.
#[derive(Clone, Copy, PartialEq)]
struct Settings {
    /// The width of a module in dots.
    module: usize,
    model: u8,
    level: u8,
    /// In modules.
    row_height: usize,
    shape: Pdf417Shape,
    /// The widest stacked DataBar in dots. 0 is as wide as the line.
    most_width: usize,
}

struct Cached {
    /// The room on the line that it was encoded for.
    room: usize,
    encoded: Encoded,
}

impl Symbols {
    pub fn new(spec: &Spec) -> Symbols {
        Symbols {
            qr: Stored::new(Family::Qr, spec.qr_module, 0),
            pdf417: Stored::new(Family::Pdf417, 2, 1),
            databar: Stored::new(Family::DataBar, 2, 0),
        }
    }

    fn of(&mut self, family: Family) -> &mut Stored {
        match family {
            Family::Qr => &mut self.qr,
            Family::Pdf417 => &mut self.pdf417,
            Family::DataBar => &mut self.databar,
        }
    }

    /// `leading` feeds a line that is waiting before the symbol.
    pub fn execute(
        &mut self,
        command: &Symbol<'_>,
        leading: Leading,
        machine: &mut Machine,
    ) -> Option<Answer> {
        match *command {
            Symbol::Set(family, setting) => self.of(family).set(setting, &mut machine.journal),
            Symbol::Store(family, data) => self.of(family).store(data.to_vec(), Vec::new()),
            Symbol::StoreBlocks(ref blocks) => {
                let data = blocks.iter().flat_map(|(_, data)| *data).copied();
                let lengths = blocks
                    .iter()
                    .map(|(mode, data)| (qr_mode(*mode), data.len()));
                self.qr.store(data.collect(), lengths.collect());
            }
            Symbol::Print(family) => self.of(family).print(leading, machine),
            Symbol::Report(family) => return self.of(family).report(machine),
        }
        None
    }
}

fn qr_mode(mode: QrMode) -> qr::Mode {
    match mode {
        QrMode::Numeric => qr::Mode::Numeric,
        QrMode::Alphanumeric => qr::Mode::Alphanumeric,
        QrMode::Bytes => qr::Mode::Byte,
        QrMode::Kanji => qr::Mode::Kanji,
    }
}

impl Stored {
    fn new(family: Family, module: usize, level: u8) -> Stored {
        Stored {
            family,
            settings: Settings {
                module,
                model: 2,
                level,
                row_height: 3,
                shape: Pdf417Shape::Ratio {
                    height: 1,
                    width: 2,
                },
                most_width: 0,
            },
            data: Vec::new(),
            blocks: Vec::new(),
            cache: None,
        }
    }

    fn set(&mut self, setting: Setting, journal: &mut Journal) {
        let before = self.settings;
        let settings = &mut self.settings;
        match setting {
            Setting::Model(model) => settings.model = model,
            Setting::Level(level) => settings.level = level,
            Setting::Module(dots) => settings.module = dots.into(),
            Setting::RowHeight(modules) => settings.row_height = modules.into(),
            Setting::Shape(Pdf417Shape::Fixed {
                rows: 0,
                columns: 0,
            }) => {
                journal.no_effect(
                    "it leaves both rows and columns free",
                    "give one of them, or leave it out",
                );
            }
            Setting::Shape(shape) => settings.shape = shape,
            Setting::MostWidth(dots) => settings.most_width = dots.into(),
        }
        if self.settings != before {
            self.cache = None;
        }
    }

    fn store(&mut self, data: Vec<u8>, blocks: Vec<(qr::Mode, usize)>) {
        if data != self.data || blocks != self.blocks {
            self.data = data;
            self.blocks = blocks;
            self.cache = None;
        }
    }

    fn print(&mut self, leading: Leading, machine: &mut Machine) {
        let Machine { press, journal, .. } = machine;
        press.print_waiting_line(leading, journal);
        let family = self.family;
        let model = self.settings.model;
        match self.encoded(press.room(), journal) {
            Some(Ok(drawing))
                if press.symbol_fits(drawing, family, "it was not printed", journal) =>
            {
                if model == 1 {
                    journal.approximated("QR model 1 is printed as model 2");
                }
                press.place_symbol(drawing, Ink::Black, journal);
            }
            Some(Err(refusal)) => journal.refuse_symbol(family, refusal),
            Some(Ok(_)) | None => {}
        }
    }

    /// A QR code is answered with its side in dots, and PDF417 with 0 if it can be printed.
    fn report(&mut self, machine: &mut Machine) -> Option<Answer> {
        let room = machine.press.frame().width;
        let drawing = self.encoded(room, &mut machine.journal)?.as_ref().ok();
        let width = drawing
            .map(|drawing| drawing.shape.size().width)
            .filter(|&width| width <= room);
        Some(if self.family == Family::Qr {
            let side = (width.unwrap_or(0) as u16).to_le_bytes();
            Answer {
                kind: b"19",
                bytes: [b"\x1B\x1DyI", &side[..]].concat(),
            }
        } else {
            Answer {
                kind: b"16",
                bytes: [b"\x1B\x1DxI", &[width.is_none().into()][..]].concat(),
            }
        })
    }

    /// `None` if the job has been stopped.
    fn encoded(&mut self, room: usize, journal: &mut Journal) -> Option<&Encoded> {
        if self.cache.as_ref().is_none_or(|cached| cached.room != room) {
            if !journal.spend(cost::of_encoding(&self.data)) {
                return None;
            }
            let encoded = self.encode(room);
            journal.spend(encoded.as_ref().map_or(0, Drawing::encoding_cost));
            self.cache = Some(Cached { room, encoded });
        }
        self.cache.as_ref().map(|cached| &cached.encoded)
    }

    fn encode(&self, room: usize) -> Encoded {
        let store = match self.family {
            Family::Qr if !self.data.is_empty() => return self.draw_qr(),
            Family::Pdf417 if !self.data.is_empty() => return self.draw_pdf417(room),
            Family::DataBar if !self.data.is_empty() => return self.draw_databar(room),
            Family::Qr => "ESC GS y D (1B 1D 79 44 31 00, the length in two bytes, the data)",
            Family::Pdf417 => "ESC GS x D",
            Family::DataBar => "function 80 of ESC GS ( k",
        };
        let hint = format!("store it first with {store}; ESC @ clears it");
        Err(Refusal::new(
            Fault::Length,
            "no data is stored for it",
            hint,
        ))
    }

    fn draw_qr(&self) -> Encoded {
        let options = qr::Options {
            level: QR_LEVELS[usize::from(self.settings.level)],
            ..Default::default()
        };
        let grid = if self.blocks.is_empty() {
            qr::encode(&self.data, &options)?
        } else {
            let mut rest = self.data.as_slice();
            let segment = |&(mode, length)| (mode, rest.split_off(..length).unwrap_or_default());
            let segments: Vec<_> = self.blocks.iter().map(segment).collect();
            qr::encode_segments(&segments, &options)?
        };
        Ok(Drawing::of_grid(
            "qr",
            &self.data,
            grid,
            Size::square(self.settings.module),
        ))
    }

    fn draw_pdf417(&self, room: usize) -> Encoded {
        let Settings {
            module,
            row_height,
            level,
            shape,
            ..
        } = self.settings;
        let free = pdf417::Options {
            max_width: room / module,
            correction: pdf417::Correction::Level(level),
            ..Default::default()
        };
        let encode = |options| pdf417::encode(&self.data, &options);
        let grid = match shape {
            Pdf417Shape::Ratio { height, width } => {
                let aspect = (height.into(), u32::from(width) * row_height as u32);
                encode(pdf417::Options {
                    aspect: Some(aspect),
                    ..free
                })?
            }
            // The shape is only a guide. If the data does not fit it, the printer takes another.
            Pdf417Shape::Fixed { rows, columns } => encode(pdf417::Options {
                rows,
                columns,
                ..free
            })
            .or_else(|_| encode(pdf417::Options { columns, ..free }))
            .or_else(|_| encode(free))?,
        };
        let module = Size {
            width: module,
            height: module * row_height,
        };
        Ok(Drawing::of_grid("pdf417", &self.data, grid, module))
    }

    fn draw_databar(&self, room: usize) -> Encoded {
        let Settings {
            module, most_width, ..
        } = self.settings;
        let most_width = if most_width == 0 { room } else { most_width };
        let kind = match self.data[0] {
            72 => databar::Kind::Stacked,
            73 => databar::Kind::StackedOmnidirectional,
            76 => databar::Kind::ExpandedStacked {
                segments_per_row: databar::segments_fitting(most_width / module),
            },
            other => {
                let hint = "start the data with its type: 72, 73 or 76";
                return Err(Refusal::new(
                    Fault::Content,
                    format!("there is no type {other}"),
                    hint,
                ));
            }
        };
        let stack = databar::encode(kind, &self.data[1..])?;
        let shape = Shape::of_stack(&stack, module, |row| row.height * module);
        let mut drawing = Drawing::of_stack(databar_name(kind), stack.data, shape, Hri::default());
        drawing.stands_on_baseline = false;
        Ok(drawing)
    }
}
