//! Keeps other web sites away from the printer.

use std::net::{IpAddr, SocketAddr};

use super::{Request, Response};

pub(super) fn check(
    request: &Request,
    bound: SocketAddr,
    hosts: &[String],
) -> Result<(), Response> {
    let Some(host) = request.header("host") else {
        return Err(Response::error(
            400,
            "the request has no Host header; add one",
        ));
    };
    if !is_ours(host, bound.ip(), hosts) {
        let message = format!(
            "the host {host:?} is refused; use localhost, or start with --allow-host and its name"
        );
        return Err(Response::error(403, message));
    }
    let foreign_origin = request.header("origin").is_some_and(|origin| {
        let authority = origin
            .strip_prefix("http://")
            .or_else(|| origin.strip_prefix("https://"));
        !authority.is_some_and(|authority| authority.eq_ignore_ascii_case(host))
    });
    let foreign_site = request
        .header("sec-fetch-site")
        .is_some_and(|site| !matches!(site, "same-origin" | "none"));
    if (foreign_origin || foreign_site) && !matches!(&*request.method, "GET" | "HEAD") {
        return Err(Response::error(
            403,
            "a write from another origin is refused; send it from outside a browser",
        ));
    }
    Ok(())
}

/// A stranger's name can be made to point at this machine, so only names that cannot, or that we were told, will do.
/// Any port will, since tunnels and containers change it.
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
        let (loopback, everywhere) = (IpAddr::from([127, 0, 0, 1]), IpAddr::from([0, 0, 0, 0]));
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
