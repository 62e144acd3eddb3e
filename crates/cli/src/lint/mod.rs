//! `tallyroll lint`

mod compare;
mod findings;
mod snippet;

use std::io::{self, Write};
use std::panic::resume_unwind;
use std::path::{Path, PathBuf};
use std::thread;

use serde::Serialize;
use tallyroll::{Code, Model, Options, Printer, Report, Selection, Severity};

use crate::inputs::{self, Wanted};
use crate::job::{self, Job, NoPictures};
use crate::outcome::{self, Failure, Outcome, Status};
use crate::setup::{KEPT_METRES, Setup, reword_for_judging};
use crate::terminal::{self, Painter, safe};
use compare::{Difference, Reading, Verdict};

/// How many commands of a job are compared between printers.
const COMPARED_STEPS: usize = 20_000;

#[derive(clap::Args)]
#[command(mut_args = reword_for_judging, after_help = "\
Examples:
  tallyroll lint receipt.bin
  tallyroll lint receipt.bin -p epson-tm-t20,mpt-ii   Where does it break or read differently?
  tallyroll lint receipt.bin -p '*'                   On every printer that speaks its language
  tallyroll lint jobs/ --allow cut-too-early --deny-warnings

Exit status: 1 if there is an error, or with --deny-warnings a warning.")]
pub struct Lint {
    /// Captures, folders of them, or - for standard input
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
        let mut printers = self.setup.selection()?;
        if printers.is_empty() {
            printers.push(self.setup.default_model());
        }
        let options = self.setup.options()?;
        let inputs = inputs::collect(&self.captures, Wanted::Captures, &self.setup)?;
        outcome::worst_of(&inputs, |input| self.lint(&input.path, &printers, &options))
    }

    fn lint(&self, path: &Path, printers: &Selection, options: &Options) -> Outcome {
        let job = Job::read(path, &self.setup)?;
        let models = printers.for_job(&job.capture.bytes);
        if models.is_empty() {
            let message = "none of the chosen printers speaks its language; \
                           name one of them in full to see what it would print, or use -p '*'";
            return Err(Failure::of(path, message));
        }
        let compared_steps = if models.len() > 1 { COMPARED_STEPS } else { 0 };
        let options = options.clone().first_steps(compared_steps);
        // Two at a time, since a runaway job takes each printer's limits of time and memory.
        let reports = models
            .chunks(2)
            .flat_map(|pair| both(pair, |model| self.examine(&job, model, &options)));

        let mut out = terminal::stdout();
        let mut status = Status::Done;
        let mut first: Option<Reading> = None;
        let mut verdicts = Vec::new();
        for report in reports {
            let mut report = report?;
            let reading = Reading::take_from(&mut report);
            let differences = match &first {
                Some(first) => reading.differences(first),
                None => Vec::new(),
            };
            first.get_or_insert(reading);
            status = status.max(job::status(&report, Some(self.denied_severity())));
            if self.json {
                write_json(&mut out, &job, &report, differences)?;
            } else {
                forget_contents(&mut report);
                verdicts.push(Verdict {
                    report,
                    differences,
                });
            }
        }
        if !self.json {
            write_for_people(&mut out, &job, &verdicts)?;
        }
        out.flush()?;
        Ok(status)
    }

    fn denied_severity(&self) -> Severity {
        if self.setup.deny_warnings {
            Severity::Warning
        } else {
            Severity::Error
        }
    }

    fn examine(&self, job: &Job, model: &Model, options: &Options) -> Outcome<Report> {
        let printer = Printer::with_sink(model, options.clone(), NoPictures);
        let mut report = job.print(model, printer, |_| Ok(()))?.report;
        // Only a job with symbols is printed again with its dots, to see whether they scan.
        if !report.symbols.is_empty() && !report.has(Code::LimitExceeded) {
            let options = options.clone().steps(false).max_paper(KEPT_METRES);
            let printout = job.print(model, Printer::new(model, options), |_| Ok(()))?;
            let diagnostics = &mut report.diagnostics;
            diagnostics.extend(tallyroll_check::unreadable_symbols(&printout));
            diagnostics.sort_by_key(|diagnostic| diagnostic.offset);
        }
        // A job that was stopped was not examined to its end, so that cannot be allowed.
        let is_wanted = |code: &Code| *code == Code::LimitExceeded || !self.allow.contains(code);
        report.diagnostics.retain(|each| is_wanted(&each.code));
        report.omitted_diagnostics.retain(|code, _| is_wanted(code));
        Ok(report)
    }
}

/// Frees what people are not shown. A runaway job has very much of it for each printer.
fn forget_contents(report: &mut Report) {
    report.text = String::new();
    report.events = Vec::new();
    report.symbols = Vec::new();
}

fn write_json(
    out: &mut impl Write,
    job: &Job,
    report: &Report,
    differences: Vec<Difference>,
) -> io::Result<()> {
    let line = JsonLint {
        version: Report::VERSION,
        capture: &job.name,
        report,
        differences,
    };
    job::write_json(out, &line)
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

/// What `work` gives for one printer or two. The second has a thread, if one can be started.
fn both<T: Send>(pair: &[Model], work: impl Fn(&Model) -> T + Sync) -> Vec<T> {
    let [first, second] = pair else {
        return pair.iter().map(work).collect();
    };
    thread::scope(|scope| {
        let thread = thread::Builder::new().spawn_scoped(scope, || work(second));
        let first_result = work(first);
        let second_result = match thread {
            Ok(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
            Err(_) => work(second),
        };
        vec![first_result, second_result]
    })
}
