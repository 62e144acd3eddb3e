//! Handing each command to its family, and the few commands that concern several families.

use tallyroll_star::{Command, Cut, Device, Document, Image, Mode, Parsed, RasterMode, Status};

use super::characters::Characters;
use super::layout::LineLayout;
use super::pages::Pages;
use super::peripherals::{self, Peripherals};
use super::raster::Raster;
use super::status::StatusReplies;
use super::symbols::Symbols;
use super::{barcodes, faults, images, pages};
use crate::advice::{StarAdvice, TextAdvice};
use crate::interpreter::JOB_ENDED;
use crate::machine::Machine;
use crate::text::{TextStyles, Typesetter};
use crate::{Effect, Language};

pub(super) struct Families {
    characters: Characters,
    layout: LineLayout,
    pages: Pages,
    raster: Raster,
    symbols: Symbols,
    peripherals: Peripherals,
    pub status: StatusReplies,
    typesetter: Typesetter,
    advice: StarAdvice,
    text_advice: TextAdvice,
}

impl Families {
    pub fn new(machine: &Machine) -> Families {
        Families {
            characters: Characters::new(machine),
            layout: LineLayout::new(machine),
            pages: Pages::new(machine),
            raster: Raster::default(),
            symbols: Symbols::new(&machine.spec),
            peripherals: Peripherals::default(),
            status: StatusReplies::new(&machine.spec),
            typesetter: Typesetter::default(),
            advice: StarAdvice::default(),
            text_advice: TextAdvice::default(),
        }
    }

    /// What the parser must know to find the end of the next command.
    pub fn mode(&self) -> Mode {
        self.raster.mode()
    }

    /// `was_polled` says that the printer has seen the command while it was offline.
    pub fn carry_out(&mut self, parsed: &Parsed<'_>, was_polled: bool, machine: &mut Machine) {
        let command = &parsed.command;
        let journal = &mut machine.journal;
        journal.set_command(&parsed.bytes[..parsed.name_length]);
        self.advice.before_command(parsed, self.mode(), journal);
        if !matches!(command, Command::Text(_)) {
            self.end_text(machine);
        }
        if !parsed.supported {
            return faults::report_unsupported(command, machine);
        }
        if self.mode() == Mode::Raster && !works_in_raster_mode(command) {
            return faults::report_in_raster_mode(command, machine);
        }
        match command {
            Command::Text(bytes) => self.print_text(bytes, machine),
            Command::Character(command) => self.characters.execute(*command, machine),
            Command::Layout(command) => {
                self.layout.execute(*command, &self.characters.pen, machine)
            }
            Command::Page(command) => self.pages.execute(*command, machine),
            Command::Image(command) => self.execute_image(command, machine),
            Command::RasterMode(command) => self.execute_raster(*command, machine),
            Command::Barcode(barcode) => barcodes::print(barcode, machine),
            Command::Symbol(command) => {
                let leading = self.layout.leading();
                if let Some(answer) = self.symbols.execute(command, leading, machine) {
                    self.status.send(answer, machine);
                }
            }
            Command::Device(command) => self.execute_device(*command, machine),
            Command::Status(request) if request.is_realtime() && was_polled => {}
            Command::Status(request) => self.execute_status(*request, machine),
            Command::Fault(fault) => faults::report(fault, parsed.bytes, machine),
        }
    }

    fn execute_image(&mut self, command: &Image<'_>, machine: &mut Machine) {
        images::execute(command, self.layout.leading(), machine);
        if matches!(command, Image::DefineLogos(_)) {
            self.initialise(machine);
        }
    }

    fn execute_raster(&mut self, command: RasterMode<'_>, machine: &mut Machine) {
        if command == RasterMode::Enter && !machine.press.in_page_mode() {
            self.end_line(machine);
        }
        let before = machine.port.condition();
        match command {
            _ if self.mode() == Mode::Line => self.raster.execute_outside(command, machine),
            RasterMode::Drawers { first, second } => {
                self.peripherals.open_drawers(first, second, machine);
            }
            RasterMode::Buzz { buzzer, times } => self.peripherals.ring(buzzer, times, machine),
            _ => {
                let width = self.layout.print_width();
                if let Some(cut) = self.raster.execute(command, width, machine) {
                    self.cut(cut, machine);
                }
            }
        }
        self.status.report_change(before, machine);
    }

    fn execute_device(&mut self, command: Device, machine: &mut Machine) {
        match command {
            Device::Initialise => self.initialise(machine),
            Device::Cancel => {
                self.discard_buffers("CAN cancelled it", machine);
                self.initialise(machine);
                self.status.clear_etb();
            }
            Device::Restart => self.restart(machine),
            Device::Cut(cut) => {
                self.end_line(machine);
                self.cut(cut, machine);
            }
            Device::PulseTimes { on_ms, off_ms } => self.peripherals.set_pulse(on_ms, off_ms),
            Device::OpenDrawer(drawer) => {
                let before = machine.port.condition();
                self.peripherals
                    .open_drawers(drawer == 1, drawer == 2, machine);
                self.status.report_change(before, machine);
            }
            Device::Buzz { on_ms, .. } => peripherals::beep(1, on_ms, machine),
            Device::BuzzerTimes { buzzer, on_ms, .. } => self.peripherals.set_sound(buzzer, on_ms),
            Device::Ring { buzzer, times } => self.peripherals.ring(buzzer, times.into(), machine),
            Device::Inert(_) => machine.journal.note(|| Effect::NoDots),
            Device::Unmodelled(what) => machine.journal.unmodelled(what),
        }
    }

    fn execute_status(&mut self, request: Status<'_>, machine: &mut Machine) {
        if let Status::Document { function, .. } = request {
            match function {
                Document::Start => self.initialise(machine),
                Document::Count | Document::End => self.end_line(machine),
                Document::Report | Document::Clear | Document::Timeout => {}
            }
        }
        self.status.execute(request, machine);
    }

    fn cut(&mut self, cut: Cut, machine: &mut Machine) {
        peripherals::cut(cut, machine);
        self.layout.start_page(machine);
    }

    /// Prints standard mode's line if it has data, and goes to the start of the next one.
    fn end_line(&self, machine: &mut Machine) {
        let Machine { press, journal, .. } = machine;
        if !press.in_page_mode() {
            press.print_waiting_line(self.layout.leading(), journal);
            press.clear_line();
        }
    }

    fn styles(&self) -> TextStyles {
        self.characters.pen.styles(self.layout.leading())
    }

    fn print_text(&mut self, bytes: &[u8], machine: &mut Machine) {
        let journal = &mut machine.journal;
        if machine.spec.language == Language::StarGraphic {
            return self.advice.note_text_without_fonts(journal);
        }
        let Some(run) = self.typesetter.start_run(bytes, true, journal) else {
            return;
        };
        let styles = self.styles();
        pages::keep_inside(styles.narrow.down, machine);
        let charset = &self.characters.charset;
        self.text_advice
            .before_text(&run, charset, &styles, machine);
        self.typesetter.set(&run, charset, &styles, machine);
    }

    fn end_text(&mut self, machine: &mut Machine) {
        if self.typesetter.has_unfinished() {
            let styles = self.styles();
            self.typesetter
                .end_text(&self.characters.charset, &styles, machine);
        }
    }

    /// `ESC @`.
    fn initialise(&mut self, machine: &mut Machine) {
        self.pages.discard("the printer was initialised", machine);
        self.end_line(machine);
        machine.press.reset();
        self.characters.reset(machine);
        self.layout.reset(machine);
        self.symbols = Symbols::new(&machine.spec);
    }

    /// `ESC ? LF NUL`. What has been seen of the job so far is kept.
    fn restart(&mut self, machine: &mut Machine) {
        self.discard_buffers("the printer restarted", machine);
        machine.press.reset();
        *self = Families {
            advice: std::mem::take(&mut self.advice),
            text_advice: std::mem::take(&mut self.text_advice),
            ..Families::new(machine)
        };
    }

    /// Empties the page, line and raster buffers, and reports what they held.
    fn discard_buffers(&mut self, cause: &str, machine: &mut Machine) {
        self.pages.discard(cause, machine);
        machine.press.discard_line(cause, &mut machine.journal);
        self.raster.discard(cause, &mut machine.journal);
    }

    pub fn finish(&mut self, machine: &mut Machine) {
        self.end_text(machine);
        self.discard_buffers(JOB_ENDED, machine);
    }

    pub fn end_job(&mut self, waiting: &[u8], machine: &mut Machine) {
        if machine.journal.is_stopped() {
            self.raster = Raster::default();
        }
        self.advice
            .end_job(waiting, &machine.model, &mut machine.journal);
        self.text_advice.end_job(machine);
        self.typesetter.end_job();
    }
}

/// Raster mode obeys its own commands, status requests and the peripherals.
fn works_in_raster_mode(command: &Command<'_>) -> bool {
    match command {
        Command::Device(Device::Initialise | Device::Cancel | Device::Cut(_)) => false,
        Command::RasterMode(_) | Command::Status(_) | Command::Device(_) | Command::Fault(_) => {
            true
        }
        _ => false,
    }
}
