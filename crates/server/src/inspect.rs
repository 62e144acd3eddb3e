//! Prints a listed job again, on any model, and records where every dot came from.

use serde::Serialize;
use tallyroll::{LivePrinter, Model, Options, Placement, Printer, Printout, Report, Step};

use crate::job::{Job, to_json};

/// The most commands, and the most placements, that the page is given.
const MOST_SHOWN: usize = 10_000;
/// A larger job is printed without the jobs before it, since that can mean printing it twice.
const LARGEST_IN_CONTEXT: usize = 256 << 10;

pub(crate) struct Reprint {
    pub png: Vec<u8>,
    size: [u32; 2],
    dpi: u32,
    report: Report,
}

#[derive(Serialize)]
struct Inspection<'a> {
    size: [u32; 2],
    dpi: u32,
    /// False if the job's own printer now gives another picture, because earlier jobs are missing.
    faithful: bool,
    /// False if there are more steps or placements.
    complete: bool,
    steps: &'a [Step],
    placements: &'a [Placement],
    #[serde(flatten)]
    report: &'a Report,
}

impl Reprint {
    pub fn new(job: &Job, model: &Model, options: &Options) -> Reprint {
        let options = options
            .clone()
            .split(false)
            .nv(job.context.nv.clone())
            .placements(true);
        // One more than is shown tells whether there are more.
        let options = options.first_steps(MOST_SHOWN + 1);
        let printout =
            in_context(job, model, &options).unwrap_or_else(|| alone(job, model, options));
        let picture = &printout.pictures[0];
        Reprint {
            png: picture.to_png(),
            size: [picture.width(), picture.height()],
            dpi: model.dpi(),
            report: printout.report,
        }
    }

    pub fn to_json(&self, job: &Job) -> Vec<u8> {
        let Report {
            steps,
            placements,
            printer,
            ..
        } = &self.report;
        to_json(&Inspection {
            size: self.size,
            dpi: self.dpi,
            faithful: *printer != job.printer || *self.png == *job.png,
            complete: steps.len().max(placements.len()) <= MOST_SHOWN,
            steps: &steps[..steps.len().min(MOST_SHOWN)],
            placements: &placements[..placements.len().min(MOST_SHOWN)],
            report: &self.report,
        })
    }
}

/// The job after those that came before it. `None` if there were none, or if this model divides
/// the bytes otherwise.
fn in_context(job: &Job, model: &Model, options: &Options) -> Option<Printout> {
    if job.context.earlier.is_empty() || job.bytes.len() > LARGEST_IN_CONTEXT {
        return None;
    }
    let mut printer = LivePrinter::new(model, options.clone());
    for earlier in &job.context.earlier {
        printer.receive(earlier);
        while printer.next_job().is_some() {}
        printer.end_job();
    }
    printer.set_nv(job.context.nv.clone());
    printer.receive(&job.bytes);
    let printout = printer.next_job().unwrap_or_else(|| printer.finish());
    (printout.report.length == job.bytes.len()).then_some(printout)
}

fn alone(job: &Job, model: &Model, options: Options) -> Printout {
    let mut printer = Printer::new(model, options);
    printer.feed(&job.bytes);
    printer.finish()
}
