//! The routes under `/api`, which are a contract.

use std::sync::Arc;

use tallyroll::{Model, Sensors};
use tallyroll_job::Form;

use super::response::JSON;
use super::{Answer, Request, Response, Site};
use crate::gate::Pass;
use crate::inspect::Reprint;
use crate::job::{Job, to_json};
use crate::lock;
use crate::sensors::Change;
use crate::submit::{NO_ROOM, Submitted, submit};

impl Site {
    pub(super) fn list_jobs(&self, request: &mut Request, pass: &Pass) -> Answer {
        let after = request.parameter("after", "a job's id")?.unwrap_or(0);
        let state = self.state_when(request, pass, |state| state.history.after(after).len() > 0)?;
        let jobs: Vec<_> = state.history.after(after).cloned().collect();
        drop(state);
        Ok(Response::reports(b"", &jobs, b""))
    }

    pub(super) fn post_job(&self, request: &mut Request) -> Answer {
        let named = request
            .parameter::<String>("input", "a form")?
            .map(|name| name.parse::<Form>())
            .transpose();
        let capture = named
            .and_then(|form| {
                tallyroll_job::Job::decode(
                    std::mem::take(&mut request.body),
                    form.or(self.hub.config.input),
                )
            })
            .map_err(|error| {
                Response::error(if error.is_limit() { 413 } else { 400 }, error.to_string())
            })?;
        let name = request.parameter::<String>("name", "a name")?;
        let source = name.map_or("http".to_owned(), |name| format!("http {name:.100}"));
        match submit(&self.hub, capture, source) {
            Submitted::Listed(ids) => {
                let state = self.hub.state();
                let jobs: Vec<_> = ids.iter().filter_map(|id| state.history.get(*id)).collect();
                Ok(Response::reports(b"", &jobs, b""))
            }
            Submitted::Held => Ok(Response::reports(b"", &[], b"").status(202)),
            Submitted::NoRoom => Err(Response::error(503, NO_ROOM)),
            Submitted::Unsaved(cause) => Err(Response::error(507, cause)),
        }
    }

    pub(super) fn clear_jobs(&self) -> Answer {
        self.hub
            .clear()
            .map_err(|cause| Response::error(507, cause))?;
        Ok(Response::reports(b"", &[], b""))
    }

    pub(super) fn job_file(&self, name: &str, request: &Request) -> Answer {
        let (id, extension) = name.split_once('.').unwrap_or((name, "json"));
        let job = self.job(id)?;
        match (extension, request.parameter::<String>("printer", "a name")?) {
            ("png", Some(name)) if name != job.printer => {
                Ok(Response::new("image/png", self.reprint(&job, &name)?.png))
            }
            ("png", _) => Ok(Response::new("image/png", job.png.clone())),
            ("bin", _) => Ok(Response::new("application/octet-stream", job.bytes.clone())),
            ("json", _) => Ok(Response::new(JSON, job.json.clone())),
            _ => Err(Response::no_such_route()),
        }
    }

    pub(super) fn put_state(&self, request: &Request) -> Answer {
        let change =
            Change::from_json(&request.body).map_err(|cause| Response::error(400, cause))?;
        Ok(state(self.hub.change_sensors(change).0))
    }

    pub(super) fn job(&self, id: &str) -> Result<Arc<Job>, Response> {
        let job = id
            .parse()
            .ok()
            .and_then(|id| self.hub.state().history.get(id));
        job.ok_or_else(|| {
            Response::error(
                404,
                format!("no job {id} is listed; /api/jobs has those that are"),
            )
        })
    }

    /// The job on the server's own model or a built-in one. A request never names a file.
    pub(super) fn reprint(&self, job: &Job, printer: &str) -> Result<Reprint, Response> {
        let config = &self.hub.config;
        let model = if printer == config.model.name() {
            Ok(config.model.clone())
        } else {
            Model::named(printer)
        };
        let model = model.map_err(|_| {
            let names = Model::names().collect::<Vec<_>>().join(", ");
            Response::error(
                400,
                format!("no printer is called {printer:?} here; use one of {names}"),
            )
        })?;
        let _turn = lock(&self.reprinting);
        Ok(Reprint::new(job, &model, &config.options))
    }
}

pub(super) fn state(sensors: Sensors) -> Response {
    Response::new(JSON, to_json(&Change::all(sensors)))
}
