//! The parts of a printer that every command language works with.

mod port;

use std::sync::Arc;

use tallyroll_paper::Rect;

use crate::journal::{Budget, Detail, Journal, Loss, Wording, cost};
use crate::model::spec::Spec;
use crate::press::{Press, Setup};
use crate::{Code, Diagnostic, EventKind, Model, Multibyte, NvMemory, Options, Sink};
pub(crate) use port::{Condition, Port};

/// The paper that a job may feed when its rows go to a sink.
const STREAMED_METRES: usize = 1000;
/// The paper that a job may feed when it is kept in memory. Wider paper gets less.
const KEPT_METRES: usize = 100;
/// The bytes in a row of 80 mm paper.
const USUAL_ROW_BYTES: usize = 72;
/// A PNG is at most 2^31 rows tall.
const MOST_METRES: f64 = 200_000.0;

pub(crate) struct Machine {
    pub model: Model,
    /// The model's settings.
    pub spec: Arc<Spec>,
    /// The multibyte ROM that this unit was sold with, if the user named one.
    pub rom: Option<Multibyte>,
    pub press: Press,
    pub journal: Journal,
    pub nv: NvMemory,
    pub port: Port,
}

impl Machine {
    pub fn new(
        model: &Model,
        options: Options,
        sink: Option<Box<dyn Sink>>,
        wording: &'static Wording,
    ) -> Machine {
        let spec = model.spec.clone();
        let setup = press_setup(&spec, &options, sink.is_some());
        let kilometres = setup.most_rows.div_ceil(1000 * spec.dpi.dots_per_metre());
        let detail = Detail {
            placements: options.placements,
            most_steps: options.most_steps,
        };
        Machine {
            model: model.clone(),
            rom: options.multibyte,
            press: Press::new(setup, sink),
            journal: Journal::new(&spec.name, wording, detail, Budget::new(kilometres)),
            nv: options.nv,
            port: Port::new(options.network),
            spec,
        }
    }

    /// Sends the host an answer.
    pub fn reply(&mut self, bytes: Vec<u8>) {
        self.port.send(&bytes);
        self.journal.spend(bytes.len() * cost::REPLY_BYTE);
        self.journal.add_event(EventKind::Reply { bytes });
    }

    /// A live printer has a drawer on its connector, and the pulse opens it.
    pub fn pulse(&mut self, pin: u8, on_ms: u16, off_ms: u16) {
        self.journal
            .add_event(EventKind::Drawer { pin, on_ms, off_ms });
        if self.port.is_connected() {
            self.port.sensors.drawer_open = true;
        }
    }

    /// Tells the program that runs a live printer of a request at the current command that this
    /// model does not answer. `name` is the request as the manuals spell it.
    pub fn leave_unanswered(&mut self, name: &str) {
        if !self.port.is_connected() {
            return;
        }
        let place = self.journal.place_of(&self.journal.span());
        let printer = &self.spec.name;
        self.port.note_unanswered(Diagnostic::new(
            Code::UnsupportedCommand,
            place.offset..place.offset + place.length,
            format!("{printer} does not answer {name}, so a client that waits for it will hang"),
            format!(
                "give the client a timeout, or use a request that `tallyroll printers {printer}` \
                 lists"
            ),
        ));
    }

    /// Reports that the current command needs the start of a line in standard mode.
    pub fn ignore_mid_line(&mut self, loss: Loss) {
        if self.press.in_page_mode() {
            self.journal.ignored_in_page_mode();
        } else {
            self.journal.ignored_mid_line(loss);
        }
    }

    /// Whether an image or a symbol can print now. If not, says why.
    pub fn can_place_block(&mut self) -> bool {
        let mid_line = self.press.is_mid_line();
        if mid_line {
            self.journal.ignored_mid_line(Loss::Graphic);
        }
        !mid_line
    }

    /// Feeds the paper, without printing the line.
    pub fn advance(&mut self, rows: usize) {
        self.press.paper_mut().advance(rows, &mut self.journal);
    }

    /// The rows that the current job has fed.
    pub fn rows_fed(&self) -> usize {
        self.press.paper().rows_fed()
    }
}

fn press_setup(spec: &Spec, options: &Options, streamed: bool) -> Setup {
    let dots_per_metre = spec.dpi.dots_per_metre();
    let most_rows = match options.most_metres {
        Some(metres) => ((metres.min(MOST_METRES) * dots_per_metre as f64) as usize).max(1),
        None if streamed => STREAMED_METRES * dots_per_metre,
        None => {
            let row_bytes = spec.width.div_ceil(8).max(USUAL_ROW_BYTES);
            KEPT_METRES * dots_per_metre * USUAL_ROW_BYTES / row_bytes
        }
    };
    let in_dots = |millimetres: f64| spec.dpi.dots(millimetres).clamp(1, dots_per_metre);
    let page_height = spec.page_height.min(spec.tallest_page);
    Setup {
        width: spec.width,
        resolution: spec.dpi,
        alignment: spec.alignment,
        page_area: Rect::new(0, 0, spec.width, page_height),
        stripes_widen_area: spec.stripes_widen_area,
        blade_distance: spec.blade_distance,
        partial_cuts_only: spec.partial_cuts_only,
        cut_seeks_mark: spec.cut_seeks_mark,
        mark_pitch: options.mark_millimetres.map(in_dots),
        most_rows,
        split: options.split,
    }
}
