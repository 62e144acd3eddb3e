//! Symbols that `GS k` prints as earlier commands (`GS p`, `GS q`, `GS s`) have set them up.

use tallyroll_symbols::databar::{self, Kind};
use tallyroll_symbols::{Fault, Refusal, RowKind, Stack, composite, maxicode, pdf417};

use super::symbol_data::{of_whole_command, refusal};
use crate::journal::Journal;
use crate::press::{Drawing, Hri, Shape, Size, databar_name};

/// The digits of a trade item number, without its check digit.
const GTIN_DIGITS: usize = 13;
/// The kinds of `GS s` up to this one hold only such a number.
const LAST_FIXED_KIND: u8 = 5;

pub(super) struct Pdf417Preset {
    options: pdf417::Options,
    module: Size,
}

/// The parameters of `GS s`. Sizes are in dots.
pub(super) struct Gs1Preset {
    /// The kind of DataBar, from 1 to 7.
    pub kind: u8,
    pub module: u8,
    pub bar_height: u8,
    /// The height of a row of the 2D part.
    pub row_height: u8,
    pub separator_height: u8,
    pub segments: u8,
    /// Which parts have text: 1 both, 2 the bars, 3 the 2D part, and 4 neither.
    pub hri: u8,
    /// Whether the text shows the identifier `(01)`.
    pub identifiers: bool,
}

impl Default for Pdf417Preset {
    fn default() -> Pdf417Preset {
        Pdf417Preset {
            options: pdf417::Options::default(),
            module: Size {
                width: 2,
                height: 10,
            },
        }
    }
}

impl Pdf417Preset {
    /// `height` to `width` is the shape of the printed symbol.
    pub fn set_shape(&mut self, [height, width]: [u8; 2], module: u8, row_height: u8) {
        // The encoder wants the shape in rows and modules.
        let in_rows = u32::from(height) * u32::from(module);
        let in_modules = u32::from(width) * u32::from(row_height);
        self.options.aspect = Some((in_rows, in_modules));
        self.module = Size {
            width: module.into(),
            height: row_height.into(),
        };
    }

    pub fn set_largest(&mut self, rows: u8, columns: u8) {
        self.options.max_rows = rows;
        self.options.max_columns = columns;
    }

    pub fn set_level(&mut self, level: u8) {
        self.options.correction = pdf417::Correction::Level(level);
    }

    pub fn draw(&self, data: &[u8], room: usize) -> Result<Drawing, Refusal> {
        let options = pdf417::Options {
            max_width: room / self.module.width,
            ..self.options
        };
        let grid = pdf417::encode(data, &options).map_err(of_whole_command)?;
        Ok(Drawing::of_grid("pdf417", data, grid, self.module))
    }
}

impl Default for Gs1Preset {
    fn default() -> Gs1Preset {
        Gs1Preset {
            kind: 1,
            module: 2,
            bar_height: 50,
            row_height: 3,
            separator_height: 1,
            segments: 6,
            hri: 1,
            identifiers: false,
        }
    }
}

impl Gs1Preset {
    /// DataBar, or a composite if a `|` divides the data. `hri` says where its text goes.
    pub fn draw(&self, data: &[u8], mut hri: Hri) -> Result<Drawing, Refusal> {
        let even_segments = usize::from(self.segments & !1);
        let kind = Kind::all(even_segments)[usize::from(self.kind - 1)];
        let mut parts = data.splitn(2, |&byte| byte == b'|');
        let linear = self.linear_data(parts.next().unwrap_or_default());
        let (name, stack) = match parts.next() {
            Some(data_2d) => {
                let bars = composite::Linear::DataBar(kind);
                (
                    "composite",
                    composite::encode(bars, &linear, data_2d, false),
                )
            }
            None => (databar_name(kind), databar::encode(kind, &linear)),
        };
        let stack = stack.map_err(of_whole_command)?;
        let shape = Shape::of_stack(&stack, self.module.into(), |row| match row.kind {
            RowKind::Linear => self.bar_height.into(),
            RowKind::Composite => self.row_height.into(),
            RowKind::Separator => self.separator_height.into(),
        });
        hri.lines = self.hri_lines(&stack);
        Ok(Drawing::of_stack(name, stack.data, shape, hri))
    }

    /// For the fixed kinds, too few digits get zeros in front, and a check digit is dropped so that
    /// it is worked out anew.
    fn linear_data(&self, sent: &[u8]) -> Vec<u8> {
        if self.kind > LAST_FIXED_KIND || sent.is_empty() {
            return sent.to_vec();
        }
        let digits = &sent[..sent.len().min(GTIN_DIGITS)];
        let mut padded = vec![b'0'; GTIN_DIGITS - digits.len()];
        padded.extend_from_slice(digits);
        padded
    }

    fn hri_lines(&self, stack: &Stack) -> Vec<String> {
        let mut lines = Vec::new();
        if matches!(self.hri, 1 | 2) {
            let text = if self.identifiers || self.kind > LAST_FIXED_KIND {
                &stack.hri
            } else {
                stack.hri.trim_start_matches("(01)")
            };
            lines.push(text.to_owned());
        }
        if matches!(self.hri, 1 | 3) {
            lines.push(stack.hri_2d.clone());
        }
        lines.retain(|line| !line.is_empty());
        lines
    }
}

/// MaxiCode. Its data may start with 15 digits: a ZIP code with its extension, a country and a
/// service class.
pub(super) fn draw_postal_maxicode(data: &[u8], journal: &mut Journal) -> Result<Drawing, Refusal> {
    const SEPARATOR: u8 = 0x1D;
    const MOST_BYTES: usize = 84;
    if !(1..=MOST_BYTES).contains(&data.len()) {
        let reason = format!("it has {} bytes", data.len());
        return Err(refusal(
            Fault::Length,
            reason,
            format!("send 1-{MOST_BYTES}"),
        ));
    }
    let (mode, content) = match data.split_at_checked(15) {
        Some((address, message)) if address.iter().all(u8::is_ascii_digit) => {
            let fields = [&address[..9], &address[9..12], &address[12..], message];
            (2, fields.join(&SEPARATOR))
        }
        _ => (4, data.to_vec()),
    };
    let grid = maxicode::encode(mode, &content).map_err(of_whole_command)?;
    let drawing = Drawing::of_grid("maxicode", &content, grid, Size::square(1));
    journal.approximated(format_args!(
        "the manual gives no layout for MaxiCode data; it is printed in mode {mode}"
    ));
    journal.spend(drawing.encoding_cost());
    Ok(drawing)
}
