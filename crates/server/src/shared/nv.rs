//! The NV memory that all connections share.

use std::sync::{Arc, Mutex};

use tallyroll::NvMemory;

use super::board::Board;
use crate::config::Config;
use crate::util::lock;

pub(crate) struct SharedNv {
    config: Arc<Config>,
    board: Arc<Board>,
    memory: Mutex<NvMemory>,
    /// Keeps the saves in order. It is a second lock, so that readers never wait for the disk.
    saving: Mutex<()>,
}

impl SharedNv {
    pub fn new(config: Arc<Config>, board: Arc<Board>, memory: NvMemory) -> SharedNv {
        SharedNv {
            config,
            board,
            memory: Mutex::new(memory),
            saving: Mutex::new(()),
        }
    }

    /// The memory as it stands. The copy is cheap.
    pub fn get(&self) -> NvMemory {
        lock(&self.memory).clone()
    }

    /// Applies one printer's changes key by key, so that jobs at the same time keep each other's.
    pub fn merge(&self, before: &NvMemory, after: &NvMemory) {
        lock(&self.memory).merge(before, after);
        let _saving = lock(&self.saving);
        if let Err(message) = self.config.observer.save_nv(&self.get()) {
            self.board.report_trouble(message);
        }
    }
}
