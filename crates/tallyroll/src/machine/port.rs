//! The printer's side of the connection: its sensors, and what it has to tell the host.

use crate::{Diagnostic, PaperSupply, Sensors};

/// The most unanswered requests that wait to be taken.
const MOST_UNANSWERED: usize = 200;

#[derive(Default)]
pub(crate) struct Port {
    pub sensors: Sensors,
    /// Whether low paper stops printing.
    pub stops_at_near_end: bool,
    /// Whether the host is on the network, rather than on a cable.
    pub on_network: bool,
    /// Whether a host is there to take replies. A capture has none.
    connected: bool,
    replies: Vec<u8>,
    unanswered: Vec<Diagnostic>,
}

/// What a host can learn from a status reply, at one moment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Condition {
    pub sensors: Sensors,
    pub offline: bool,
}

impl Port {
    pub(super) fn new(on_network: bool) -> Port {
        Port {
            on_network,
            ..Port::default()
        }
    }

    pub fn connect(&mut self) {
        self.connected = true;
    }

    pub fn is_connected(&self) -> bool {
        self.connected
    }

    pub fn is_offline(&self) -> bool {
        self.sensors.is_offline() || self.is_stopped_for_paper()
    }

    pub fn is_stopped_for_paper(&self) -> bool {
        match self.sensors.paper {
            PaperSupply::Ok => false,
            PaperSupply::Low => self.stops_at_near_end,
            PaperSupply::Out => true,
        }
    }

    pub fn condition(&self) -> Condition {
        Condition {
            sensors: self.sensors,
            offline: self.is_offline(),
        }
    }

    pub(super) fn send(&mut self, bytes: &[u8]) {
        if self.connected {
            self.replies.extend_from_slice(bytes);
        }
    }

    pub fn take_replies(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.replies)
    }

    pub(super) fn note_unanswered(&mut self, diagnostic: Diagnostic) {
        if self.unanswered.len() < MOST_UNANSWERED {
            self.unanswered.push(diagnostic);
        }
    }

    pub fn take_unanswered(&mut self) -> Vec<Diagnostic> {
        std::mem::take(&mut self.unanswered)
    }
}
