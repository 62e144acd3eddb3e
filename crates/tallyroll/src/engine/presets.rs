//! Symbols that `GS k` prints as earlier commands (`GS o`, `GS p`, `GS q`, `GS s`) have set them up.

use tallyroll_escpos::{Family, Setting};
use tallyroll_symbols::databar::Kind;
use tallyroll_symbols::{Fault, Refusal, RowKind, composite, databar, maxicode, pdf417, qr};

use super::Engine;
use super::barcode::{databar_name, refusal};
use super::symbol::QR_LEVELS;
use super::symbol_drawing::{Drawing, Shape};

pub(super) struct Presets {
    pdf417: pdf417::Options,
    /// The width of a module and the height of a row.
    pdf417_dots: (usize, usize),
    pub gs1: Gs1,
}

/// The parameters of `GS s`.
#[derive(Clone, Copy)]
pub(super) struct Gs1 {
    pub kind: u8,
    pub module: u8,
    /// Of the bars, a row of the 2D part, and a separator.
    pub heights: [u8; 3],
    pub segments: u8,
    pub hri: u8,
    pub identifiers: bool,
}

impl Default for Presets {
    fn default() -> Presets {
        let gs1 = Gs1 {
            kind: 1,
            module: 2,
            heights: [50, 3, 1],
            segments: 6,
            hri: 1,
            identifiers: false,
        };
        Presets {
            pdf417: pdf417::Options::default(),
            pdf417_dots: (2, 10),
            gs1,
        }
    }
}

impl Presets {
    pub fn set_pdf417_shape(
        &mut self,
        [height, width]: [u8; 2],
        [rows, columns]: [u8; 2],
        [module, row_height]: [u8; 2],
    ) {
        // The aspect is of the printed symbol; the encoder wants it in rows and modules.
        self.pdf417.aspect = Some((
            u32::from(height) * u32::from(module),
            u32::from(width) * u32::from(row_height),
        ));
        (self.pdf417.max_rows, self.pdf417.max_columns) = (rows, columns);
        self.pdf417_dots = (module.into(), row_height.into());
    }

    pub fn set_pdf417_level(&mut self, level: u8) {
        self.pdf417.correction = pdf417::Correction::Level(level);
    }
}

impl Engine {
    pub(super) fn set_qr_options(&mut self, module: u8, model: u8) {
        if !(1..=16).contains(&module) || !(1..=2).contains(&model) {
            return self.refuse(
                "module size",
                format_args!("{module} with model {model}"),
                "a size of 1-16 and model 1 or 2",
            );
        }
        self.modes.symbol.set(Family::Qr, Setting::Module(module));
        self.modes.symbol.set(Family::Qr, Setting::Model(model));
    }

    pub(super) fn draw_preset_pdf417(&self, data: &[u8]) -> Result<Drawing, Refusal> {
        let presets = &self.modes.barcode.presets;
        let options = pdf417::Options {
            max_width: self.room() / presets.pdf417_dots.0,
            ..presets.pdf417
        };
        Ok(Drawing::of_grid(
            "pdf417",
            data,
            pdf417::encode(data, &options).map_err(whole)?,
            presets.pdf417_dots,
            2,
        ))
    }

    pub(super) fn draw_qr_with_header(&mut self, data: &[u8]) -> Result<Drawing, Refusal> {
        let hint = "start the data with a level, a mode and a comma, such as \"QA,\"";
        let (options, manual, payload) = qr_header(data)
            .ok_or_else(|| refusal(Fault::Content, "its header is missing or wrong", hint))?;
        let hint = "send segments with commas between them, each starting N, A, K, or B and a four-digit count";
        let segments = if manual {
            qr_segments(payload)
        } else {
            Some(vec![(qr::Mode::Byte, payload)])
        };
        let segments = segments.ok_or_else(|| {
            refusal(
                Fault::Content,
                "a segment of its manual-mode data is wrong",
                hint,
            )
        })?;
        let grid = if manual {
            qr::encode_segments(&segments, &options)
        } else {
            qr::encode(payload, &options)
        };
        let content: Vec<u8> = segments
            .iter()
            .flat_map(|(_, bytes)| *bytes)
            .copied()
            .collect();
        let settings = self.modes.symbol.settings(Family::Qr);
        self.note_qr_model(Family::Qr, settings.model);
        let drawing = Drawing::of_grid(
            "qr",
            &content,
            grid.map_err(whole)?,
            (settings.module.into(), settings.module.into()),
            4,
        );
        self.spend(drawing.encoding_cost());
        Ok(drawing)
    }

    /// Data that starts with a ZIP code and its extension, a country and a service class.
    pub(super) fn draw_postal_maxicode(&mut self, data: &[u8]) -> Result<Drawing, Refusal> {
        const GS: u8 = 0x1D;
        const MOST_BYTES: usize = 84;
        if !(1..=MOST_BYTES).contains(&data.len()) {
            return Err(refusal(
                Fault::Length,
                format!("it has {} bytes", data.len()),
                format!("send 1-{MOST_BYTES}"),
            ));
        }
        let (mode, content) = match data.split_at_checked(15) {
            Some((address, message)) if address.iter().all(u8::is_ascii_digit) => (
                2,
                [&address[..9], &address[9..12], &address[12..], message].join(&GS),
            ),
            _ => (4, data.to_vec()),
        };
        let drawing = Drawing::of_grid(
            "maxicode",
            &content,
            maxicode::encode(mode, &content).map_err(whole)?,
            (1, 1),
            7,
        );
        self.approximated(format_args!(
            "the manual gives no layout for MaxiCode data; it is printed in mode {mode}"
        ));
        self.spend(drawing.encoding_cost());
        Ok(drawing)
    }

    /// DataBar, or a composite if a bar divides the data.
    pub(super) fn draw_preset_gs1(&self, data: &[u8]) -> Result<Drawing, Refusal> {
        let gs1 = self.modes.barcode.presets.gs1;

        let kind = Kind::all(usize::from(gs1.segments & !1))[usize::from(gs1.kind - 1)];
        let mut parts = data.splitn(2, |&byte| byte == b'|');
        let mut linear = parts.next().unwrap_or_default().to_vec();
        if gs1.kind <= 5 && !linear.is_empty() {
            // The fixed forms take 13 digits: fewer are padded, and a check digit is worked out anew.
            linear.truncate(13);
            linear.splice(..0, std::iter::repeat_n(b'0', 13 - linear.len()));
        }
        let (name, stack) = match parts.next() {
            Some(data_2d) => (
                "composite",
                composite::encode(composite::Linear::DataBar(kind), &linear, data_2d, false),
            ),
            None => (databar_name(kind), databar::encode(kind, &linear)),
        };
        let stack = stack.map_err(whole)?;
        let [bars, row_2d, separator] = gs1.heights.map(usize::from);
        let shape = Shape::of_stack(&stack, gs1.module.into(), |row| match row.kind {
            RowKind::Linear => bars,
            RowKind::Composite => row_2d,
            RowKind::Separator => separator,
        });
        let linear_text = if gs1.identifiers || gs1.kind > 5 {
            &stack.hri
        } else {
            stack.hri.trim_start_matches("(01)")
        };
        let lines = [
            (gs1.hri <= 2, linear_text),
            (gs1.hri % 2 == 1, &stack.hri_2d),
        ];
        let lines = lines
            .into_iter()
            .filter(|(shown, text)| *shown && !text.is_empty())
            .map(|(_, text)| text.to_owned())
            .collect();
        Ok(Drawing {
            kind: name,
            shape,
            quiet: (0, 0),
            hri: self.barcode_hri(lines),
            data: stack.data,
            stands_on_baseline: true,
        })
    }
}

/// A refusal of the whole command: its index would point into data that has been rearranged.
fn whole(refusal: Refusal) -> Refusal {
    Refusal {
        fault: Fault::Content,
        ..refusal
    }
}

/// Reads `[Daabbcc,]E[mask][A|M],` and returns the options, whether the mode is manual, and the payload.
fn qr_header(data: &[u8]) -> Option<(qr::Options, bool, &[u8])> {
    let number =
        |digits: &[u8], radix| u8::from_str_radix(str::from_utf8(digits).ok()?, radix).ok();
    let (append, rest) = match data.split_first_chunk::<8>() {
        Some(([b'D', fields @ .., b','], rest)) => {
            let (position, total, parity) = (
                number(&fields[..2], 10)?,
                number(&fields[2..4], 10)?,
                number(&fields[4..], 16)?,
            );
            (
                Some(qr::Append {
                    position,
                    total,
                    parity,
                }),
                rest,
            )
        }
        _ => (None, data),
    };
    let (letter, rest) = rest.split_first()?;
    let level = QR_LEVELS[b"LMQH".iter().position(|known| known == letter)?];
    let (mask, rest) = match rest {
        // 8 asks for the best mask, as leaving it out does.
        [digit @ b'0'..=b'8', rest @ ..] => (Some(digit - b'0').filter(|mask| *mask < 8), rest),
        _ => (None, rest),
    };
    let options = qr::Options {
        level,
        version: None,
        mask,
        append,
    };
    match rest {
        [b'M', b',', payload @ ..] => Some((options, true, payload)),
        [b'A', b',', payload @ ..] | [b',', payload @ ..] => Some((options, false, payload)),
        _ => None,
    }
}

fn qr_segments(mut payload: &[u8]) -> Option<Vec<(qr::Mode, &[u8])>> {
    let mut segments = Vec::new();
    loop {
        let mode = match payload.split_off_first()? {
            b'N' => qr::Mode::Numeric,
            b'A' => qr::Mode::Alphanumeric,
            b'B' => qr::Mode::Byte,
            b'K' => qr::Mode::Kanji,
            _ => return None,
        };
        let length = match mode {
            qr::Mode::Byte => str::from_utf8(payload.split_off(..4)?).ok()?.parse().ok()?,
            _ => payload
                .iter()
                .position(|&byte| byte == b',')
                .unwrap_or(payload.len()),
        };
        segments.push((mode, payload.split_off(..length)?));
        match payload.split_off_first() {
            None => return Some(segments),
            Some(b',') => {}
            Some(_) => return None,
        }
    }
}
