//! `tallyroll check`

use std::env;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use tallyroll_check::{Runner, Summary, Verdict};

use crate::inputs::expand_wildcards;
use crate::outcome::{Failure, Outcome, Status, worst_of};
use crate::setup::{Setup, is_standard, reword_for_judging};
use crate::terminal::{self, Painter, Progress};

/// pytest and `node --test` set these for the programs that a test runs.
const TEST_SUITE_VARIABLES: [&str; 2] = ["PYTEST_CURRENT_TEST", "NODE_TEST_CONTEXT"];

#[derive(clap::Args)]
#[command(mut_args = reword_for_judging, after_help = "\
fixtures/a.bin is compared with snapshots/a.png. The nearest tallyroll.toml gives a folder its
printers, patterns and masks. With several printers, each has a golden of its own.

Examples:
  tallyroll check fixtures/ --update               Store the goldens; look at them, and commit them
  tallyroll check fixtures/ --ignore '\\d\\d:\\d\\d'   Let the time change
  tallyroll check fixtures/ --mask 200x30+0+120    Let a part of an image change
  tallyroll check fixtures/ --junit receipts.xml --report receipts.html
  my-till | tallyroll check - --name sale          Compare with snapshots/sale.png")]
pub struct Check {
    /// Captures and folders of them, or - for standard input with --name
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The folder of goldens
    #[arg(long, value_name = "DIR", default_value = "snapshots")]
    snapshots: PathBuf,
    /// Write the goldens that are missing or differ
    #[arg(long)]
    update: bool,
    /// Let matching text change, and symbols whose data matches, even in images. May be repeated
    #[arg(long, value_name = "REGEX")]
    ignore: Vec<String>,
    /// Leave out a rectangle, in dots. WxH+X-Y counts from the bottom. May be repeated
    #[arg(long, value_name = "WxH+X+Y")]
    mask: Vec<String>,
    /// The name of the golden, for one capture [default: the name of its file]
    #[arg(long)]
    name: Option<String>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write the results as one HTML page, pictures included
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// The folder for pictures of failures [default: the folder of goldens, with -diffs added]
    #[arg(long, value_name = "DIR")]
    diffs: Option<PathBuf>,
    /// Word the advice for a binding that runs this program
    #[arg(long, hide = true, value_enum)]
    runner: Option<Binding>,
    #[command(flatten)]
    setup: Setup,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Binding {
    Pytest,
    Node,
}

/// A report that was asked for.
#[derive(Clone, Copy)]
enum Report<'a> {
    Junit(&'a Path),
    Html(&'a Path),
}

impl Check {
    pub fn run(self) -> Outcome {
        self.refuse_harmful_reports()?;
        let check = self.check()?;
        let paths = expand_wildcards(&self.paths);
        let summary = match &self.name {
            Some(name) => self.run_named(&check, &paths, name)?,
            None => self.run_paths(&check, &paths)?,
        };
        let written = worst_of(self.reports(), |report| report.write(&summary));
        if !self.reports().any(|report| is_standard(report.path())) {
            self.show(&summary)?;
        }
        Ok(written?.max(status(&summary)))
    }

    fn reports(&self) -> impl Iterator<Item = Report<'_>> {
        let junit = self.junit.as_deref().map(Report::Junit);
        let html = self.report.as_deref().map(Report::Html);
        junit.into_iter().chain(html)
    }

    /// This comes before the run, so that a slip in the command changes no golden either.
    fn refuse_harmful_reports(&self) -> Outcome<()> {
        for path in self.reports().map(Report::path) {
            if !is_standard(path) {
                Summary::check_report_path(path).map_err(Failure::new)?;
            }
        }
        Ok(())
    }

    fn check(&self) -> Outcome<tallyroll_check::Check> {
        let setup = &self.setup;
        setup.require_nv()?;
        let runner = match self.runner {
            None => Runner::Program,
            Some(Binding::Pytest) => Runner::Pytest,
            Some(Binding::Node) => Runner::Node,
        };
        let mut check = tallyroll_check::Check::new()
            .runner(runner)
            .update(self.update)
            .options(setup.changes()?);
        for list in &setup.printer {
            check = check.printers(unquoted(list));
        }
        for pattern in &self.ignore {
            check = check.ignore(pattern);
        }
        for mask in &self.mask {
            check = check.mask(unquoted(mask));
        }
        for file in setup.files().chain(self.reports().map(Report::path)) {
            check = check.skip(file);
        }
        if let Some(typeface) = setup.typeface {
            check = check.typeface(typeface);
        }
        if let Some(form) = setup.input {
            check = check.input(form);
        }
        if let Some(folder) = &self.diffs {
            check = check.diffs(folder);
        }
        if setup.deny_warnings {
            check = check.deny_warnings();
        }
        Ok(check)
    }

    fn run_paths(&self, check: &tallyroll_check::Check, paths: &[PathBuf]) -> Outcome<Summary> {
        if paths.iter().any(|path| is_standard(path)) {
            return Err(Failure::new(
                "a golden takes its name from its capture; \
                 add --name NAME, or save standard input as a file first",
            ));
        }
        let mut progress = Progress::new();
        let show = |done, all| progress.show(format_args!("checked {done} of {all}"));
        let summary = check.run(paths, &self.snapshots, show);
        summary.map_err(Failure::new)
    }

    fn run_named(
        &self,
        check: &tallyroll_check::Check,
        paths: &[PathBuf],
        name: &str,
    ) -> Outcome<Summary> {
        let capture: Box<dyn Read> = match paths {
            [path] if is_standard(path) || path == Path::new("/dev/stdin") => Box::new(io::stdin()),
            [path] if !path.is_dir() => {
                Box::new(File::open(path).map_err(|error| Failure::io(path, "read", &error))?)
            }
            _ => return Err(Failure::new("--name takes one capture; give one file or -")),
        };
        let summary = check.named(capture, &self.snapshots, name);
        summary.map_err(Failure::new)
    }

    fn show(&self, summary: &Summary) -> io::Result<()> {
        let mut out = terminal::stdout();
        if env::var_os("GITHUB_ACTIONS").is_some_and(|value| value == "true") {
            out.write_all(summary.to_github().as_bytes())?;
        }
        if Painter::of(&io::stdout()).is_on() {
            writeln!(out, "{summary:#}")?;
        } else {
            writeln!(out, "{summary}")?;
        }
        out.flush()?;
        let Some(advice) = summary.advice().filter(|_| !terminal::is_closed()) else {
            return Ok(());
        };
        let is_set = |variable| env::var_os(variable).is_some();
        if self.runner.is_none() && TEST_SUITE_VARIABLES.into_iter().any(is_set) {
            terminal::say(
                "A test ran this command. The usual recipe adds --update to it \
                 when TALLYROLL_UPDATE=1 is set.",
            );
        }
        terminal::say(advice);
        Ok(())
    }
}

impl<'a> Report<'a> {
    fn path(self) -> &'a Path {
        match self {
            Report::Junit(path) | Report::Html(path) => path,
        }
    }

    fn write(self, summary: &Summary) -> Outcome {
        if is_standard(self.path()) {
            let text = match self {
                Report::Junit(_) => summary.to_junit(),
                Report::Html(_) => summary.to_html(),
            };
            terminal::Output.write_all(text.as_bytes())?;
        } else {
            let written = match self {
                Report::Junit(path) => summary.write_junit(path),
                Report::Html(path) => summary.write_html(path),
            };
            written.map_err(Failure::new)?;
        }
        Ok(Status::Done)
    }
}

fn status(summary: &Summary) -> Status {
    let mut verdicts = summary.cases.iter().map(|case| case.verdict);
    if summary.passed() {
        Status::Done
    } else if verdicts.any(|verdict| verdict == Verdict::Error) {
        Status::Refused
    } else {
        Status::Failed
    }
}

/// Windows' cmd.exe passes single quotes on to the program.
fn unquoted(argument: &str) -> &str {
    let inside = argument.strip_prefix('\'');
    let inside = inside.and_then(|rest| rest.strip_suffix('\''));
    inside.unwrap_or(argument)
}
