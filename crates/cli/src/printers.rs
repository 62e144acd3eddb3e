//! `tallyroll printers`

use std::io::Write;

use tallyroll::Model;

use crate::outcome::{Failure, Outcome, Status};
use crate::terminal;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tallyroll printers
  tallyroll printers mpt-ii > mine.toml       Then edit it, and pass --printer mine.toml")]
pub struct Printers {
    /// A model's name, or a printer file to check and show in full
    name: Option<String>,
}

impl Printers {
    pub fn run(self) -> Outcome {
        let mut out = terminal::stdout();
        match &self.name {
            Some(name) => write!(
                out,
                "{}",
                Model::load(name).map_err(Failure::new)?.to_toml()
            )?,
            None => {
                for name in Model::names() {
                    let model = Model::named(name).map_err(Failure::new)?;
                    writeln!(
                        out,
                        "{name:<14}{} dots  {}",
                        model.width(),
                        model.description()
                    )?;
                }
            }
        }
        out.flush()?;
        Ok(Status::Done)
    }
}
