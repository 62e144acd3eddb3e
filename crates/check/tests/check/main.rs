//! Tests of the public API. The goldens are written by the tests themselves, in temporary folders.

mod folders;
mod goldens;
mod ignoring;
mod jobs;
mod reports;
