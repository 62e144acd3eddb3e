//! `tallyroll dump`

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;

use anstyle::Style;
use serde::Serialize;
use serde_json::json;
use tallyroll::{Language, Printer, Report, Step};
use tallyroll_job::Source;

use crate::job::{Job, NoPictures};
use crate::outcome::Outcome;
use crate::setup::Setup;
use crate::terminal::{self, BOLD, CYAN, DIM, GREEN, Output, Painter, WIPE_LINE, safe};

/// How many bytes of a command fit in its line.
const SHOWN_BYTES: usize = 8;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tallyroll dump receipt.bin
  tallyroll dump receipt.bin -p rd-em32       The same bytes, as another printer reads them
  tallyroll dump receipt.bin --json | jq '.commands[].mnemonic'")]
pub struct Dump {
    /// The capture, or - for standard input
    capture: PathBuf,
    /// Print one JSON object, with the commands in an array
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    setup: Setup,
}

#[derive(Serialize)]
struct JsonStep<'a> {
    #[serde(flatten)]
    step: &'a Step,
    bytes: String,
    /// The line that made the command, if the capture is XML.
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
}

impl Dump {
    pub fn run(self) -> Outcome {
        let model = self.setup.model()?;
        let options = self.setup.options()?.steps(true);
        let printer = Printer::with_sink(&model, options, NoPictures);
        let job = Job::read(&self.capture, &self.setup)?;
        let mut listing = Listing {
            out: terminal::stdout(),
            painter: Painter::of(&io::stdout()),
            bytes: &job.capture.bytes_for(&model),
            source: &job.capture.source,
            is_json: self.json,
            mnemonic_width: mnemonic_width(model.language()),
            is_empty: true,
        };
        listing.open(&job.name, model.name())?;
        let printout = job.print(&model, printer, |printer| {
            Ok(listing.add(&printer.take_steps())?)
        })?;
        listing.add(&printout.report.steps)?;
        listing.close(&printout.report)?;
        self.setup.save_nv(&printout.nv)?;
        Ok(job.show_briefly(&printout.report, &self.setup))
    }
}

/// The width of the column of mnemonics. Star's are as long as `ESC GS y S`.
fn mnemonic_width(language: Language) -> usize {
    if language == Language::EscPos { 8 } else { 11 }
}

/// The list of commands. It is written as the job prints, since a long job has millions.
struct Listing<'a> {
    out: BufWriter<Output>,
    painter: Painter,
    bytes: &'a [u8],
    source: &'a Source,
    mnemonic_width: usize,
    is_json: bool,
    is_empty: bool,
}

impl Listing<'_> {
    fn open(&mut self, capture: &str, printer: &str) -> io::Result<()> {
        if !self.is_json {
            return Ok(());
        }
        let version = Report::VERSION;
        let capture = json!(capture);
        let printer = json!(printer);
        write!(
            self.out,
            r#"{{"version":{version},"capture":{capture},"printer":{printer},"commands":["#
        )
    }

    fn add(&mut self, steps: &[Step]) -> io::Result<()> {
        if terminal::is_closed() {
            return Ok(());
        }
        // The list must not start at the end of a line of progress.
        if self.painter.is_on() && io::stdout().is_terminal() {
            write!(self.out, "{WIPE_LINE}")?;
        }
        for step in steps {
            let bytes = &self.bytes[step.offset..step.offset + step.length];
            if self.is_json {
                self.write_json(step, bytes)?;
            } else {
                self.write_line(step, bytes)?;
            }
            self.is_empty = false;
        }
        self.out.flush()
    }

    fn close(&mut self, report: &Report) -> io::Result<()> {
        if self.is_json {
            let diagnostics = json!(report.diagnostics);
            writeln!(self.out, r#"],"diagnostics":{diagnostics}}}"#)?;
        }
        self.out.flush()
    }

    fn write_json(&mut self, step: &Step, bytes: &[u8]) -> io::Result<()> {
        if !self.is_empty {
            self.out.write_all(b",")?;
        }
        let json = JsonStep {
            step,
            bytes: terminal::hex(bytes),
            line: self.source.line_of(step.offset),
        };
        Ok(serde_json::to_writer(&mut self.out, &json)?)
    }

    fn write_line(&mut self, step: &Step, bytes: &[u8]) -> io::Result<()> {
        let width = self.mnemonic_width;
        let Listing { out, painter, .. } = self;
        if let Some(line) = self.source.line_of(step.offset) {
            write!(
                out,
                "{}",
                painter.paint(DIM, format_args!("line {line:<4}"))
            )?;
        }
        let shown = shortened_hex(bytes);
        let place = painter.paint(DIM, format_args!("{:>7}  {shown:<24}", step.offset));
        let mnemonic = painter.paint(BOLD, format_args!("{:<width$}", step.mnemonic));
        let is_text = step.mnemonic.is_empty();
        let style = if is_text { GREEN } else { Style::new() };
        let meaning = painter.paint(style, safe(&step.meaning));
        write!(out, "{place} {mnemonic} {meaning}")?;
        if !step.effect.is_empty() {
            let effect = painter.paint(CYAN, format_args!("→ {}", safe(&step.effect)));
            write!(out, "  {effect}")?;
        }
        for code in &step.diagnostics {
            let style = terminal::severity_style(code.severity());
            write!(out, "  {}", painter.paint(style, format_args!("[{code}]")))?;
        }
        writeln!(out)
    }
}

/// The bytes of a command, or the first of them and a count of the rest.
fn shortened_hex(bytes: &[u8]) -> String {
    /// The count takes the room of two bytes.
    const KEPT_BYTES: usize = SHOWN_BYTES - 2;
    if bytes.len() <= SHOWN_BYTES {
        return terminal::hex(bytes);
    }
    let (kept, rest) = bytes.split_at(KEPT_BYTES);
    format!("{} +{}", terminal::hex(kept), rest.len())
}
