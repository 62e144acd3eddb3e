//! `tallyroll lint`

mod compare;
mod findings;
mod snippet;

use std::io::{self, Write};
use std::panic::resume_unwind;
use std::path::{Path, PathBuf};
use std::thread;

use serde::Serialize;
use tallyroll::{Code, Model, Options, Printer, Report, Severity};

use crate::job::{self, Job, NoPictures};
use crate::outcome::{self, Outcome, Status};
use crate::setup::{KEPT_METRES, Setup, reword_for_judging};
use crate::terminal::{self, Painter, safe};
use compare::{Difference, Reading, Verdict};

/// How many commands of a job are compared between printers.
const COMPARED_STEPS: usize = 20_000;

#[derive(clap::Args)]
#[command(mut_args = reword_for_judging, after_help = "\
Examples:
  tallyroll lint receipt.bin
  tallyroll lint receipt.bin -p epson-tm-t20,mpt-ii   Where does it break or read differently? Or -p all
  tallyroll lint *.bin --allow cut-too-early --deny-warnings

Exit status: 1 if there is an error, or with --deny-warnings a warning. ")]
pub struct Lint {
    /// The captures, or - for standard input
    #[arg(required = true, value_name = "CAPTURE")]
    captures: Vec<PathBuf>,
    /// Leave out diagnostics with these codes
    #[arg(long, value_name = "CODE", value_delimiter = ',')]
    allow: Vec<Code>,
    /// Print one line of JSON for each capture and printer
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    setup: Setup,
}

#[derive(Serialize)]
struct JsonLint<'a> {
    version: u32,
    capture: &'a str,
    #[serde(flatten)]
    report: &'a Report,
    /// How it reads here and not on the first printer.
    differences: Vec<Difference>,
}

impl Lint {
    pub fn run(self) -> Outcome {
        self.setup.require_nv()?;
        let (mut models, options) = (self.setup.models()?, self.setup.options()?);
        if models.is_empty() {
            models.push(Model::default());
        }
        outcome::worst_of(&self.captures, |path| self.lint(path, &models, &options))
    }

    fn lint(&self, path: &Path, models: &[Model], options: &Options) -> Outcome {
        let job = Job::read(path, &self.setup)?;
        let options =
            options
                .clone()
                .first_steps(if models.len() > 1 { COMPARED_STEPS } else { 0 });
        let denied = if self.setup.deny_warnings {
            Severity::Warning
        } else {
            Severity::Error
        };
        let (mut out, mut status) = (terminal::stdout(), Status::Done);
        let (mut first, mut verdicts) = (None, Vec::new());
        // Two at a time, since a runaway job takes each printer's limits of time and memory.
        for pair in models.chunks(2) {
            for report in both(pair, |model| self.examine(&job, model, &options)) {
                let mut report = report?;
                let reading = Reading::take_from(&mut report);
                let differences = first
                    .as_ref()
                    .map_or_else(Vec::new, |first| reading.differences(first));
                first.get_or_insert(reading);
                status = status.max(job::status(&report, Some(denied)));
                if self.json {
                    let line = JsonLint {
                        version: Report::VERSION,
                        capture: &job.name,
                        report: &report,
                        differences,
                    };
                    job::write_json(&mut out, &line)?;
                } else {
                    // Nothing shows them, and a runaway job has very many for each printer.
                    (report.text, report.events, report.symbols) = Default::default();
                    verdicts.push(Verdict {
                        report,
                        differences,
                    });
                }
            }
        }
        if !self.json {
            write_for_people(&mut out, &job, &verdicts)?;
        }
        out.flush()?;
        Ok(status)
    }

    fn examine(&self, job: &Job, model: &Model, options: &Options) -> Outcome<Report> {
        let mut report = job
            .print(
                Printer::with_sink(model, options.clone(), NoPictures),
                |_| Ok(()),
            )?
            .report;
        if !report.symbols.is_empty() && !report.has(Code::LimitExceeded) {
            let kept = job.print(
                Printer::new(model, options.clone().steps(false).max_paper(KEPT_METRES)),
                |_| Ok(()),
            )?;
            report
                .diagnostics
                .extend(tallyroll_check::unreadable_symbols(&kept));
            report
                .diagnostics
                .sort_by_key(|diagnostic| diagnostic.offset);
        }
        // A job that was stopped was not examined to its end, so that cannot be allowed.
        let wanted = |code: &Code| *code == Code::LimitExceeded || !self.allow.contains(code);
        report
            .diagnostics
            .retain(|diagnostic| wanted(&diagnostic.code));
        report.omitted_diagnostics.retain(|code, _| wanted(code));
        Ok(report)
    }
}

/// Writes the diagnostics, and then a summary or a comparison of the printers.
fn write_for_people(out: &mut impl Write, job: &Job, verdicts: &[Verdict]) -> io::Result<()> {
    let reports: Vec<&Report> = verdicts.iter().map(|verdict| &verdict.report).collect();
    findings::write(out, job, &reports)?;
    let [report] = reports[..] else {
        return compare::write(out, Painter::of(&io::stdout()), &job.name, verdicts);
    };
    let name = safe(&job.name);
    let tally = findings::tally(report);
    writeln!(out, "{name}: {tally} on {}", safe(&report.printer))
}

/// What `work` gives for one printer or two, the second on a thread of its own if one can be had.
fn both<T: Send>(pair: &[Model], work: impl Fn(&Model) -> T + Sync) -> Vec<T> {
    let [first, second] = pair else {
        return pair.iter().map(work).collect();
    };
    thread::scope(
        |scope| match thread::Builder::new().spawn_scoped(scope, || work(second)) {
            Ok(thread) => vec![
                work(first),
                thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
            ],
            Err(_) => vec![work(first), work(second)],
        },
    )
}
