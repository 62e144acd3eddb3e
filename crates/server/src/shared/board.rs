//! What the page shows: the list of jobs, the bytes that are held, and the latest trouble.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use tokio::sync::watch;

use super::history::History;
use crate::config::Config;
use crate::util::lock;

/// The observer is not told again of a trouble that is among this many recent ones.
const TROUBLES_REMEMBERED: usize = 32;

pub(crate) struct Board {
    config: Arc<Config>,
    state: watch::Sender<BoardState>,
    recent_troubles: Mutex<VecDeque<String>>,
}

#[derive(Default)]
pub(crate) struct BoardState {
    pub history: History,
    /// The bytes that the offline printer holds.
    pub held_bytes: usize,
    pub trouble: Option<String>,
    /// Counts every change to the above, and to the sensors.
    pub revision: u64,
}

impl Board {
    pub fn new(config: Arc<Config>) -> Board {
        Board {
            config,
            state: watch::Sender::default(),
            recent_troubles: Mutex::default(),
        }
    }

    /// The state. Changes wait until it is dropped.
    pub fn read(&self) -> watch::Ref<'_, BoardState> {
        self.state.borrow()
    }

    pub fn subscribe(&self) -> watch::Receiver<BoardState> {
        self.state.subscribe()
    }

    pub fn update(&self, edit: impl FnOnce(&mut BoardState)) {
        self.state.send_modify(|state| {
            state.revision += 1;
            edit(state);
        });
    }

    /// Empties the list, and forgets every trouble.
    pub fn clear(&self) {
        lock(&self.recent_troubles).clear();
        self.update(|state| {
            state.history = History::default();
            state.trouble = None;
        });
    }

    /// Tells the observer and the page of something that went wrong.
    pub fn report_trouble(&self, message: String) {
        if self.remember(&message) {
            self.config.observer.trouble(&message);
        }
        let is_shown = self.read().trouble.as_ref() == Some(&message);
        if !is_shown {
            self.update(|state| state.trouble = Some(message));
        }
    }

    /// Withdraws the troubles whose messages start with `subject`.
    pub fn withdraw_trouble(&self, subject: &str) {
        let is_about = |message: &String| message.starts_with(subject);
        lock(&self.recent_troubles).retain(|message| !is_about(message));
        let is_shown = self.read().trouble.as_ref().is_some_and(is_about);
        if is_shown {
            self.update(|state| state.trouble = None);
        }
    }

    /// Returns whether the message is new.
    fn remember(&self, message: &str) -> bool {
        let mut recent = lock(&self.recent_troubles);
        if recent.iter().any(|known| known == message) {
            return false;
        }
        if recent.len() == TROUBLES_REMEMBERED {
            recent.pop_front();
        }
        recent.push_back(message.to_owned());
        true
    }
}
