//! Compresses bands on spare cores, and hands them back in order.

use std::collections::VecDeque;
use std::io;
use std::sync::mpsc::{Receiver, SyncSender, TryRecvError, TrySendError, sync_channel};
use std::thread;

use crate::band::Band;
use crate::deflate::Deflater;
use crate::layout::Layout;

/// The bands that are compressed before any worker starts. Starting threads and allocating their
/// bands costs about as much as compressing this many.
const BANDS_BEFORE_WORKERS: usize = 24;
/// The most worker threads. More would only wait for the thread that draws the rows.
const MAX_WORKERS: usize = 3;
/// The bands that may wait for one worker. They keep it busy while the caller compresses a band
/// itself.
const WAITING_BANDS: usize = 8;
/// The bands that may be in the pool, which bounds its memory.
const MAX_BANDS: usize = 32;
/// The bands that may wait for the end of a picture: 45 cm of 80 mm paper.
const MAX_POSTPONED: usize = 4;

/// A band to compress, and the channel to send it back on.
struct Job {
    band: Band,
    layout: Layout,
    done: SyncSender<Band>,
}

impl Job {
    fn run(mut self, deflater: &mut Deflater) {
        self.band.compress(self.layout, deflater);
        // Nobody waits for the band if the picture was abandoned.
        let _ = self.done.send(self.band);
    }
}

/// A queue of bands that are being compressed. Worker threads start once the picture is long enough
/// to need them, and end when the pool is dropped.
#[derive(Default)]
pub struct Pool {
    submitted: usize,
    workers: Vec<SyncSender<Job>>,
    results: VecDeque<Receiver<Band>>,
    /// The bands that wait for [`Pool::catch_up`], or `None` if the pool is not postponing.
    postponed: Option<Vec<Job>>,
}

impl Pool {
    /// A pool that leaves the first few bands uncompressed until [`Pool::catch_up`].
    pub fn postponing() -> Pool {
        Pool {
            postponed: Some(Vec::new()),
            ..Pool::default()
        }
    }

    /// Compresses the bands that were postponed, and postpones no more.
    pub fn catch_up(&mut self, deflater: &mut Deflater) {
        self.postponed
            .take()
            .into_iter()
            .flatten()
            .for_each(|job| job.run(deflater));
    }

    /// Gives the band to a worker. If all are busy, or there are none, compresses it here with
    /// `deflater`.
    pub fn submit(&mut self, band: Band, layout: Layout, deflater: &mut Deflater) {
        if self.submitted == BANDS_BEFORE_WORKERS {
            self.workers = start_workers();
        }
        self.submitted += 1;
        let (done, result) = sync_channel(1);
        self.results.push_back(result);
        let mut job = Job { band, layout, done };
        match &mut self.postponed {
            Some(jobs) if jobs.len() < MAX_POSTPONED => return jobs.push(job),
            _ => self.catch_up(deflater),
        }
        for worker in &self.workers {
            match worker.try_send(job) {
                Ok(()) => return,
                Err(TrySendError::Full(refused) | TrySendError::Disconnected(refused)) => {
                    job = refused
                }
            }
        }
        job.run(deflater);
    }

    /// The oldest band, if it is ready. Waits for it only when the pool is full.
    pub fn poll(&mut self) -> io::Result<Option<Band>> {
        if self.results.len() >= MAX_BANDS {
            return self.wait();
        }
        match self.results.front().map(Receiver::try_recv) {
            None | Some(Err(TryRecvError::Empty)) => Ok(None),
            Some(result) => {
                self.results.pop_front();
                result.map(Some).map_err(worker_lost)
            }
        }
    }

    /// Waits for the oldest band, unless the pool is empty. Call [`Pool::catch_up`] first, or this
    /// may wait for ever.
    pub fn wait(&mut self) -> io::Result<Option<Band>> {
        self.results
            .pop_front()
            .map(|result| result.recv().map_err(worker_lost))
            .transpose()
    }
}

/// Starts a worker for each spare core, or as many as the system allows.
fn start_workers() -> Vec<SyncSender<Job>> {
    let spare_cores = thread::available_parallelism().map_or(0, |cores| cores.get() - 1);
    let start = |_| {
        let (worker, jobs) = sync_channel::<Job>(WAITING_BANDS);
        let work = move || {
            let mut deflater = Deflater::default();
            jobs.iter().for_each(|job| job.run(&mut deflater));
        };
        thread::Builder::new()
            .name("png".into())
            .spawn(work)
            .ok()
            .map(|_| worker)
    };
    (0..spare_cores.min(MAX_WORKERS)).map_while(start).collect()
}

fn worker_lost<E>(_: E) -> io::Error {
    io::Error::other("a thread that was compressing the picture stopped")
}
