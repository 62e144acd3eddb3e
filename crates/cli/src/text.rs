//! `tallyroll text`

use std::io::Write;
use std::path::PathBuf;

use tallyroll::Printer;

use crate::job::{Job, NoPictures};
use crate::outcome::Outcome;
use crate::setup::Setup;
use crate::terminal;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tallyroll text receipt.bin | grep TOTAL
  tallyroll text ticket.bin --multibyte shift-jis")]
pub struct Text {
    /// The capture, or - for standard input
    capture: PathBuf,
    #[command(flatten)]
    setup: Setup,
}

impl Text {
    pub fn run(self) -> Outcome {
        let model = self.setup.model()?;
        let printer = Printer::with_sink(&model, self.setup.options()?, NoPictures);
        let job = Job::read(&self.capture, &self.setup)?;
        let printout = job.print(&model, printer, |_| Ok(()))?;
        self.setup.save_nv(&printout.nv)?;
        let mut out = terminal::stdout();
        out.write_all(printout.report.text.as_bytes())?;
        out.flush()?;
        Ok(job.show_briefly(&printout.report, &self.setup))
    }
}
