//! Prints a whole capture, posted or watched, on a freshly powered printer.

use tallyroll_job::Job;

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

pub(crate) fn submit(hub: &Hub, capture: Job, source: String) -> Submitted {
    let ticket = hub.held.ticket();
    hub.held.let_print(hub);
    let mut session = Session::new(hub, source);
    if session.room(hub) < capture.bytes.len() || (hub.held.is_full() && hub.sensors().is_offline())
    {
        return Submitted::NoRoom;
    }
    session.remarks = capture.source.diagnostics().to_vec();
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
