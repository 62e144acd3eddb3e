//! All that connections share: the sensors, the NV memory and the list of jobs.

use std::collections::VecDeque;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock};
use std::time::{Duration, Instant};

use tallyroll::{LivePrinter, NvMemory, Sensors, Severity};

use crate::held::Held;
use crate::history::History;
use crate::job::{Context, Draft, Job};
use crate::sensors::{Change, SensorLog};
use crate::spool::Spool;
use crate::turns::Turns;
use crate::{Config, Error, Summary, lock, wait_until};

/// How long the jobs in hand get to finish once the server is told to stop.
pub(crate) const GRACE: Duration = Duration::from_secs(3);

pub(crate) struct Hub {
    pub config: Config,
    pub held: Held,
    pub turns: Turns,
    state: Mutex<State>,
    changed: Condvar,
    /// Locked before `state`. It keeps ids in order without making status requests wait for the disk.
    office: Mutex<Office>,
    nv: Mutex<NvMemory>,
    stopped: OnceLock<Instant>,
}

/// What the page shows.
#[derive(Default)]
pub(crate) struct State {
    pub sensors: SensorLog,
    pub history: History,
    /// The bytes that the offline printer holds.
    pub held_bytes: usize,
    pub trouble: Option<String>,
    /// Counts every change to the above.
    pub revision: u64,
}

/// Where jobs get their ids.
#[derive(Default)]
struct Office {
    last_id: u64,
    spool: Option<Spool>,
    /// Jobs that the spool refused, with their weights. They are listed once it takes them.
    unsaved: VecDeque<(Draft, usize)>,
    summary: Summary,
}

impl Hub {
    pub fn new(config: Config) -> Result<Hub, Error> {
        let nv = LivePrinter::new(&config.model, config.options.clone())
            .nv()
            .clone();
        let hub = Hub {
            config,
            held: Held::default(),
            turns: Turns::default(),
            state: Mutex::default(),
            changed: Condvar::new(),
            office: Mutex::default(),
            nv: Mutex::new(nv),
            stopped: OnceLock::new(),
        };
        if let Some(folder) = &hub.config.spool {
            let (spool, found) = Spool::open(folder)?;
            for id in found.ids.into_iter().rev() {
                match spool.read(
                    id,
                    Context {
                        nv: hub.nv(),
                        earlier: Vec::new(),
                    },
                ) {
                    Ok(job) => {
                        if !hub.state().history.push_oldest(job, &hub.config.limits) {
                            break;
                        }
                    }
                    Err(message) => hub.trouble(message),
                }
            }
            *lock(&hub.office) = Office {
                last_id: found.last_id,
                spool: Some(spool),
                ..Office::default()
            };
        }
        Ok(hub)
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        lock(&self.state)
    }

    /// The state once it is `wanted`, or after `longest`, or when the server stops.
    pub fn state_when(
        &self,
        longest: Duration,
        wanted: impl Fn(&State) -> bool,
    ) -> MutexGuard<'_, State> {
        wait_until(&self.state, &self.changed, longest, |state| {
            wanted(state) || self.is_stopping()
        })
    }

    pub fn update<T>(&self, edit: impl FnOnce(&mut State) -> T) -> T {
        let mut state = self.state();
        state.revision += 1;
        self.changed.notify_all();
        edit(&mut state)
    }

    pub fn sensors(&self) -> Sensors {
        self.state().sensors.now
    }

    /// Returns the sensors, and how many changes they have now had.
    pub fn change_sensors(&self, change: Change) -> (Sensors, u64) {
        self.update(|state| {
            state.sensors.apply(change);
            (state.sensors.now, state.sensors.count)
        })
    }

    pub fn nv(&self) -> NvMemory {
        lock(&self.nv).clone()
    }

    pub fn store_nv(&self, nv: &NvMemory) {
        let mut shared = lock(&self.nv);
        shared.clone_from(nv);
        if let Err(message) = self.config.observer.save_nv(nv) {
            self.trouble(message);
        }
    }

    /// Tells the observer and the page.
    pub fn trouble(&self, message: String) {
        if self.state().trouble.as_ref() != Some(&message) {
            self.config.observer.trouble(&message);
            self.update(|state| state.trouble = Some(message));
        }
    }

    /// Withdraws the latest trouble if it is about `subject`.
    pub fn trouble_is_over(&self, subject: &str) {
        if self
            .state()
            .trouble
            .as_ref()
            .is_some_and(|message| message.starts_with(subject))
        {
            self.update(|state| state.trouble = None);
        }
    }

    /// Spools and lists a job, and returns its id.
    pub fn file(&self, draft: Draft) -> Result<u64, String> {
        let mut office = lock(&self.office);
        self.retry_in(&mut office);
        let job = draft.numbered(office.last_id + 1);
        let weight = job.weight();
        self.list(&mut office, &draft, job).map_err(|cause| {
            let waiting: usize = office.unsaved.iter().map(|(_, weight)| weight).sum();
            office.summary.unsaved += 1;
            let message = if waiting + weight <= self.config.limits.history_bytes {
                office.unsaved.push_back((draft, weight));
                format!("{cause}, and the waiting jobs will be listed")
            } else {
                format!("{cause}. Too many jobs are waiting for it, so new ones are lost")
            };
            self.trouble(message.clone());
            message
        })
    }

    fn list(&self, office: &mut Office, draft: &Draft, job: Job) -> Result<u64, String> {
        office
            .spool
            .as_ref()
            .map_or(Ok(()), |spool| spool.write(&job))?;
        office.last_id = job.id;
        office.summary.jobs += 1;
        office.summary.warned += u64::from(
            draft
                .report
                .diagnostics
                .iter()
                .any(|found| found.severity > Severity::Note),
        );
        self.update(|state| state.history.push(Arc::new(job), &self.config.limits));
        self.config
            .observer
            .listed(office.last_id, &draft.source, &draft.report);
        Ok(office.last_id)
    }

    /// Offers the spool the jobs that it refused.
    pub fn retry_unsaved(&self) {
        self.retry_in(&mut lock(&self.office));
    }

    fn retry_in(&self, office: &mut Office) {
        while let Some((draft, weight)) = office.unsaved.pop_front() {
            if self
                .list(office, &draft, draft.numbered(office.last_id + 1))
                .is_err()
            {
                return office.unsaved.push_front((draft, weight));
            }
            office.summary.unsaved -= 1;
            if let (Some(folder), 0) = (&self.config.spool, office.summary.unsaved) {
                self.trouble_is_over(&folder.display().to_string());
            }
        }
    }

    /// Empties the list. Ids go on from where they were.
    pub fn clear(&self) -> Result<(), String> {
        let office = lock(&self.office);
        office
            .spool
            .as_ref()
            .map_or(Ok(()), |spool| spool.clear_through(office.last_id))?;
        self.update(|state| (state.history, state.trouble) = (History::default(), None));
        Ok(())
    }

    pub fn stop(&self) {
        self.update(|_| self.stopped.get_or_init(Instant::now));
    }

    pub fn is_stopping(&self) -> bool {
        self.stopped.get().is_some()
    }

    /// Whether even the jobs in hand must end.
    pub fn is_out_of_time(&self) -> bool {
        self.stopped
            .get()
            .is_some_and(|stopped| stopped.elapsed() > GRACE)
    }

    /// Lets go of the spool, and says how the run went.
    pub fn close(&self) -> Summary {
        let mut office = lock(&self.office);
        self.retry_in(&mut office);
        office.spool = None;
        office.summary
    }
}
