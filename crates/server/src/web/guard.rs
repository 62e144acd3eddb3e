//! Keeps other web sites away from the printer, except those that `--allow-origin` names.

use std::net::IpAddr;

use axum::extract::Request;
use axum::http::{HeaderMap, HeaderValue, Method, StatusCode};
use axum::response::{IntoResponse, Response};

use super::response::Refusal;
use super::site::Site;
use crate::config::Config;
use crate::origin::Origin;

/// The page runs only its own files, and no other site may frame it.
const CONTENT_POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; \
    img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; \
    frame-ancestors 'none'";
/// How many seconds a browser may remember the answer to a preflight.
const PREFLIGHT_LIFE: &str = "600";
/// The most characters of a stranger's header that a message repeats.
const LONGEST_QUOTE: usize = 200;

/// Who is asking, as far as a browser tells us.
pub(super) enum Visitor {
    /// Our own page, or a program that is not a browser.
    Own,
    /// A page that `--allow-origin` names. This is the value for `Access-Control-Allow-Origin`.
    Allowed(HeaderValue),
    /// Any other page, with its origin if that is known.
    Foreign(Option<String>),
}

impl Visitor {
    pub fn of(request: &Request, config: &Config) -> Visitor {
        let host = header(request, "host").unwrap_or_default();
        let is_own = |origin: &str| {
            let authority = origin
                .strip_prefix("http://")
                .or_else(|| origin.strip_prefix("https://"));
            authority.is_some_and(|authority| authority.eq_ignore_ascii_case(host))
        };
        let is_cross_site = header(request, "sec-fetch-site")
            .is_some_and(|site| !matches!(site, "same-origin" | "none"));
        // A plain `<img>` sends no `Origin`, but its `Referer` starts with one.
        let referrer = header(request, "referer")
            .filter(|_| is_read(request))
            .map(origin_of_url);
        let origin = header(request, "origin").or(referrer);
        if !is_cross_site && origin.is_none_or(is_own) {
            return Visitor::Own;
        }
        if config.origins.iter().any(Origin::is_any) {
            return Visitor::Allowed(HeaderValue::from_static("*"));
        }
        let is_named = |origin: &&str| config.origins.iter().any(|named| named.allows(origin));
        match origin.filter(is_named).map(HeaderValue::from_str) {
            Some(Ok(origin)) => Visitor::Allowed(origin),
            _ => Visitor::Foreign(origin.map(str::to_owned)),
        }
    }

    /// Refuses the request, answers it if it is a preflight, or returns `None` to let it pass.
    pub fn admit(&self, request: &Request, site: &Site) -> Result<Option<Response>, Refusal> {
        check_host(request, site)?;
        match self {
            Visitor::Allowed(_) if request.method() == Method::OPTIONS => {
                Ok(Some(preflight(request)))
            }
            Visitor::Foreign(origin) if !is_harmless(request) => {
                let message = explain_refusal(origin.as_deref());
                site.shared.board.report_trouble(message.clone());
                Err(Refusal::new(StatusCode::FORBIDDEN, message))
            }
            _ => Ok(None),
        }
    }

    /// Adds the headers that tell a browser what this visitor may do with the answer.
    pub fn add_headers(self, headers: &mut HeaderMap) {
        let mut embedding = "same-origin";
        if let Visitor::Allowed(origin) = self {
            headers.insert("access-control-allow-origin", origin);
            embedding = "cross-origin";
        }
        for (name, value) in [
            ("content-security-policy", CONTENT_POLICY),
            ("cross-origin-resource-policy", embedding),
            ("x-content-type-options", "nosniff"),
            ("referrer-policy", "same-origin"),
            ("cache-control", "no-store"),
            ("vary", "Origin"),
        ] {
            headers.insert(name, HeaderValue::from_static(value));
        }
    }
}

/// A header that is not ASCII reads as "?", so that it matches no name and still counts as sent.
fn header<'a>(request: &'a Request, name: &str) -> Option<&'a str> {
    let value = request.headers().get(name)?;
    Some(value.to_str().unwrap_or("?"))
}

fn is_read(request: &Request) -> bool {
    matches!(*request.method(), Method::GET | Method::HEAD)
}

/// Whether another site may cause this request. A link or a picture changes nothing, and the
/// browser hides the answer from that site. Only a script that wants the answer sends `Origin`.
fn is_harmless(request: &Request) -> bool {
    // Behind a proxy that changes `Host`, the page's own scripts seem to be from another origin.
    let is_script = request.uri().path().ends_with(".js");
    is_read(request) && (is_script || header(request, "origin").is_none())
}

fn origin_of_url(url: &str) -> &str {
    match url.match_indices('/').nth(2) {
        Some((start_of_path, _)) => &url[..start_of_path],
        None => url,
    }
}

fn explain_refusal(origin: Option<&str>) -> String {
    let Some(origin) = origin else {
        return "a request from another origin was refused; \
                to let that page use the printer, start with --allow-origin and its origin"
            .to_owned();
    };
    // The user may paste the advice into a shell, so it repeats only what is truly an origin.
    let is_valid = origin != "*" && origin.parse::<Origin>().is_ok();
    if is_valid && origin.len() <= LONGEST_QUOTE {
        format!(
            "a request from another origin, {origin}, was refused; \
             to let that page use the printer, start with --allow-origin {origin}"
        )
    } else {
        explain_refusal(None)
    }
}

/// Tells the browser that the request which it is about to send is welcome.
fn preflight(request: &Request) -> Response {
    let mut headers = HeaderMap::new();
    let methods = HeaderValue::from_static("GET, HEAD, POST, PUT, DELETE");
    headers.insert("access-control-allow-methods", methods);
    let usual = HeaderValue::from_static("Content-Type, SOAPAction, If-Modified-Since");
    let asked = request.headers().get("access-control-request-headers");
    headers.insert(
        "access-control-allow-headers",
        asked.cloned().unwrap_or(usual),
    );
    let life = HeaderValue::from_static(PREFLIGHT_LIFE);
    headers.insert("access-control-max-age", life);
    // Chrome asks this before a public page may reach a private address.
    if header(request, "access-control-request-private-network").is_some() {
        let yes = HeaderValue::from_static("true");
        headers.insert("access-control-allow-private-network", yes);
    }
    (StatusCode::NO_CONTENT, headers).into_response()
}

fn check_host(request: &Request, site: &Site) -> Result<(), Refusal> {
    for name in ["host", "origin"] {
        if request.headers().get_all(name).iter().count() > 1 {
            return Err(Refusal::malformed(format_args!(
                "it has two {name} headers"
            )));
        }
    }
    let Some(host) = header(request, "host") else {
        return Err(Refusal::bad_request(
            "the request has no Host header; add one",
        ));
    };
    if is_ours(host, site.addresses.web.ip(), &site.shared.config.hosts) {
        return Ok(());
    }
    let message = format!(
        "the host {host:?} is refused; use localhost, or start with --allow-host and its name"
    );
    Err(Refusal::new(StatusCode::FORBIDDEN, message))
}

/// Whether a `Host` header names this server. A stranger's name can be made to point at this
/// machine, so only addresses, `localhost` and the names that we were given are accepted. Any port
/// is, because tunnels and containers change it.
fn is_ours(host: &str, bound: IpAddr, hosts: &[String]) -> bool {
    let name = match host.rsplit_once(':') {
        Some((name, port)) if port.parse::<u16>().is_ok() => name,
        _ => host,
    };
    let unbracketed = name
        .strip_prefix('[')
        .and_then(|name| name.strip_suffix(']'))
        .unwrap_or(name);
    let allowed = |known: &str| known.eq_ignore_ascii_case(unbracketed);
    allowed("localhost")
        || hosts.iter().any(|known| allowed(known))
        || unbracketed
            .parse::<IpAddr>()
            .is_ok_and(|address| address.is_loopback() || !bound.is_loopback())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn other_addresses_are_ours_only_when_we_listen_beyond_loopback() {
        let loopback = IpAddr::from([127, 0, 0, 1]);
        let everywhere = IpAddr::from([0, 0, 0, 0]);
        for host in [
            "localhost",
            "LocalHost:80",
            "127.0.0.1:9180",
            "[::1]:9180",
            "[::1]",
            "till:9180",
        ] {
            assert!(is_ours(host, loopback, &["till".to_owned()]), "{host}");
        }
        for host in [
            "",
            "till",
            "localhost.example",
            "127.0.0.1.example:9180",
            "localhost:80@example",
            "localhost:x",
        ] {
            assert!(!is_ours(host, everywhere, &[]), "{host}");
        }
        assert!(is_ours("192.0.2.7:9180", everywhere, &[]));
        assert!(!is_ours("192.0.2.7:9180", loopback, &[]));
    }
}
