//! Any LPD connection: the same actions however it is divided, and no job over the limit.

#![no_main]

use tallyroll_server::lpd::{Action, Reader};

const LIMIT: usize = 200;

fn actions(bytes: &[u8], piece: usize) -> Vec<Action> {
    let mut reader = Reader::new(LIMIT);
    let pieces = bytes.chunks(piece);
    let mut actions: Vec<_> = pieces.flat_map(|piece| reader.receive(piece)).collect();
    actions.extend(reader.finish().into_iter().map(Action::Print));
    actions
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [piece, bytes @ ..] = input else { return };
    let whole = actions(bytes, usize::MAX);
    assert_eq!(actions(bytes, usize::from(*piece) + 1), whole);
    for action in whole {
        if let Action::Print(job) = action {
            assert!(job.bytes.len() <= LIMIT && (1..=100).contains(&job.copies));
        }
    }
});
