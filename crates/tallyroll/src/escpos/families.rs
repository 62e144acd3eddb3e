//! Handing each command to its family, and the few commands that concern several families.

use tallyroll_escpos::{Command, Device, GS, Layout, Parsed, Realtime, Setup, State};

use super::barcodes::Barcodes;
use super::characters::Characters;
use super::counter::SerialCounter;
use super::graphics::GraphicsMemory;
use super::images::Images;
use super::layout::LineLayout;
use super::macros::{self, Macro};
use super::pages::Pages;
use super::realtime::RealtimeSwitches;
use super::ruler::Ruler;
use super::setup::UserSetup;
use super::status::{self, AutomaticStatus};
use super::stores::Stored;
use super::symbols::Symbols;
use super::{device, faults, lacking, test_page, turned};
use crate::Effect;
use crate::advice::{Advice, TextAdvice};
use crate::interpreter::JOB_ENDED;
use crate::journal::Loss;
use crate::machine::{Condition, Machine};
use crate::text::{TextStyles, Typesetter};

/// `GS v 0`.
const RASTER_IMAGE: &[u8] = b"\x1Dv0";

pub(super) struct Families {
    characters: Characters,
    layout: LineLayout,
    pages: Pages,
    images: Images,
    graphics: GraphicsMemory,
    barcodes: Barcodes,
    symbols: Symbols,
    automatic_status: AutomaticStatus,
    realtime: RealtimeSwitches,
    recorder: Macro,
    counter: SerialCounter,
    setup: UserSetup,
    /// Whether `ESC =` has chosen another device, such as a customer display.
    deselected: bool,
    /// Whether the last command was an image, after which this printer swallows one LF.
    swallows_line_feed: bool,
    typesetter: Typesetter,
    advice: Advice,
    text_advice: TextAdvice,
}

impl Families {
    pub fn new(machine: &Machine) -> Families {
        Families {
            characters: Characters::new(machine),
            layout: LineLayout::new(&machine.spec),
            pages: Pages::new(machine),
            images: Images::default(),
            graphics: GraphicsMemory::default(),
            barcodes: Barcodes::new(&machine.spec),
            symbols: Symbols::new(&machine.spec),
            automatic_status: AutomaticStatus::default(),
            realtime: RealtimeSwitches::default(),
            recorder: Macro::default(),
            counter: SerialCounter::default(),
            setup: UserSetup::default(),
            deselected: false,
            swallows_line_feed: false,
            typesetter: Typesetter::default(),
            advice: Advice::default(),
            text_advice: TextAdvice::default(),
        }
    }

    /// What the parser must know to find the end of the next command.
    pub fn parser_state(&self, machine: &Machine) -> State {
        let font = self.characters.pen.font(&machine.spec);
        let kanji_height = self.characters.pen.kanji_font(&machine.spec).height();
        State {
            mid_line: machine.press.is_mid_line(),
            deselected: self.deselected,
            font_width: font.width() as u8,
            font_height: font.height() as u8,
            kanji_bytes: (kanji_height * kanji_height / 8) as u8,
        }
    }

    pub fn is_recording_macro(&self) -> bool {
        self.recorder.is_recording()
    }

    /// Carries out a command from the input, and returns how many of its bytes it used. The rest
    /// are ordinary data. `was_polled` says that the printer has seen it while offline.
    pub fn carry_out(
        &mut self,
        parsed: &Parsed<'_>,
        was_polled: bool,
        machine: &mut Machine,
    ) -> usize {
        self.advice
            .before_command(parsed, &machine.model, &mut machine.journal);
        let used = if self.recorder.record(parsed, machine) {
            parsed.bytes.len()
        } else {
            self.execute(parsed, was_polled, machine)
        };
        self.advice.after_command(parsed, used, machine);
        used
    }

    fn execute(&mut self, parsed: &Parsed<'_>, was_polled: bool, machine: &mut Machine) -> usize {
        machine
            .journal
            .set_command(&parsed.bytes[..parsed.name_length]);
        let swallows_line_feed = std::mem::take(&mut self.swallows_line_feed);
        if let Command::Text(bytes) = parsed.command {
            self.print_text(bytes, !self.recorder.is_running(), machine);
            return bytes.len();
        }
        self.end_text(machine);
        if !parsed.supported {
            lacking::report(parsed, self.ruler(machine), machine);
            return parsed.bytes.len();
        }
        faults::report_if_assumed(machine);

        let ruler = self.ruler(machine);
        let pen = &self.characters.pen;
        let ink = pen.ink();
        let mut stored = None;
        match &parsed.command {
            Command::Character(command) => {
                stored = self.characters.execute(command, ruler, machine);
            }
            Command::Layout(Layout::LineFeed) if swallows_line_feed => {
                faults::report_swallowed_line_feed(machine);
            }
            Command::Layout(Layout::AlignTops(on)) => self.characters.pen.superscript = *on,
            Command::Layout(command) => {
                let in_macro = self.recorder.is_running();
                self.layout.execute(*command, pen, in_macro, machine);
            }
            Command::Page(command) => self.pages.execute(*command, ruler, ink, machine),
            Command::Image(command) => {
                let leading = self.layout.leading(pen, machine);
                stored = self.images.execute(command, pen, leading, machine);
            }
            Command::Graphics(command) => stored = self.graphics.execute(command, ink, machine),
            Command::Barcode(command) => {
                let symbols = &mut self.symbols;
                if let Some(used) = self.barcodes.execute(*command, symbols, ink, machine) {
                    return parsed.bytes.len().min(parsed.name_length + used);
                }
            }
            Command::Symbol(command) => {
                let offset = self.barcodes.offset();
                self.symbols.execute(*command, offset, ink, machine);
            }
            Command::Device(command) => self.execute_device(*command, was_polled, machine),
            Command::Status(request) => {
                status::answer(*request, was_polled, &mut self.automatic_status, machine);
            }
            Command::Fault(fault) => faults::report(fault, machine),
            // Text was printed above, and a real-time command was carried out when it arrived.
            Command::Text(_) | Command::Realtime(_) => {}
        }
        self.swallows_line_feed =
            machine.spec.raster_swallows_line_feed && parsed.bytes.starts_with(RASTER_IMAGE);
        if let Some(stored) = stored {
            self.make_room_for(stored, machine);
        }
        parsed.bytes.len()
    }

    fn execute_device(&mut self, command: Device<'_>, was_polled: bool, machine: &mut Machine) {
        match command {
            Device::Initialise => self.initialise("ESC @ reset the printer", machine),
            Device::Select(_) | Device::TestPage if turned::refuses_command(machine) => {}
            Device::Select(selected) => self.deselected = !selected,
            Device::TestPage | Device::Setup(Setup::Enter) if !machine.press.at_line_start() => {
                machine.ignore_mid_line(Loss::Setting);
            }
            Device::TestPage => {
                test_page::print(machine);
                // The clones' DC2 T prints the same page, and leaves the modes alone.
                if machine.spec.resets_after_storing && machine.journal.command().bytes()[0] == GS {
                    self.restart(machine);
                }
            }
            Device::Setup(function) => {
                self.setup.execute(function, machine);
                if function == Setup::Leave {
                    self.restart(machine);
                }
            }
            Device::StopAtNearEnd(on) => {
                let before = machine.port.condition();
                machine.port.stops_at_near_end = on;
                self.condition_changed(before, machine);
            }
            Device::Cut(cut) => device::cut(cut, self.ruler(machine), machine),
            Device::Pulse { pin, on_ms, off_ms } => {
                let before = machine.port.condition();
                machine.pulse(pin, on_ms, off_ms);
                self.condition_changed(before, machine);
            }
            Device::Buzzer { times, ms } => device::beep(times, ms, machine),
            Device::RecordMacro => self.recorder.toggle_recording(machine),
            Device::RunMacro { times } => self.run_macro(times, was_polled, machine),
            Device::EnableRealtime(pairs) => self.realtime.set(pairs, machine),
            Device::WriteMemory { address, data } => device::write_memory(address, data, machine),
            Device::Counter(command) => {
                if let Some(number) = self.counter.execute(command, machine) {
                    self.print_text(number.as_bytes(), false, machine);
                }
            }
            Device::Inert { .. } => machine.journal.note(|| Effect::NoDots),
            Device::Unmodelled(what) => machine.journal.unmodelled(what),
        }
    }

    /// Carries out a real-time command.
    pub fn act_at_once(&mut self, command: Realtime, machine: &mut Machine) {
        let before = machine.port.condition();
        self.realtime.execute(command, machine);
        self.condition_changed(before, machine);
    }

    pub fn condition_changed(&self, before: Condition, machine: &mut Machine) {
        self.automatic_status.report_change(before, machine);
    }

    fn ruler(&self, machine: &Machine) -> Ruler {
        self.layout.ruler(machine)
    }

    fn styles(&self, machine: &Machine) -> TextStyles {
        let pen = &self.characters.pen;
        pen.styles(self.layout.leading(pen, machine), machine)
    }

    /// `in_input` says that `bytes` are those of the current command, and not made by it.
    fn print_text(&mut self, bytes: &[u8], in_input: bool, machine: &mut Machine) {
        let journal = &mut machine.journal;
        let Some(run) = self.typesetter.start_run(bytes, in_input, journal) else {
            return;
        };
        let styles = self.styles(machine);
        let charset = &self.characters.charset;
        self.text_advice
            .before_text(&run, charset, &styles, machine);
        self.typesetter.set(&run, charset, &styles, machine);
    }

    fn end_text(&mut self, machine: &mut Machine) {
        if self.typesetter.has_unfinished() {
            let styles = self.styles(machine);
            self.typesetter
                .end_text(&self.characters.charset, &styles, machine);
        }
    }

    /// Runs the macro, without the waits between its runs.
    fn run_macro(&mut self, times: u8, was_polled: bool, machine: &mut Machine) {
        let Some(bytes) = self.recorder.start_running(machine) else {
            return;
        };
        let dialect = machine.model.dialect.clone();
        for _ in 0..times {
            let mut rest = bytes.as_slice();
            while let Ok(parsed) = dialect.parse(rest, self.parser_state(machine), true)
                && machine.journal.spend(macros::cost_of(&parsed))
            {
                let used = self.execute(&parsed, was_polled, machine);
                rest = &rest[used..];
            }
        }
        self.recorder.stop_running();
    }

    /// Deletes what shares its memory with something that has just been stored.
    fn make_room_for(&mut self, stored: Stored, machine: &mut Machine) {
        for other in Stored::ALL {
            if stored.deletes(other, &machine.model) {
                self.delete(other, machine);
            }
        }
        if stored == Stored::NvImages && machine.spec.resets_after_storing {
            self.restart(machine);
        }
    }

    fn delete(&mut self, store: Stored, machine: &mut Machine) {
        match store {
            Stored::Glyphs => self.characters.charset.glyphs.clear(),
            Stored::DownloadedImage => self.images.clear_downloaded(),
            Stored::DownloadGraphics => self.graphics.clear_downloaded(),
            Stored::NvImages => machine.nv.edit().numbered.clear(),
            Stored::NvGraphics => machine.nv.edit().keyed.clear(),
        }
    }

    /// A software reset: all that power-off would lose is lost, except the user set-up.
    fn restart(&mut self, machine: &mut Machine) {
        let cause = format!("{} reset the printer", machine.journal.command());
        self.initialise(&cause, machine);
        self.images = Images::default();
        self.counter = SerialCounter::default();
        self.recorder.erase();
        machine.journal.note(|| Effect::Reset);
    }

    /// What `ESC @` does.
    fn initialise(&mut self, cause: &str, machine: &mut Machine) {
        self.discard_buffers(cause, machine);
        self.graphics.clear_downloaded();
        machine.press.reset();
        machine.port.stops_at_near_end = false;
        self.characters = Characters::new(machine);
        self.layout = LineLayout::new(&machine.spec);
        self.pages = Pages::new(machine);
        self.barcodes = Barcodes::new(&machine.spec);
        self.symbols = Symbols::new(&machine.spec);
        self.automatic_status = AutomaticStatus::default();
        self.realtime = RealtimeSwitches::default();
        if machine.spec.initialise_clears_image {
            self.images.clear_downloaded();
        }
    }

    /// Empties the page, line and graphics buffers, and reports what they held.
    pub fn discard_buffers(&mut self, cause: &str, machine: &mut Machine) {
        if machine.press.in_page_mode() {
            self.pages.discard(cause, machine);
        }
        machine.press.discard_line(cause, &mut machine.journal);
        self.graphics.discard_buffer(cause, machine);
    }

    pub fn finish(&mut self, unfinished: &[u8], machine: &mut Machine) {
        self.advice.finish(unfinished, machine);
        self.end_text(machine);
        self.discard_buffers(JOB_ENDED, machine);
        self.recorder.report_if_open(machine);
    }

    pub fn end_job(&mut self, waiting: &[u8], machine: &mut Machine) {
        self.advice.end_job(waiting, machine);
        self.text_advice.end_job(machine);
        self.typesetter.end_job();
    }
}
