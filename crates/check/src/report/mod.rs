//! The results of golden tests, and their forms for terminals, CI systems and browsers.

mod case;
mod file;
mod github;
mod html;
mod json;
mod junit;
mod markup;
pub mod panels;
mod summary;
mod text;

pub use case::{Case, Change, Line, Verdict};
pub use summary::Summary;
