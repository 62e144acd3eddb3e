//! Epson's ePOS-Print service: XML comes in, and the printer's answer goes back.
//!
//! As on a real printer, a failure is answered with status 200 and a code in the XML. A job that
//! fails is never printed later, because its client will send it again.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use axum::Extension;
use axum::body::Body;
use axum::extract::State;
use axum::http::StatusCode;
use tallyroll::{Diagnostic, PaperSupply};
use tallyroll_epos::{
    Code, DEFAULT_DPI, DEVICE_ID, Document, Error, ErrorKind, Header, Response, SIZE_LIMIT, Sensors,
};
use tallyroll_job::Source;
use tokio::task::block_in_place;

use super::request::{Client, Query};
use super::response::{Answer, content};
use super::site::Site;
use crate::session::{Submission, Submitted, WhenOffline};
use crate::shared::Shared;
use crate::util::lock;

/// The results of so many jobs can be asked for later.
const RESULTS_KEPT: usize = 1000;
/// The most characters of a client's `printjobid` or `devid` that are kept.
const LONGEST_NAME: usize = 100;
/// FileMaker sends the whole message in this parameter of a form or of the query.
const FORM_FIELD: &str = "printdata";

/// How the latest jobs that had a `printjobid` went.
#[derive(Default)]
pub(super) struct Results(Mutex<VecDeque<JobResult>>);

struct JobResult {
    id: String,
    response: Response,
}

impl Results {
    fn record(&self, id: &str, response: Response) {
        let id = shortened(id);
        let mut results = lock(&self.0);
        results.retain(|result| result.id != id);
        results.truncate(RESULTS_KEPT - 1);
        results.push_front(JobResult { id, response });
    }

    fn find(&self, id: &str) -> Option<Response> {
        let id = shortened(id);
        let results = lock(&self.0);
        let found = results.iter().find(|result| result.id == id)?;
        Some(found.response)
    }
}

pub(super) async fn service(
    State(site): State<Arc<Site>>,
    Extension(client): Extension<Arc<Client>>,
    Extension(results): Extension<Arc<Results>>,
    query: Query,
    body: Body,
) -> Answer {
    let shared = &site.shared;
    let translated = match client.read_body(body, SIZE_LIMIT).await {
        Ok(body) => block_in_place(|| {
            let xml = message_of(body, &query);
            let dpi = u16::try_from(shared.config.model.dpi()).unwrap_or(DEFAULT_DPI);
            tallyroll_epos::translate(&xml, dpi)
        }),
        Err(refusal) if refusal.status == StatusCode::PAYLOAD_TOO_LARGE => Err(Error::too_large()),
        Err(refusal) => return Err(refusal),
    };
    let header = match &translated {
        Ok(document) => document.header.clone(),
        Err(error) => error.header.as_deref().cloned(),
    };
    let Header {
        device_id, job_id, ..
    } = header.clone().unwrap_or_default();
    let job_id = job_id.filter(|id| !id.is_empty());
    let device_id = device_id.or_else(|| query.text("devid"));

    let response = match translated {
        _ if !is_our_device(shared, device_id) => Response::refused(Code::DeviceNotFound),
        Ok(document) if document.is_poll => match &job_id {
            Some(id) => results
                .find(id)
                .unwrap_or(Response::refused(Code::JobNotFound)),
            // Clients take a poll's success to mean that the printer is ready, so a fault fails it.
            None => Response::printed(sensors(shared)),
        },
        translated => {
            let sender = match &job_id {
                Some(id) => format!("epos {}", shortened(id)),
                None => "epos".to_owned(),
            };
            let remember = |response| job_id.iter().for_each(|id| results.record(id, response));
            remember(Response::failed(Code::Printing, sensors(shared)));
            let response = match translated {
                Ok(document) => print(shared, sender, document).await,
                Err(error) => refuse(shared, sender, &error).await,
            };
            remember(response);
            response
        }
    };
    let xml = response.to_xml(header.as_ref());
    Ok(content(tallyroll_epos::CONTENT_TYPE, xml))
}

fn message_of(body: Vec<u8>, query: &Query) -> Vec<u8> {
    let is_xml = !body.is_empty() && !body[0].is_ascii_alphabetic();
    if is_xml {
        return body;
    }
    let in_body = form_urlencoded::parse(&body)
        .find(|(name, _)| name == FORM_FIELD)
        .map(|(_, message)| message.into_owned());
    let message = in_body.or_else(|| query.text(FORM_FIELD));
    message.map_or(body, String::into_bytes)
}

/// A request that names no device is for ours. One that names another is reported.
fn is_our_device(shared: &Shared, device_id: Option<String>) -> bool {
    let Some(other) = device_id.filter(|id| id != DEVICE_ID) else {
        return true;
    };
    shared.board.report_trouble(format!(
        "an ePOS request for the device {:?} was answered with DeviceNotFound; \
         set the till's device ID to {DEVICE_ID}",
        shortened(&other)
    ));
    false
}

async fn print(shared: &Arc<Shared>, sender: String, document: Document) -> Response {
    let is_forced = document.force;
    let before = sensors(shared);
    match before.fault() {
        Some(fault) if !is_forced => return Response::failed(fault, before),
        None if is_forced => {
            let message = "an ePOS request with force=\"true\" was answered with PrintSystemError; \
                           send it without force while the printer is online";
            shared.board.report_trouble(message.to_owned());
            return Response::failed(Code::PrintSystemError, before);
        }
        _ => {}
    }
    let source = Source::of_epos(&document);
    let mut submission = Submission::of_bytes(sender, document.bytes);
    submission.source = source;
    submission.when_offline = if is_forced {
        WhenOffline::Ignore
    } else {
        WhenOffline::Drop
    };
    let submitted = submission.print(shared).await;
    let after = sensors(shared);
    match submitted {
        Submitted::Listed(_) => Response::polled(after),
        Submitted::Unsaved(_) => Response::failed(Code::PrintSystemError, after),
        Submitted::Dropped | Submitted::Held | Submitted::NoRoom => {
            // With no fault to name, the job itself asked to stop at the near end of the paper.
            Response::failed(after.fault().unwrap_or(Code::PaperOut), after)
        }
    }
}

/// Lists the request as a job that printed nothing, with a diagnostic that says why.
async fn refuse(shared: &Arc<Shared>, sender: String, error: &Error) -> Response {
    let code = error.code();
    shared.board.report_trouble(format!(
        "an ePOS request was answered with {code}: {error}; {}",
        error.hint
    ));
    let mut submission = Submission::of_bytes(sender, Vec::new());
    submission.remarks = vec![diagnostic_of(error)];
    submission.when_offline = WhenOffline::Drop;
    submission.print(shared).await;
    Response::refused(code)
}

fn diagnostic_of(error: &Error) -> Diagnostic {
    let code = match error.kind {
        ErrorKind::TooLarge => tallyroll::Code::LimitExceeded,
        _ => tallyroll::Code::InvalidXml,
    };
    Diagnostic::new(code, 0..0, error.to_string(), &error.hint)
}

fn sensors(shared: &Shared) -> Sensors {
    let sensors = shared.sensors.state().sensors;
    Sensors {
        cover_open: sensors.cover_open,
        paper_low: sensors.paper == PaperSupply::Low,
        paper_out: sensors.paper == PaperSupply::Out,
        drawer_open: sensors.drawer_open,
        cutter_jammed: sensors.cutter_jammed,
    }
}

fn shortened(name: &str) -> String {
    name.chars().take(LONGEST_NAME).collect()
}
