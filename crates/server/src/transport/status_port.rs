//! A Gprinter's second port, which answers `ESC v` and prints nothing.

use std::sync::Arc;
use std::time::Instant;

use tallyroll::{LivePrinter, Options};

use tokio::net::TcpStream;
use tokio::task::coop::consume_budget;

use super::gate::Pass;
use super::link::{Link, Outbox, is_passing};
use crate::shared::Shared;

/// The only request that this port knows. Every other byte is ignored.
const REQUEST: [u8; 2] = *b"\x1bv";

pub(crate) async fn serve(shared: Arc<Shared>, stream: TcpStream, pass: Pass) {
    let mut printer = LivePrinter::new(&shared.config.model, Options::new());
    let mut buffer = [0; 1024];
    let mut outbox = Outbox::default();
    let mut previous = 0;
    loop {
        let read = tokio::select! {
            () = shared.shutdown.begun() => return,
            () = pass.evicted(Instant::now()) => return,
            () = stream.wait_writable(), if !outbox.is_empty() => {
                outbox.send(&stream, &[]);
                continue;
            }
            () = stream.wait_readable() => stream.try_read(&mut buffer),
        };
        let count = match read {
            Ok(count @ 1..) => count,
            Err(error) if is_passing(&error) => continue,
            Ok(0) | Err(_) => return,
        };
        printer.set_sensors(shared.sensors.state().sensors);
        let mut replies = Vec::new();
        for &byte in &buffer[..count] {
            if [previous, byte] == REQUEST {
                replies.extend(printer.status());
            }
            previous = byte;
        }
        outbox.send(&stream, &replies);
        consume_budget().await;
    }
}
