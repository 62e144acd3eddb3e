//! All that connections share. Each part guards its own state.

pub(crate) mod archive;
pub(crate) mod board;
mod history;
mod nv;
pub(crate) mod order;
pub(crate) mod sensors;
pub(crate) mod shutdown;
mod spool;
mod turns;

use std::sync::Arc;

use tallyroll::LivePrinter;
use tokio::sync::Semaphore;

use crate::config::Config;
use crate::error::Error;
use archive::Archive;
use board::Board;
use nv::SharedNv;
use order::Order;
use sensors::SharedSensors;
use shutdown::Shutdown;
use turns::Turns;

/// The most jobs that an offline printer keeps for senders who have gone.
const MOST_ABANDONED_JOBS: usize = 1000;

pub(crate) struct Shared {
    pub config: Arc<Config>,
    pub board: Arc<Board>,
    pub archive: Archive,
    pub sensors: SharedSensors,
    pub nv: SharedNv,
    pub order: Arc<Order>,
    pub turns: Turns,
    /// A held job whose sender has gone takes one permit.
    pub abandoned_jobs: Arc<Semaphore>,
    pub shutdown: Shutdown,
}

impl Shared {
    /// Opens the spool, if there is one, and lists the jobs in it.
    pub fn new(config: Config) -> Result<Shared, Error> {
        let config = Arc::new(config);
        let printer = LivePrinter::new(&config.model, config.options.clone());
        let board = Arc::new(Board::new(config.clone()));
        let order = Arc::new(Order::default());
        Ok(Shared {
            archive: Archive::open(config.clone(), board.clone(), printer.nv())?,
            sensors: SharedSensors::new(board.clone(), order.clone()),
            nv: SharedNv::new(config.clone(), board.clone(), printer.nv().clone()),
            turns: Turns::default(),
            abandoned_jobs: Arc::new(Semaphore::new(MOST_ABANDONED_JOBS)),
            shutdown: Shutdown::default(),
            config,
            board,
            order,
        })
    }
}
