//! One printer, kept in step with the sensors, the paper and the NV memory that all share.

use std::mem;
use std::sync::Arc;

use tallyroll::{LivePrinter, NvMemory, PaperSupply, Printout};

use crate::shared::Shared;
use crate::state::{Change, State};

/// How the sender reaches the printer. Some printers answer differently on each.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Interface {
    Network,
    /// A cable, or a capture that is printed whole.
    Direct,
}

pub(crate) struct Device {
    pub printer: LivePrinter,
    shared: Arc<Shared>,
    interface: Interface,
    /// The shared state and NV memory, as they were last exchanged with the printer.
    state: State,
    nv: NvMemory,
    changes_seen: u64,
    /// The printer's own figure for `state.paper_left`, which it may have rounded to whole dots.
    paper_left_read_back: Option<f64>,
}

impl Device {
    pub fn new(shared: Arc<Shared>, interface: Interface) -> Device {
        let nv = shared.nv.get();
        let log = shared.sensors.read();
        let state = log.now;
        let changes_seen = log.count;
        drop(log);
        let printer = power_on(&shared, interface, state, &nv);
        Device {
            paper_left_read_back: printer.paper_left(),
            printer,
            shared,
            interface,
            state,
            nv,
            changes_seen,
        }
    }

    /// The NV memory that the printer has.
    pub fn nv(&self) -> &NvMemory {
        &self.nv
    }

    /// Another printer like this one, that has just been switched on.
    pub fn spare_printer(&self) -> LivePrinter {
        power_on(&self.shared, self.interface, self.state, &self.nv)
    }

    /// Switches the printer off and on, and returns the job that it had in hand.
    pub fn restart(&mut self) -> Printout {
        let fresh = self.spare_printer();
        let old = mem::replace(&mut self.printer, fresh);
        self.paper_left_read_back = self.printer.paper_left();
        old.finish()
    }

    /// Takes in what others have written to NV memory. If they have, returns the old memory.
    pub fn fetch_nv(&mut self) -> Option<NvMemory> {
        let nv = self.shared.nv.get();
        if nv == self.nv {
            return None;
        }
        self.printer.set_nv(nv.clone());
        Some(mem::replace(&mut self.nv, nv))
    }

    /// Shares what the printer has written to NV memory. Returns whether it had written anything.
    pub fn publish_nv(&mut self) -> bool {
        if *self.printer.nv() == self.nv {
            return false;
        }
        let before = mem::replace(&mut self.nv, self.printer.nv().clone());
        self.shared.nv.merge(&before, &self.nv);
        true
    }

    /// Takes in each change of the sensors in turn, and the length of the roll.
    pub fn fetch_sensors(&mut self) {
        let log = self.shared.sensors.read();
        let changes = log.since(self.changes_seen);
        let now = log.now;
        self.changes_seen = log.count;
        drop(log);

        if now.paper_left != self.printer.paper_left() {
            self.printer.set_paper_left(now.paper_left);
        }
        self.paper_left_read_back = self.printer.paper_left();
        for change in changes {
            self.state.sensors = change.applied_to(self.state.sensors);
            self.printer.set_sensors(self.state.sensors);
        }
        if now.sensors != self.printer.sensors() {
            self.printer.set_sensors(now.sensors);
        }
        self.state = now;
    }

    /// Shares what the job has done: used paper, opened the drawer or freed the cutter.
    pub fn publish_sensors(&mut self) {
        let paper_left = self.printer.paper_left();
        let mut sensors = self.printer.sensors();
        // A roll that is shorter than one dot runs out without getting any shorter.
        let ran_out =
            sensors.paper == PaperSupply::Out && sensors.paper != self.state.sensors.paper;
        if (paper_left != self.paper_left_read_back || ran_out)
            && let Some(before) = self.state.paper_left
            && let Some(after) = paper_left
        {
            self.shared.sensors.use_paper(before - after);
            self.state.paper_left = paper_left;
            self.paper_left_read_back = paper_left;
        }
        // The shared roll decides whether the paper is out. It may have been reloaded meanwhile.
        sensors.paper = self.state.sensors.paper;
        if sensors != self.state.sensors {
            let change = Change::between(self.state.sensors, sensors);
            self.shared.sensors.change(change);
            self.state.sensors = sensors;
        }
    }
}

fn power_on(shared: &Shared, interface: Interface, state: State, nv: &NvMemory) -> LivePrinter {
    let options = shared.config.options.clone().split(false).nv(nv.clone());
    let options = options.network(interface == Interface::Network);
    let mut printer = LivePrinter::new(&shared.config.model, options);
    printer.set_paper_left(state.paper_left);
    printer.set_sensors(state.sensors);
    printer
}
