//! The web port: the API, ePOS-Print and the page.
//!
//! `connection` runs HTTP on a socket, within the limits. Each request then passes `guard`, and
//! `routes` hands it to `api`, `epos` or `page`.

mod api;
mod connection;
mod epos;
mod guard;
mod page;
mod request;
mod response;
mod routes;
mod site;
mod socket;

pub(crate) use connection::Web;
