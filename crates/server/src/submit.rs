//! Prints a whole capture, posted or watched, on a freshly powered printer.

use tallyroll::{Code, Diagnostic};
use tallyroll_capture::{Capture, Remark, RemarkKind};

use crate::hub::Hub;
use crate::session::Session;

pub(crate) enum Submitted {
    Listed(Vec<u64>),
    /// The printer is offline, and will print it on recovery.
    Held,
    /// The printer is offline, and cannot hold it.
    NoRoom,
    /// The spool refused it, for this reason.
    Unsaved(String),
}

pub(crate) const NO_ROOM: &str =
    "limit-exceeded: the printer is offline and cannot hold this much; clear its fault first";

pub(crate) fn submit(hub: &Hub, capture: Capture, source: String) -> Submitted {
    let ticket = hub.held.ticket();
    hub.held.let_print(hub);
    let mut session = Session::new(hub, source);
    if session.room(hub) < capture.bytes.len() || (hub.held.is_full() && hub.sensors().is_offline())
    {
        return Submitted::NoRoom;
    }
    session.remarks = capture.remarks.iter().map(diagnostic_of).collect();
    session.filed = Some(Vec::new());
    session.receive(hub, &capture.bytes);
    if session.holds_a_job() {
        hub.held.finish_or_keep(hub, ticket, session);
        return Submitted::Held;
    }
    session
        .finish(hub)
        .into_iter()
        .collect::<Result<_, _>>()
        .map_or_else(Submitted::Unsaved, Submitted::Listed)
}

/// A remark on a capture, as a report shows it.
pub fn diagnostic_of(remark: &Remark) -> Diagnostic {
    let code = match remark.kind {
        RemarkKind::ThroughUtf8 => Code::LooksLikeUtf8,
        RemarkKind::ThroughUtf16 => Code::LooksLikeUtf16,
        _ => Code::IncompleteCapture,
    };
    Diagnostic::new(code, 0..0, &remark.message, &remark.hint)
}
