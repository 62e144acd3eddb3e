//! `tallyroll dump`

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use serde::Serialize;
use tallyroll::{Printer, Report, Step};

use crate::job::{Job, NoPictures};
use crate::outcome::Outcome;
use crate::setup::Setup;
use crate::terminal::{self, BOLD, CYAN, DIM, GREEN, Painter, safe};

/// The bytes of a command that a line shows.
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
}

impl Dump {
    pub fn run(self) -> Outcome {
        let model = self.setup.model()?;
        let printer = Printer::with_sink(&model, self.setup.options()?.steps(true), NoPictures);
        let job = Job::read(&self.capture, &self.setup)?;
        let (mut out, painter) = (terminal::stdout(), Painter::of(&io::stdout()));
        if self.json {
            let [capture, printer] = [&job.name, model.name()].map(serde_json::Value::from);
            write!(
                out,
                r#"{{"version":{},"capture":{capture},"printer":{printer},"commands":["#,
                Report::VERSION
            )?;
        }
        let mut separator = "";
        let mut write_steps = |steps: &[Step]| {
            // The list is its own sign of progress, and must not land on the end of another.
            if io::stdout().is_terminal() {
                write!(out, "\r\x1b[K")?;
            }
            for step in steps {
                let bytes = &job.capture.bytes[step.offset..step.offset + step.length];
                if self.json {
                    out.write_all(std::mem::replace(&mut separator, ",").as_bytes())?;
                    serde_json::to_writer(
                        &mut out,
                        &JsonStep {
                            step,
                            bytes: terminal::hex(bytes),
                        },
                    )?;
                } else {
                    write_line(&mut out, painter, step, bytes)?;
                }
            }
            out.flush()
        };
        let printout = job.print(printer, |printer| Ok(write_steps(&printer.take_steps())?))?;
        write_steps(&printout.report.steps)?;
        if self.json {
            writeln!(
                out,
                r#"],"diagnostics":{}}}"#,
                serde_json::json!(printout.report.diagnostics)
            )?;
        }
        out.flush()?;
        self.setup.save_nv(&printout.nv)?;
        Ok(job.show_briefly(&printout.report, &self.setup))
    }
}

fn write_line(out: &mut impl Write, painter: Painter, step: &Step, bytes: &[u8]) -> io::Result<()> {
    let shown = match bytes.len() {
        0..=SHOWN_BYTES => terminal::hex(bytes),
        length => format!(
            "{} +{}",
            terminal::hex(&bytes[..SHOWN_BYTES - 2]),
            length - SHOWN_BYTES + 2
        ),
    };
    let place = painter.paint(DIM, format_args!("{:>7}  {shown:<24}", step.offset));
    let mnemonic = painter.paint(BOLD, format_args!("{:<8}", step.mnemonic));
    let meaning = safe(&step.meaning);
    write!(
        out,
        "{place} {mnemonic} {}",
        if step.mnemonic.is_empty() {
            painter.paint(GREEN, meaning).into()
        } else {
            meaning
        }
    )?;
    if !step.effect.is_empty() {
        write!(
            out,
            "  {}",
            painter.paint(CYAN, format_args!("→ {}", safe(&step.effect)))
        )?;
    }
    for code in &step.diagnostics {
        write!(
            out,
            "  {}",
            painter.paint(
                terminal::severity_style(code.severity()),
                format_args!("[{code}]")
            )
        )?;
    }
    writeln!(out)
}
