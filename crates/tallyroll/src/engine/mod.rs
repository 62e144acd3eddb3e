//! The print engine: it carries out commands as a model would.
//!
//! `stream` turns arriving bytes into commands, and `execute` hands each to the module of its family. Text gathers in
//! a `line`, images and symbols become a `block`, and both reach the roll or a `page` through `paper`.

/// Raises a diagnostic at the current command, or `at` some bytes. Its texts are formatted only if it is kept.
macro_rules! diagnose {
    ($engine:ident, $code:ident $(as $severity:expr)?, ($($message:tt)+), ($($hint:tt)+) $(, at $span:expr)?) => {{
        let severity = [$($severity,)? $crate::Code::$code.severity()][0];
        if $engine.log.count($crate::Code::$code, severity) {
            let (message, hint) = (format!($($message)+), format!($($hint)+));
            let span = [$($span,)? $engine.span.clone()].into_iter().next().unwrap_or_default();
            let diagnostic = $crate::Diagnostic::new($crate::Code::$code, span, message, hint);
            $engine.log.keep($crate::Diagnostic { severity, ..diagnostic });
        }
    }};
}

mod advice;
mod barcode;
mod block;
mod character;
mod counter;
mod device;
mod faults;
mod graphics;
mod images;
mod job;
mod layout;
mod limits;
mod line;
mod log;
mod macros;
mod modes;
mod page;
mod paper;
mod presets;
mod status;
mod stream;
mod style;
mod symbol;
mod symbol_drawing;
mod test_page;
mod text;
mod transcript;

use std::ops::Range;
use std::sync::Arc;

use tallyroll_escpos::{Command, Parsed, mnemonic_of};
use tallyroll_paper::{Canvas, Roll};

use crate::model::spec::Spec;
use crate::{Model, NvMemory, Options, Sink};
pub(crate) use stream::Until;

/// Bytes of the input, counted from the first that the printer received.
type Span = Range<usize>;

pub(crate) struct Engine {
    model: Model,
    spec: Arc<Spec>,
    options: Options,
    input: stream::Input,
    /// The command being carried out. Within a macro, the command that runs it.
    span: Span,
    /// The bytes that name it, and how many they are.
    name: ([u8; 4], usize),
    /// All that `ESC @` resets.
    modes: modes::Modes,
    line: line::Line,
    page: Option<page::Page>,
    roll: Roll,
    /// Rows as wide as the paper, reused for each line.
    band: Canvas,
    paper: paper::PaperState,
    glyphs: text::Glyphs,
    images: images::RamImages,
    macros: macros::Macros,
    counter: counter::SerialCounter,
    port: status::Port,
    suspicions: advice::Suspicions,
    limits: limits::Limits,
    log: log::Log,
}

impl Engine {
    pub fn new(model: &Model, options: Options, sink: Option<Box<dyn Sink>>) -> Engine {
        let spec = model.spec.clone();
        Engine {
            input: stream::Input::default(),
            span: 0..0,
            name: ([0; 4], 0),
            modes: modes::Modes::new(&spec, &options),
            line: line::Line::default(),
            page: None,
            limits: limits::Limits::new(&options, spec.width, sink.is_some()),
            roll: Roll::new(spec.width, options.split, sink),
            band: Canvas::new(spec.width, 0),
            paper: paper::PaperState::default(),
            glyphs: text::Glyphs::default(),
            images: images::RamImages::default(),
            macros: macros::Macros::default(),
            counter: counter::SerialCounter::default(),
            port: status::Port::default(),
            suspicions: advice::Suspicions::default(),
            log: log::Log::default(),
            model: model.clone(),
            spec,
            options,
        }
    }

    pub fn nv(&self) -> &NvMemory {
        &self.options.nv
    }

    pub fn set_nv(&mut self, nv: NvMemory) {
        self.options.nv = nv;
    }

    /// Carries out a command, and returns how many of its bytes it used. The rest are ordinary data.
    fn execute(&mut self, parsed: &Parsed<'_>) -> usize {
        let name = &parsed.bytes[..parsed.name_length.min(4)];
        self.name.0[..name.len()].copy_from_slice(name);
        self.name.1 = name.len();
        if !matches!(parsed.command, Command::Text(_)) {
            self.end_text();
        }
        if !parsed.supported {
            self.unsupported(&parsed.command);
            return parsed.bytes.len();
        }
        if self.model.assumed.iter().any(|assumed| **assumed == *name) {
            self.assumed_command();
        }
        match &parsed.command {
            Command::Text(bytes) => self.text(bytes),
            Command::Character(command) => self.character_command(command),
            Command::Layout(command) => self.layout_command(*command),
            Command::Page(command) => self.page_command(*command),
            Command::Image(command) => self.image_command(command),
            Command::Graphics(command) => self.graphics_command(command),
            Command::Barcode(command) => {
                if let Some(used) = self.barcode_command(*command) {
                    return parsed.bytes.len().min(parsed.name_length + used);
                }
            }
            Command::Symbol(command) => self.symbol_command(*command),
            Command::Device(command) => self.device_command(*command),
            Command::Status(command) => self.status_command(*command),
            // It was carried out when it arrived.
            Command::Realtime(_) => {}
            Command::Fault(fault) => self.fault(fault),
        }
        parsed.bytes.len()
    }

    /// The current command's mnemonic, for messages.
    fn name(&self) -> String {
        mnemonic_of(&self.name.0[..self.name.1])
    }
}
