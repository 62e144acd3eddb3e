//! Writing for people: messages, colour and progress.

mod colour;
mod output;
mod progress;
mod words;

pub use colour::{BOLD, CYAN, DIM, GREEN, Painter, error_label, severity_style, warning_label};
pub use output::{Output, ignore_closed_pipe, is_closed, say, stdout};
pub use progress::{Progress, WIPE_LINE};
pub use words::{counted, hex, safe};
