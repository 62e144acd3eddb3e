//! The routes under `/api`, which are a contract.

use std::sync::Arc;

use axum::Extension;
use axum::body::Body;
use axum::extract::State;
use axum::http::{StatusCode, Uri};
use axum::response::{IntoResponse, Response};
use tallyroll_job::{Form, Job};
use tokio::task::block_in_place;

use super::request::{Client, Query, last_segment};
use super::response::{Answer, JSON, Refusal, content, json, reports};
use super::site::Site;
use crate::session::{NO_ROOM, Submission, Submitted};
use crate::state::Change;

pub(super) async fn list_jobs(
    State(site): State<Arc<Site>>,
    Extension(client): Extension<Arc<Client>>,
    query: Query,
) -> Answer {
    let after = query.parse("after", "a job's id")?.unwrap_or(0);
    client
        .wait_for(query.wait()?, |board| board.history.after(after).len() > 0)
        .await;
    let board = site.shared.board.read();
    let jobs: Vec<_> = board.history.after(after).cloned().collect();
    drop(board);
    Ok(reports(&jobs))
}

pub(super) async fn post_job(
    State(site): State<Arc<Site>>,
    Extension(client): Extension<Arc<Client>>,
    query: Query,
    body: Body,
) -> Answer {
    let config = &site.shared.config;
    let file = client.read_body(body, config.limits.upload_bytes()).await?;
    let form = match query.text("input") {
        Some(name) => Some(name.parse::<Form>().map_err(unreadable)?),
        None => config.input,
    };
    let capture = block_in_place(|| Job::decode(file, form)).map_err(unreadable)?;
    let sender = match query.text("name") {
        Some(name) => format!("http {name:.100}"),
        None => "http".to_owned(),
    };
    let submission = Submission::of_capture(sender, capture, &config.model);
    match submission.print(&site.shared).await {
        Submitted::Listed(ids) => {
            let board = site.shared.board.read();
            let jobs: Vec<_> = ids.iter().filter_map(|id| board.history.get(*id)).collect();
            Ok(reports(&jobs))
        }
        Submitted::Held => Ok((StatusCode::ACCEPTED, reports(&[])).into_response()),
        Submitted::NoRoom | Submitted::Dropped => {
            Err(Refusal::new(StatusCode::SERVICE_UNAVAILABLE, NO_ROOM))
        }
        Submitted::Unsaved(cause) => Err(unsaved(cause)),
    }
}

pub(super) async fn clear_jobs(State(site): State<Arc<Site>>) -> Answer {
    block_in_place(|| site.shared.archive.clear()).map_err(unsaved)?;
    Ok(reports(&[]))
}

pub(super) async fn job_file(State(site): State<Arc<Site>>, uri: Uri, query: Query) -> Answer {
    let name = last_segment(&uri);
    let (id, extension) = name.split_once('.').unwrap_or((name, "json"));
    let job = site.job(id)?;
    let other_printer = query.text("printer").filter(|name| *name != job.printer);
    match extension {
        "png" => match other_printer {
            Some(name) => Ok(content("image/png", site.reprint(&job, &name).await?.png)),
            None => Ok(content("image/png", job.png.clone())),
        },
        "bin" => Ok(content("application/octet-stream", job.bytes.clone())),
        "json" => Ok(content(JSON, job.json.clone())),
        _ => Err(Refusal::no_such_route()),
    }
}

pub(super) async fn get_state(State(site): State<Arc<Site>>) -> Response {
    json(&site.shared.sensors.state().to_api())
}

pub(super) async fn put_state(
    State(site): State<Arc<Site>>,
    Extension(client): Extension<Arc<Client>>,
    body: Body,
) -> Answer {
    let limit = site.shared.config.limits.upload_bytes();
    let body = client.read_body(body, limit).await?;
    let change = Change::from_json(&body).map_err(Refusal::bad_request)?;
    Ok(json(&site.shared.sensors.change(change).to_api()))
}

fn unreadable(error: tallyroll_job::Error) -> Refusal {
    let status = if error.is_limit() {
        StatusCode::PAYLOAD_TOO_LARGE
    } else {
        StatusCode::BAD_REQUEST
    };
    Refusal::new(status, error.to_string())
}

fn unsaved(cause: String) -> Refusal {
    Refusal::new(StatusCode::INSUFFICIENT_STORAGE, cause)
}
