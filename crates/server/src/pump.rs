//! Moves bytes between a line and its session.

use std::thread;
use std::time::{Duration, Instant};

use crate::hub::Hub;
use crate::line::{Heard, Line, Outbox, TICK};
use crate::session::{Session, only_asks_for_status};

const CHUNK: usize = 16 << 10;

/// What a port adds to [`pump`].
pub(crate) trait Manners {
    /// Sees the first bytes that are more than a status request. Returns whether to print them, or else hang up.
    fn admit(&mut self, _first: &[u8]) -> bool {
        true
    }

    /// Hears that the line has been silent for so long. Returns whether to hang up.
    fn give_way(&mut self, _silence: Duration) -> bool {
        false
    }
}

impl Manners for () {}

/// Runs until the line closes or the server stops.
pub(crate) fn pump(
    hub: &Hub,
    session: &mut Session,
    line: &mut impl Line,
    manners: &mut impl Manners,
) {
    let (mut buffer, mut outbox) = (vec![0; CHUNK], Outbox::default());
    let (mut admitted, mut last_heard) = (false, Instant::now());
    while !hub.is_out_of_time() {
        let heard = match session.room(hub).min(CHUNK) {
            // Not reading is the back-pressure. The silence is then not the sender's doing.
            0 => {
                thread::sleep(TICK);
                last_heard = Instant::now();
                Heard::Nothing
            }
            room => line.hear(&mut buffer[..room]),
        };
        let bytes = if let Heard::Bytes(count) = heard {
            &buffer[..count]
        } else {
            &[]
        };
        let is_data = !only_asks_for_status(bytes);
        if is_data && !admitted && !manners.admit(bytes) {
            return;
        }
        admitted |= is_data;
        if is_data || session.holds_a_job() {
            hub.held.let_print(hub);
        }
        session.catch_up(hub);
        if !bytes.is_empty() {
            let _turn = is_data.then(|| hub.turns.take());
            session.receive(hub, bytes);
            last_heard = Instant::now();
        }
        outbox.send(line, &session.take_replies());
        session.end_if_idle(hub);

        let over = match heard {
            Heard::Bytes(_) => false,
            Heard::Nothing if hub.is_stopping() => !session.has_a_job() || session.holds_a_job(),
            Heard::Nothing => manners.give_way(last_heard.elapsed()),
            Heard::End => true,
        };
        if over {
            return;
        }
    }
}
