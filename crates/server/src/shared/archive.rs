//! Gives finished jobs their ids, writes them to the spool and lists them.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use tallyroll::{NvMemory, Severity};
use tokio::sync::Notify;
use tokio::task::block_in_place;
use tokio::time::sleep;

use super::board::Board;
use super::history::History;
use super::spool::Spool;
use crate::config::Config;
use crate::error::Error;
use crate::job::{Context, Draft, Job};
use crate::util::lock;

/// How often the spool is offered the jobs that it refused.
const RETRY_INTERVAL: Duration = Duration::from_secs(1);

/// How a run went.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Summary {
    /// The jobs listed.
    pub jobs: u64,
    /// Those with a warning or an error.
    pub warned: u64,
    /// The jobs that the spool never took.
    pub unsaved: u64,
}

/// Its methods wait for the disk, so an async task calls them within `block_in_place`.
pub(crate) struct Archive {
    config: Arc<Config>,
    board: Arc<Board>,
    ledger: Mutex<Ledger>,
    /// Signals that the spool has refused a job.
    refused: Notify,
}

#[derive(Default)]
struct Ledger {
    last_id: u64,
    spool: Option<Spool>,
    /// Jobs that the spool refused. They are listed once it takes them.
    unsaved: VecDeque<Unsaved>,
    summary: Summary,
}

struct Unsaved {
    draft: Draft,
    weight: usize,
}

impl Archive {
    /// Opens the spool, if there is one, and lists its newest jobs again.
    pub fn open(config: Arc<Config>, board: Arc<Board>, nv: &NvMemory) -> Result<Archive, Error> {
        let mut ledger = Ledger::default();
        if let Some(folder) = &config.spool {
            let (spool, found) = Spool::open(folder)?;
            let mut history = History::default();
            for id in found.ids.into_iter().rev() {
                let context = Context {
                    nv: nv.clone(),
                    earlier: Vec::new(),
                };
                match spool.read(id, context) {
                    Ok(job) => {
                        if !history.push_oldest(job, &config.limits) {
                            break;
                        }
                    }
                    Err(message) => board.report_trouble(message),
                }
            }
            board.update(|state| state.history = history);
            ledger.last_id = found.last_id;
            ledger.spool = Some(spool);
        }
        Ok(Archive {
            config,
            board,
            ledger: Mutex::new(ledger),
            refused: Notify::new(),
        })
    }

    /// Spools and lists a job. Returns its id, or why the spool refused it.
    pub fn add(&self, draft: Draft) -> Result<u64, String> {
        let mut ledger = lock(&self.ledger);
        self.retry(&mut ledger);
        let job = draft.numbered(ledger.last_id + 1);
        let weight = job.weight();
        let cause = match self.list(&mut ledger, &draft, job) {
            Ok(id) => return Ok(id),
            Err(cause) => cause,
        };
        ledger.summary.unsaved += 1;
        let waiting: usize = ledger.unsaved.iter().map(|job| job.weight).sum();
        let message = if waiting + weight <= self.config.limits.history_bytes {
            ledger.unsaved.push_back(Unsaved { draft, weight });
            self.refused.notify_one();
            format!("{cause}, and the waiting jobs will be listed")
        } else {
            format!("{cause}. Too many jobs are waiting for it, so new ones are lost")
        };
        self.board.report_trouble(message.clone());
        Err(message)
    }

    /// Empties the list. Ids go on from where they were.
    pub fn clear(&self) -> Result<(), String> {
        let ledger = lock(&self.ledger);
        if let Some(spool) = &ledger.spool {
            spool.clear_through(ledger.last_id)?;
        }
        self.board.clear();
        Ok(())
    }

    /// Keeps offering the spool the jobs that it refused. It sleeps while there are none.
    pub async fn retry_for_ever(&self) {
        loop {
            self.refused.notified().await;
            sleep(RETRY_INTERVAL).await;
            block_in_place(|| {
                let mut ledger = lock(&self.ledger);
                self.retry(&mut ledger);
                if !ledger.unsaved.is_empty() {
                    self.refused.notify_one();
                }
            });
        }
    }

    /// Lets go of the spool, and says how the run went.
    pub fn close(&self) -> Summary {
        let mut ledger = lock(&self.ledger);
        self.retry(&mut ledger);
        ledger.spool = None;
        ledger.summary
    }

    fn list(&self, ledger: &mut Ledger, draft: &Draft, job: Job) -> Result<u64, String> {
        if let Some(spool) = &ledger.spool {
            spool.write(&job)?;
        }
        let id = job.id;
        ledger.last_id = id;
        ledger.summary.jobs += 1;
        let diagnostics = &draft.report.diagnostics;
        if diagnostics.iter().any(|one| one.severity > Severity::Note) {
            ledger.summary.warned += 1;
        }
        let limits = &self.config.limits;
        self.board
            .update(|state| state.history.push(Arc::new(job), limits));
        self.config
            .observer
            .listed(id, &draft.source, &draft.report);
        Ok(id)
    }

    fn retry(&self, ledger: &mut Ledger) {
        while let Some(unsaved) = ledger.unsaved.pop_front() {
            let job = unsaved.draft.numbered(ledger.last_id + 1);
            if self.list(ledger, &unsaved.draft, job).is_err() {
                ledger.unsaved.push_front(unsaved);
                return;
            }
            ledger.summary.unsaved -= 1;
            if ledger.summary.unsaved == 0
                && let Some(folder) = &self.config.spool
            {
                self.board.withdraw_trouble(&folder.display().to_string());
            }
        }
    }
}
