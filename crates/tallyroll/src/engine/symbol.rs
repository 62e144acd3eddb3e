//! Two-dimensional symbols: `GS ( k`, and the clones' commands for the same symbols.

use std::sync::Arc;

use tallyroll_escpos::{Family, Setting, Symbol};
use tallyroll_symbols::{
    Fault, Refusal, aztec, composite, databar, datamatrix, maxicode, pdf417, qr,
};

use super::Engine;
use super::barcode::{databar_name, refusal};
use super::modes::font_at;
use super::symbol_drawing::{Drawing, Hri, Shape};
use crate::model::spec::Spec;

pub(super) const QR_LEVELS: [qr::Level; 4] =
    [qr::Level::L, qr::Level::M, qr::Level::Q, qr::Level::H];

type Encoded = Arc<Result<Drawing, Refusal>>;

pub(super) struct SymbolModes {
    /// By family.
    settings: [Settings; 7],
    /// A composite has a linear part and a 2D part; any other symbol has only the first.
    stored: Option<(Family, [Vec<u8>; 2])>,
    /// The stored symbol as last encoded, with the room that it had. Printing it again costs no encoding.
    encoded: Option<(usize, Encoded)>,
    /// What `ESC Z` prints.
    selected: Family,
}

/// Everything that can be set for a symbol. Each family reads its own few.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Settings {
    pub module: u8,
    /// QR's model, or MaxiCode's mode.
    pub model: u8,
    level: Option<u8>,
    percent: u16,
    /// 0 is automatic. Aztec's layers and QR's version count as rows.
    rows: u8,
    columns: u8,
    row_height: u8,
    /// Truncated PDF417, compact Aztec, or rectangular Data Matrix.
    variant: bool,
    most_width: Option<u16>,
    hri: Option<u8>,
}

impl SymbolModes {
    pub fn new(spec: &Spec) -> SymbolModes {
        let usual = Settings {
            module: 3,
            model: 2,
            level: None,
            percent: 10,
            rows: 0,
            columns: 0,
            row_height: 3,
            variant: false,
            most_width: None,
            hri: None,
        };
        let settings = std::array::from_fn(|index| match Family::NAMES[index].1 {
            Family::Qr => Settings {
                module: spec.qr_module as u8,
                ..usual
            },
            Family::DataBar | Family::Composite => Settings { module: 2, ..usual },
            Family::Aztec => Settings {
                percent: 23,
                ..usual
            },
            Family::Pdf417 | Family::MaxiCode | Family::DataMatrix => usual,
        });
        SymbolModes {
            settings,
            stored: None,
            encoded: None,
            selected: Family::Pdf417,
        }
    }

    pub fn settings(&self, family: Family) -> Settings {
        self.settings[family as usize]
    }

    pub fn set(&mut self, family: Family, setting: Setting) {
        let before = self.settings(family);
        let settings = &mut self.settings[family as usize];
        match setting {
            Setting::Module(dots) => settings.module = dots,
            Setting::Columns(count) => settings.columns = count,
            Setting::Rows(count) => settings.rows = count,
            Setting::RowHeight(modules) => settings.row_height = modules,
            Setting::Level(level) => settings.level = Some(level),
            Setting::Percent(percent) => (settings.level, settings.percent) = (None, percent),
            Setting::Truncated(on) => settings.variant = on,
            Setting::Model(model) | Setting::Mode(model) => settings.model = model,
            Setting::MostWidth(dots) => settings.most_width = Some(dots),
            Setting::Hri(font) => settings.hri = font,
            Setting::Layers { compact, layers } => {
                (settings.variant, settings.rows) = (compact, layers)
            }
            Setting::Size {
                rectangle,
                rows,
                columns,
            } => (settings.variant, settings.rows, settings.columns) = (rectangle, rows, columns),
        }
        if *settings != before {
            self.encoded = None;
        }
    }

    fn store(&mut self, family: Family, data: &[u8]) {
        let mut parts = self
            .stored
            .take()
            .filter(|(stored, _)| *stored == family)
            .map(|(_, parts)| parts)
            .unwrap_or_default();
        let (part, data) = match data {
            [part @ (b'0' | b'1'), rest @ ..] if family == Family::Composite => {
                (usize::from(part - b'0'), rest)
            }
            _ => (0, data),
        };
        if parts[part] != data || data.is_empty() {
            (parts[part], self.encoded) = (data.to_vec(), None);
        }
        self.stored = Some((family, parts));
    }
}

impl Engine {
    pub(super) fn symbol_command(&mut self, command: Symbol<'_>) {
        match command {
            Symbol::Set(family, setting) => self.modes.symbol.set(family, setting),
            Symbol::Store(family, data) => self.modes.symbol.store(family, data),
            Symbol::Print(family) => {
                if self.can_place_block()
                    && let Some(encoded) = self.stored_symbol(family)
                {
                    self.print_symbol(family, self.modes.symbol.settings(family), &encoded);
                }
            }
            Symbol::ReportSize(family) => self.report_size(family),
            Symbol::Select(family) => self.modes.symbol.selected = family,
            Symbol::PrintSelected {
                version,
                level,
                module,
                data,
            } => {
                let family = self.modes.symbol.selected;
                let letter = b"LMQH"
                    .iter()
                    .position(|&letter| letter == level)
                    .map(|index| index as u8);
                // QR levels count from 1 in GS k, and from 0 here.
                let level = if family == Family::Qr {
                    letter.unwrap_or(level).saturating_add(1)
                } else {
                    level
                };
                self.print_versioned(family, version, level, Some(module), data);
            }
        }
    }

    /// Prints a symbol whose command carries a version and a level, which mean something else for each family.
    pub(super) fn print_versioned(
        &mut self,
        family: Family,
        version: u8,
        level: u8,
        module: Option<u8>,
        data: &[u8],
    ) {
        if !self.can_place_block() || !self.may_encode(data) {
            return;
        }
        let module = module.unwrap_or(self.modes.symbol.settings(family).module);
        let usual = Settings {
            module,
            ..SymbolModes::new(&self.spec).settings(family)
        };
        let refused = |what: String, hint: String| {
            Err(refusal(
                Fault::Content,
                format!("{what} is out of range"),
                hint,
            ))
        };
        let settings = match family {
            _ if !(1..=16).contains(&module) => {
                refused(format!("module size {module}"), "send 1-16".to_owned())
            }
            Family::Qr if !self.spec.qr_versions.contains(version) => refused(
                format!("version {version}"),
                format!("send {}", self.spec.qr_versions),
            ),
            Family::Qr if !(1..=4).contains(&level) => refused(
                "the error correction level".to_owned(),
                "send 1-4 to GS k, or L, M, Q or H to ESC Z".to_owned(),
            ),
            Family::Qr => Ok(Settings {
                rows: version,
                level: Some(level - 1),
                ..usual
            }),
            Family::Pdf417 if version > 30 || level > 8 => refused(
                format!("{version} columns at level {level}"),
                "send 0-30 columns and a level of 0-8".to_owned(),
            ),
            Family::Pdf417 => Ok(Settings {
                columns: version,
                level: Some(level),
                ..usual
            }),
            _ => Ok(Settings {
                rows: version,
                columns: if version == 0 { 0 } else { level },
                ..usual
            }),
        };
        let encoded = settings.and_then(|settings| self.draw_symbol(family, settings, data, &[]));
        let before = self.line.x;
        self.line.x += self.modes.barcode.offset;
        if !self.print_symbol(family, usual, &encoded) {
            self.line.x = before;
        }
    }

    fn stored_symbol(&mut self, family: Family) -> Option<Encoded> {
        let room = self.room();
        let Some((_, parts)) = self
            .modes
            .symbol
            .stored
            .as_ref()
            .filter(|(stored, _)| *stored == family)
        else {
            let hint = "store it with function 80 first; ESC @, or storing another kind of symbol, clears it";
            return Some(Arc::new(Err(refusal(
                Fault::Length,
                "no data is stored for it",
                hint,
            ))));
        };
        if self
            .modes
            .symbol
            .encoded
            .as_ref()
            .is_none_or(|(known_room, _)| *known_room != room)
        {
            let [data, data_2d] = parts.clone();
            if !self.may_encode(&data) || !self.may_encode(&data_2d) {
                return None;
            }
            let drawing =
                self.draw_symbol(family, self.modes.symbol.settings(family), &data, &data_2d);
            self.modes.symbol.encoded = Some((room, Arc::new(drawing)));
        }
        self.modes
            .symbol
            .encoded
            .as_ref()
            .map(|(_, encoded)| encoded.clone())
    }

    /// Returns whether it printed.
    fn print_symbol(
        &mut self,
        family: Family,
        settings: Settings,
        encoded: &Result<Drawing, Refusal>,
    ) -> bool {
        match encoded {
            Err(refusal) => self.report_refusal(family, refusal),
            Ok(drawing) if self.check_width(family, drawing, "it was not printed") => {
                self.note_qr_model(family, settings.model);
                self.print_drawing(drawing);
                return true;
            }
            Ok(drawing) if family == Family::Aztec && self.page.is_none() => {
                self.advance(drawing.height())
            }
            Ok(_) => {}
        }
        false
    }

    pub(super) fn note_qr_model(&mut self, family: Family, model: u8) {
        if (family, model) == (Family::Qr, 1) {
            self.approximated("QR model 1 is printed as model 2");
        }
    }

    fn report_size(&mut self, family: Family) {
        let Some(encoded) = self.stored_symbol(family) else {
            return;
        };
        let (width, height) = encoded
            .as_ref()
            .as_ref()
            .map_or((0, 0), |drawing| (drawing.shape.size().0, drawing.height()));
        let printable = encoded.is_ok() && width <= self.room() && !self.is_mid_line();
        let identifier = char::from(b"/67OPXY"[family as usize]);
        self.reply(
            format!(
                "7{identifier}{width}\x1F{height}\x1F1\x1F{}\0",
                u8::from(!printable)
            )
            .into_bytes(),
        );
    }

    fn draw_symbol(
        &mut self,
        family: Family,
        settings: Settings,
        data: &[u8],
        data_2d: &[u8],
    ) -> Result<Drawing, Refusal> {
        if data.is_empty() {
            return Err(refusal(
                Fault::Length,
                "its data is empty",
                "store at least one byte",
            ));
        }
        let module = usize::from(settings.module);
        let square =
            |kind, grid, quiet| Drawing::of_grid(kind, data, grid, (module, module), quiet);
        let level = QR_LEVELS[usize::from(settings.level.unwrap_or(0) % 4)];
        let drawing = match family {
            Family::Qr if settings.model == 3 => square("microqr", qr::micro(data, level)?, 2),
            Family::Qr => {
                let version = (settings.rows > 0).then_some(settings.rows);
                square(
                    "qr",
                    qr::encode(
                        data,
                        &qr::Options {
                            level,
                            version,
                            ..Default::default()
                        },
                    )?,
                    4,
                )
            }
            Family::Pdf417 => {
                let ratio = pdf417::Correction::Ratio((settings.percent / 10) as u8);
                let options = pdf417::Options {
                    columns: settings.columns,
                    rows: settings.rows,
                    max_width: self.room() / module,
                    correction: settings.level.map_or(ratio, pdf417::Correction::Level),
                    truncated: settings.variant,
                    ..Default::default()
                };
                let row_height = module * usize::from(settings.row_height);
                Drawing::of_grid(
                    "pdf417",
                    data,
                    pdf417::encode(data, &options)?,
                    (module, row_height),
                    2,
                )
            }
            Family::MaxiCode => Drawing::of_grid(
                "maxicode",
                data,
                maxicode::encode(settings.model, data)?,
                (1, 1),
                7,
            ),
            Family::Aztec => {
                let options = aztec::Options {
                    compact: settings.variant,
                    layers: settings.rows,
                    correction_percent: settings.percent as u8,
                };
                square("aztec", aztec::encode(data, &options)?, 0)
            }
            Family::DataMatrix => {
                let size = match (settings.variant, settings.rows, settings.columns) {
                    (false, 0, _) => datamatrix::Size::Square,
                    (true, rows, 0) => datamatrix::Size::Rectangle { rows },
                    (false, rows, 0) => datamatrix::Size::Exact {
                        rows,
                        columns: rows,
                    },
                    (_, rows, columns) => datamatrix::Size::Exact { rows, columns },
                };
                square("datamatrix", datamatrix::encode(data, size)?, 1)
            }
            Family::DataBar | Family::Composite => {
                self.draw_stack(family, settings, data, data_2d)?
            }
        };
        self.spend(drawing.encoding_cost());
        Ok(drawing)
    }

    /// DataBar, alone or in a composite. The first byte of each part's data names its kind.
    fn draw_stack(
        &self,
        family: Family,
        settings: Settings,
        data: &[u8],
        data_2d: &[u8],
    ) -> Result<Drawing, Refusal> {
        use composite::Linear;
        use databar::Kind;
        let module = usize::from(settings.module);
        let most_width = settings.most_width.map_or(self.room(), |dots| {
            if dots == 0 { u16::MAX } else { dots }.into()
        });
        let kinds = Kind::all(databar::segments_fitting(most_width / module));
        let linear = match (family, data[0]) {
            (Family::Composite, 65) => Linear::Ean8,
            (Family::Composite, 66) => Linear::Ean13,
            (Family::Composite, 67) => Linear::UpcA,
            (Family::Composite, 68 | 69) => Linear::UpcE,
            (Family::Composite, 77) => Linear::Gs1_128,
            (Family::Composite, number @ 70..=76) | (_, number @ (72 | 73 | 76)) => {
                Linear::DataBar(kinds[usize::from(number - 70)])
            }
            (_, number) => {
                let hint = "start the data with its type: 72, 73 or 76 for DataBar, and 65-77 in a composite";
                return Err(refusal(
                    Fault::Content,
                    format!("there is no type {number}"),
                    hint,
                ));
            }
        };
        let (kind, stack) = match (family, linear, data_2d) {
            (Family::DataBar, Linear::DataBar(kind), _) => {
                (databar_name(kind), databar::encode(kind, &data[1..])?)
            }
            (_, _, [form @ (65 | 66), rest @ ..]) => (
                "composite",
                composite::encode(linear, &data[1..], rest, *form == 66)?,
            ),
            _ => {
                return Err(refusal(
                    Fault::Content,
                    "it has no 2D part",
                    "store one, starting with the bytes 49 and 65",
                ));
            }
        };
        let shape = Shape::of_stack(&stack, module, |row| row.height * module);
        let font = settings
            .hri
            .map(|font| font_at(&self.spec.fonts, font.into()));
        let hri = Hri {
            lines: vec![stack.hri],
            font,
            above: false,
            below: font.is_some(),
        };
        Ok(Drawing {
            kind,
            data: stack.data,
            shape,
            quiet: (0, 0),
            hri,
            stands_on_baseline: false,
        })
    }
}
