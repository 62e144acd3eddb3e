//! The cuts, drawer pulses and beeps of a golden.

use std::fmt;

use serde::{Deserialize, Serialize};
use tallyroll::{EventKind, Report};

/// This is a stored format, so it is kept apart from the events of a report, which may grow.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Event {
    Cut { partial: bool },
    Drawer { pin: u8, on_ms: u16, off_ms: u16 },
    Buzzer { times: u8, ms: u16 },
}

/// The events of a job, in order. Replies are left out: how often a till asks is up to chance.
pub fn of_report(report: &Report) -> Vec<Event> {
    let stored = |kind: &EventKind| match *kind {
        EventKind::Cut { partial, .. } => Some(Event::Cut { partial }),
        EventKind::Drawer {
            pin, on_ms, off_ms, ..
        } => Some(Event::Drawer { pin, on_ms, off_ms }),
        EventKind::Buzzer { times, ms, .. } => Some(Event::Buzzer { times, ms }),
        _ => None,
    };
    let events = report.events.iter();
    events.filter_map(|event| stored(&event.kind)).collect()
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Event::Cut { partial: true } => write!(f, "[cut] partial"),
            Event::Cut { partial: false } => write!(f, "[cut] full"),
            Event::Drawer { pin, on_ms, off_ms } => {
                write!(f, "[drawer] pin {pin}, {on_ms} ms on, {off_ms} ms off")
            }
            Event::Buzzer { times: 1, ms } => write!(f, "[buzzer] 1 beep of {ms} ms"),
            Event::Buzzer { times, ms } => write!(f, "[buzzer] {times} beeps of {ms} ms"),
        }
    }
}
