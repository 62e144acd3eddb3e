//! Tests of the public API. The tests write their own goldens, in temporary folders.

mod events;
mod folders;
mod goldens;
mod ignoring;
mod images;
mod jobs;
mod masks;
mod named;
mod places;
mod reports;
