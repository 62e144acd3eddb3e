//! What every route may use.

use std::sync::Arc;

use axum::http::StatusCode;
use tallyroll::Model;
use tokio::sync::Mutex;
use tokio::task::block_in_place;

use super::response::Refusal;
use crate::config::Addresses;
use crate::inspect::Reprint;
use crate::job::{Job, milliseconds_now};
use crate::shared::Shared;

pub(super) struct Site {
    pub shared: Arc<Shared>,
    pub addresses: Addresses,
    /// Tells a page that was left open that the server has been restarted.
    pub run: u64,
    /// Jobs are printed again one at a time, which bounds the memory that it takes.
    reprinting: Mutex<()>,
}

impl Site {
    pub fn new(shared: Arc<Shared>, addresses: Addresses) -> Site {
        Site {
            shared,
            addresses,
            run: milliseconds_now(),
            reprinting: Mutex::new(()),
        }
    }

    pub fn job(&self, id: &str) -> Result<Arc<Job>, Refusal> {
        let board = self.shared.board.read();
        let job = id.parse().ok().and_then(|id| board.history.get(id));
        job.ok_or_else(|| {
            let message = format!("no job {id} is listed; /api/jobs has those that are");
            Refusal::new(StatusCode::NOT_FOUND, message)
        })
    }

    /// The server's own model, or a built-in one by name or label. A request never names a file.
    fn model(&self, name: &str) -> Result<Model, Refusal> {
        let config = &self.shared.config;
        if name == config.model.name() {
            return Ok(config.model.clone());
        }
        let model = Model::named(name).map_err(|_| {
            let names = Model::names().collect::<Vec<_>>().join(", ");
            Refusal::bad_request(format!(
                "no printer is called {name:?} here; use one of {names}"
            ))
        })?;
        Ok(match config.typeface {
            Some(typeface) => model.with_typeface(typeface),
            None => model,
        })
    }

    pub async fn reprint(&self, job: &Job, printer: &str) -> Result<Reprint, Refusal> {
        let config = &self.shared.config;
        let model = self.model(printer)?;
        let _turn = self.reprinting.lock().await;
        Ok(block_in_place(|| {
            Reprint::new(job, &model, &config.options)
        }))
    }
}
