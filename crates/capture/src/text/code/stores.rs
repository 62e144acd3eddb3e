//! Where the statements put their data, and which of it is the job.
//!
//! The job is the data in the order that it is written. A variable may be passed on whole, as in
//! `socket.write(job)`, but only where that keeps the order. Anything more would be running code.

use std::collections::HashMap;

use super::value::{Shape, Value};
use crate::text::words::Vocabulary;

/// How far back a variable may have been filled, in pieces. It keeps the work linear.
const MAX_PIECES_BACK: usize = 1000;

/// How a store got its data.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    /// A literal stands by itself, as in a log.
    Loose,
    Assigned,
    /// It was given to a call such as `print`, which may be meant for a person.
    Shown,
    /// It was given to a call that sends or collects.
    Sent,
}

struct Store<'a> {
    name: &'a [u8],
    usage: Use,
    first_piece: usize,
    length: usize,
    /// It was passed on whole, which can be followed only once.
    is_passed_on: bool,
    has_command: bool,
    /// It holds a control byte or a list of numbers, so it is no mere name of a host or a file.
    is_like_job: bool,
    has_strings: bool,
}

struct Piece {
    store: usize,
    value: Value,
}

#[derive(Default)]
pub(super) struct Stores<'a> {
    stores: Vec<Store<'a>>,
    by_name: HashMap<&'a [u8], usize>,
    pieces: Vec<Piece>,
}

impl<'a> Stores<'a> {
    pub fn count(&self) -> usize {
        self.pieces.len()
    }

    pub fn has(&self, name: &[u8]) -> bool {
        self.by_name.contains_key(name)
    }

    fn named(&self, name: &[u8]) -> Option<&Store<'a>> {
        Some(&self.stores[*self.by_name.get(name)?])
    }

    pub fn length_of(&self, name: &[u8]) -> Option<usize> {
        self.named(name).map(|store| store.length)
    }

    pub fn is_like_job(&self, name: &[u8]) -> bool {
        self.named(name).is_some_and(|store| store.is_like_job)
    }

    pub fn has_strings(&self, name: &[u8]) -> bool {
        self.named(name).is_some_and(|store| store.has_strings)
    }

    /// Whether any data at all holds ESC or GS.
    pub fn have_command(&self) -> bool {
        self.stores.iter().any(|store| store.has_command)
    }

    /// Frees a name for another value. The data that it had keeps its place.
    pub fn forget(&mut self, name: &[u8]) {
        self.by_name.remove(name);
    }

    /// Gives the store of `original` a second name, and says whether there was one.
    pub fn alias(&mut self, name: &'a [u8], original: &[u8], variable: &Value) -> bool {
        let Some(&index) = self.by_name.get(original) else {
            return false;
        };
        self.by_name.insert(name, index);
        self.encode(index, variable)
    }

    pub fn add(&mut self, name: &'a [u8], usage: Use, value: Value, source: &[u8]) {
        let index = *self.by_name.entry(name).or_insert(self.stores.len());
        if index == self.stores.len() {
            self.stores.push(Store {
                name,
                usage,
                first_piece: self.pieces.len(),
                length: 0,
                is_passed_on: false,
                has_command: false,
                is_like_job: false,
                has_strings: false,
            });
        }
        let store = &mut self.stores[index];
        if usage == Use::Sent {
            store.usage = usage;
        }
        let is_numbers = value.shape == Shape::List && value.text.bytes.len() >= 2;
        store.length += value.text.bytes.len();
        store.has_command |= value.has_command();
        store.is_like_job |= value.has_control() || is_numbers;
        store.has_strings |= value.shape == Shape::String;
        match self.pieces.last_mut() {
            Some(last) if last.store == index => last.value.push(value, source),
            _ => self.pieces.push(Piece {
                store: index,
                value,
            }),
        }
    }

    /// Sends a variable whole, and says whether that keeps the data in the order written.
    pub fn pass_on(&mut self, name: &[u8], variable: &Value) -> bool {
        let Some(&index) = self.by_name.get(name) else {
            return false;
        };
        if self.stores[index].is_passed_on || !self.encode(index, variable) {
            return false;
        }
        let since = &self.pieces[self.stores[index].first_piece..];
        let is_sent_earlier =
            |piece: &Piece| piece.store != index && self.stores[piece.store].usage == Use::Sent;
        if since.iter().any(is_sent_earlier) {
            return false;
        }
        self.stores[index].usage = Use::Sent;
        self.stores[index].is_passed_on = true;
        true
    }

    /// Applies the encoding that was asked of a variable. It fails if the store is too far back.
    fn encode(&mut self, index: usize, variable: &Value) -> bool {
        let since = &mut self.pieces[self.stores[index].first_piece..];
        if since.len() > MAX_PIECES_BACK {
            return false;
        }
        if let Some(encoding) = variable.encoding {
            let own = since.iter_mut().filter(|piece| piece.store == index);
            own.for_each(|piece| piece.value.encode(encoding));
        }
        true
    }

    /// The data that is a part of the job, in the order written.
    pub fn into_job(self, source: &[u8]) -> Value {
        const SETTINGS: Vocabulary = Vocabulary(
            "host hostname ip address addr port printer name path device url encoding charset file",
        );
        let has = |usage: Use| self.stores.iter().any(|store| store.usage == usage);
        let has_sent = has(Use::Sent);
        let has_assigned = has(Use::Assigned);
        let has_unshown = has_sent || has_assigned || has(Use::Loose);
        let is_in_job = |piece: &Piece| {
            let store = &self.stores[piece.store];
            // The `[INFO]` of a log is no list of data.
            let is_data = piece.value.shape == Shape::String || piece.value.faults.count == 0;
            match store.usage {
                // Wireshark's arrays for a stream include the printer's replies.
                _ if store.name.starts_with(b"peer1_") => false,
                _ if store.has_command => true,
                Use::Sent => true,
                Use::Shown => !has_unshown,
                _ if store.is_like_job => true,
                Use::Assigned => !has_sent && !SETTINGS.has_any_of(store.name),
                Use::Loose => is_data && !has_sent && !has_assigned,
            }
        };
        let mut job = Value::new(Shape::List, 0..0);
        for piece in self.pieces {
            if is_in_job(&piece) {
                job.push(piece.value, source);
            }
        }
        job
    }
}
