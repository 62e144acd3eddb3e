//! Moves bytes between a link and its session. It sleeps until there is something to do.

use std::future;
use std::io;
use std::time::{Duration, Instant};

use tokio::task::coop::consume_budget;
use tokio::task::yield_now;

use super::gate::Pass;
use super::link::{Link, Outbox, is_passing};
use crate::session::Runner;
use crate::shared::Shared;
use crate::shared::order::Place;
use crate::shared::shutdown::LAST_BYTES;
use crate::util::sleep_until;

/// The most bytes that are read and printed in one step.
const CHUNK: usize = 16 << 10;
/// A sender that stops for this long in the middle of a job lets later jobs go first.
const PAUSE: Duration = Duration::from_millis(25);

enum Wake {
    Readable,
    Writable,
    SensorsChanged,
    /// Other connections may have left room in the offline printer.
    RoomChanged,
    Idle,
    /// Another job is waiting for this one's place in the order.
    PlaceWanted,
    /// The server is stopping, and this link has no job in hand.
    Stopping,
    HangUp,
}

/// Runs until the link closes, another connection needs its `pass`, or the server stops.
pub(crate) async fn pump(
    shared: &Shared,
    runner: &mut Runner,
    link: &mut impl Link,
    pass: Option<&Pass>,
) {
    let mut outbox = Outbox::default();
    let mut board = shared.board.subscribe();
    let mut last_read = Instant::now();
    outbox.send(link, &runner.session.take_replies());
    loop {
        board.mark_unchanged();
        // Not reading is what makes the sender wait for an offline printer.
        let room = runner.session.room().min(CHUNK);
        let can_stop = !runner.session.has_a_job() || runner.session.holds_a_job();
        let wake = tokio::select! {
            biased;
            () = shared.shutdown.grace_over() => Wake::HangUp,
            _ = runner.sensors.changed() => Wake::SensorsChanged,
            () = link.wait_writable(), if !outbox.is_empty() => Wake::Writable,
            () = link.wait_readable(), if room > 0 => Wake::Readable,
            _ = board.changed(), if room == 0 => Wake::RoomChanged,
            () = sleep_until(runner.session.idle_deadline()) => Wake::Idle,
            () = place_wanted(&runner.place, last_read) => Wake::PlaceWanted,
            () = stopping(shared, last_read), if can_stop => Wake::Stopping,
            () = evicted(pass, last_read), if room > 0 => Wake::HangUp,
        };
        if room == 0 {
            // The silence is not the sender's doing.
            last_read = Instant::now();
        }
        let is_behind = |link: &_| room > 0 && Link::has_unread(link);
        match wake {
            Wake::Readable => {
                let bytes = match read(link, room) {
                    Ok(bytes) if !bytes.is_empty() => bytes,
                    Err(error) if is_passing(&error) => continue,
                    Ok(_) | Err(_) => break,
                };
                let mut reply = |replies: &[u8]| outbox.send(link, replies);
                runner.feed(&bytes, link.sender(), &mut reply).await;
                last_read = Instant::now();
                // A sender that polls without a break would never let the timer above fire.
                let deadline = runner.session.idle_deadline();
                if deadline.is_some_and(|deadline| deadline <= last_read) {
                    runner.end_job();
                }
                consume_budget().await;
            }
            Wake::SensorsChanged => {
                let mut reply = |replies: &[u8]| outbox.send(link, replies);
                runner.work(link.sender(), &mut reply).await;
            }
            Wake::Writable => outbox.send(link, &[]),
            Wake::RoomChanged => {}
            Wake::Idle | Wake::PlaceWanted | Wake::Stopping if is_behind(link) => yield_now().await,
            Wake::Idle => runner.end_job(),
            Wake::PlaceWanted if runner.session.holds_a_job() => runner.place.step_aside(),
            Wake::PlaceWanted => runner.place.leave(),
            Wake::Stopping | Wake::HangUp => break,
        }
    }
}

/// Returns only as much memory as came, because hundreds of connections may wait with theirs.
fn read(link: &mut impl Link, most: usize) -> io::Result<Vec<u8>> {
    let mut buffer = [0; CHUNK];
    let count = link.read(&mut buffer[..most])?;
    Ok(buffer[..count].to_vec())
}

async fn place_wanted(place: &Place, last_read: Instant) {
    place.wanted().await;
    if place.has_printed() {
        sleep_until(Some(last_read + PAUSE)).await;
    }
}

async fn stopping(shared: &Shared, last_read: Instant) {
    shared.shutdown.begun().await;
    sleep_until(Some(last_read + LAST_BYTES)).await;
}

async fn evicted(pass: Option<&Pass>, last_read: Instant) {
    match pass {
        Some(pass) => pass.evicted(last_read).await,
        None => future::pending().await,
    }
}
