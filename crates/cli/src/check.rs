//! `tallyroll check`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tallyroll_check::{Summary, Verdict};
use tallyroll_files::NewFile;

use crate::inputs::expand_wildcards;
use crate::outcome::{Failure, Outcome, Status, worst_of};
use crate::setup::{Setup, is_standard, reword_for_judging};
use crate::terminal::{self, Painter, Progress};

#[derive(clap::Args)]
#[command(mut_args = reword_for_judging, after_help = "\
fixtures/a.bin is compared with snapshots/a.png. The nearest tallyroll.toml gives a folder its printers and
patterns. With -p a,b or -p all, each printer has a golden of its own. 


Examples:
  tallyroll check fixtures/ --update          Store the goldens; look at them, and commit them
  tallyroll check fixtures/ --ignore '\\d\\d:\\d\\d' --junit receipts.xml --report receipts.html")]
pub struct Check {
    /// Captures, and folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The folder of goldens
    #[arg(long, value_name = "DIR", default_value = "snapshots")]
    snapshots: PathBuf,
    /// Write the goldens that are missing or differ
    #[arg(long)]
    update: bool,
    /// Let matching text change, and symbols whose data matches. May be repeated
    #[arg(long, value_name = "REGEX")]
    ignore: Vec<String>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Write the results as one HTML page, pictures included
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// The folder for pictures of failures [default: the folder of goldens, with -diffs added]
    #[arg(long, value_name = "DIR")]
    diffs: Option<PathBuf>,
    #[command(flatten)]
    setup: Setup,
}

impl Check {
    pub fn run(self) -> Outcome {
        if self.paths.iter().any(|path| is_standard(path)) {
            return Err(Failure::new(
                "a golden takes its name from its capture; save standard input as a file first",
            ));
        }
        let mut progress = Progress::new();
        let summary = self.check()?.run(
            &expand_wildcards(&self.paths),
            &self.snapshots,
            |done, all| {
                progress.show(format_args!("checked {done} of {all}"));
            },
        );
        progress.clear();
        let summary = summary.map_err(Failure::new)?;

        let status = match summary.passed() {
            true => Status::Done,
            false
                if summary
                    .cases
                    .iter()
                    .any(|case| case.verdict == Verdict::Error) =>
            {
                Status::Refused
            }
            false => Status::Failed,
        };
        let junit = self.junit.iter().map(|path| (path, summary.to_junit()));
        let reports = junit.chain(self.report.iter().map(|path| (path, summary.to_html())));
        let written = worst_of(reports, |(path, text)| self.write_report(path, &text));
        let shown = if self.reports().any(is_standard) {
            Ok(())
        } else {
            show(&summary)
        };
        shown?;
        Ok(written?.max(status))
    }

    fn reports(&self) -> impl Iterator<Item = &Path> {
        self.junit.iter().chain(&self.report).map(PathBuf::as_path)
    }

    fn check(&self) -> Outcome<tallyroll_check::Check> {
        self.setup.require_nv()?;
        let mut check = tallyroll_check::Check::new()
            .update(self.update)
            .options(self.setup.changes()?);
        check = self
            .setup
            .models()?
            .into_iter()
            .fold(check, |check, model| check.printer(model));
        check = self
            .ignore
            .iter()
            .fold(check, |check, pattern| check.ignore(pattern));
        check = self
            .setup
            .files()
            .chain(self.reports())
            .fold(check, |check, path| check.skip(path));
        if let Some(form) = self.setup.input {
            check = check.input(form);
        }
        if let Some(folder) = &self.diffs {
            check = check.diffs(folder);
        }
        Ok(if self.setup.deny_warnings {
            check.deny_warnings()
        } else {
            check
        })
    }

    fn write_report(&self, path: &Path, text: &str) -> Outcome {
        if is_standard(path) {
            terminal::Output.write_all(text.as_bytes())?;
            return Ok(Status::Done);
        }
        // `--junit fixtures/*.bin` is an easy slip, and must not cost a capture.
        let mut start = [0; 2];
        let old = std::fs::File::open(path).ok().filter(|_| path.is_file());
        if old.is_some_and(|mut file| io::Read::read_exact(&mut file, &mut start).is_ok())
            && is_binary(start)
        {
            return Err(Failure::of(
                path,
                "this is no report, so it was not replaced; name another file",
            ));
        }
        let written = std::fs::create_dir_all(path.parent().unwrap_or(path)).and_then(|()| {
            let mut file = NewFile::create(path)?;
            file.write_all(text.as_bytes())?;
            file.keep(text.len() as u64)
        });
        written
            .map(|()| Status::Done)
            .map_err(|error| Failure::io(path, "write", &error))
    }
}

/// Whether a file starts as a print job or a PNG does.
fn is_binary(start: [u8; 2]) -> bool {
    start[0] == 0x89
        || start
            .iter()
            .any(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace())
}

fn show(summary: &Summary) -> io::Result<()> {
    let mut out = terminal::stdout();
    if std::env::var_os("GITHUB_ACTIONS").is_some_and(|value| value == "true") {
        out.write_all(summary.to_github().as_bytes())?;
    }
    if Painter::of(&io::stdout()).is_on() {
        writeln!(out, "{summary:#}")
    } else {
        writeln!(out, "{summary}")
    }?;
    out.flush()?;
    if summary.can_be_updated() && !terminal::is_closed() {
        terminal::say("If the new receipts are right, run again with --update.");
    }
    Ok(())
}
