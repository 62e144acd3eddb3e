//! Every route of the web port.

use std::future::{Ready, ready};
use std::sync::Arc;

use axum::http::StatusCode;
use axum::http::header::ALLOW;
use axum::response::{IntoResponse, Response};
use axum::routing::{MethodRouter, get, post};
use axum::{Extension, Router};

use super::response::Refusal;
use super::site::Site;
use super::{api, epos, page};

pub(super) fn router(site: Arc<Site>) -> Router {
    let jobs = get(api::list_jobs)
        .post(api::post_job)
        .delete(api::clear_jobs)
        .fallback(|| wrong_method("GET, HEAD, POST, DELETE"));
    let state = get(api::get_state)
        .put(api::put_state)
        .fallback(|| wrong_method("GET, HEAD, PUT"));
    let epos = post(epos::service)
        .fallback(|| wrong_method("POST"))
        .layer(Extension(Arc::<epos::Results>::default()));
    Router::new()
        .route("/api/jobs", jobs)
        .route("/api/jobs/{name}", read_only(get(api::job_file)))
        .route("/api/state", state)
        .route(tallyroll_epos::SERVICE_PATH, epos)
        .route("/", read_only(get(page::file)))
        .route("/page/setup", read_only(get(page::setup)))
        .route("/page/feed", read_only(get(page::feed)))
        .route("/page/inspect/{id}", read_only(get(page::inspect)))
        .route("/page/{name}", read_only(get(page::file)))
        .fallback(|| ready(Refusal::no_such_route()))
        .with_state(site)
}

fn read_only(route: MethodRouter<Arc<Site>>) -> MethodRouter<Arc<Site>> {
    route.fallback(|| wrong_method("GET, HEAD"))
}

fn wrong_method(allowed: &'static str) -> Ready<Response> {
    let message = format!("this route takes {allowed}");
    let refusal = Refusal::new(StatusCode::METHOD_NOT_ALLOWED, message);
    ready(([(ALLOW, allowed)], refusal).into_response())
}
