//! `tallyroll scan`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use tallyroll::{Area, Printer, Symbol};
use tallyroll_check::{Scanned, scan, scan_png};

use crate::inputs::{self, Wanted};
use crate::job::{Job, write_json};
use crate::outcome::{Failure, Outcome, Status, worst_of};
use crate::setup::{KEPT_METRES, Setup};
use crate::terminal::{self, BOLD, DIM, Painter, safe};

const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";

#[derive(clap::Args)]
#[command(after_help = "\
Each line has a symbol's kind, its box in dots as WIDTHxHEIGHT+X+Y, and its data. MaxiCode mode 6 and the 2D part of
a composite cannot be scanned, and a few DataBar Expanded symbols are missed. A PNG must be a drawing, not a photo.

Examples:
  tallyroll scan receipt.bin
  tallyroll scan receipt.png --json")]
pub struct Scan {
    /// Captures, PNG files, folders of them, or - for standard input
    #[arg(required = true, value_name = "CAPTURE|PNG")]
    files: Vec<PathBuf>,
    /// Print one JSON object for each file, on one line
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    setup: Setup,
}

#[derive(Serialize)]
struct Json<'a> {
    version: u32,
    capture: &'a str,
    symbols: &'a [Scanned],
    unread: &'a [Symbol],
}

impl Scan {
    pub fn run(self) -> Outcome {
        let inputs = inputs::collect(&self.files, Wanted::CapturesAndPictures, &self.setup)?;
        let names_files = inputs.len() > 1 || inputs.iter().any(|input| input.is_from_folder);
        worst_of(&inputs, |input| self.scan_file(&input.path, names_files))
    }

    fn scan_file(&self, path: &Path, names_file: bool) -> Outcome {
        let job = Job::read(path, &self.setup)?;
        let (found, status) = if job.capture.bytes.starts_with(PNG_SIGNATURE) {
            (scan_png(&job.capture.bytes), Status::Done)
        } else {
            let model = self.setup.model()?;
            let printer = Printer::new(&model, self.setup.options_within(KEPT_METRES)?);
            let printout = job.print(&model, printer, |_| Ok(()))?;
            self.setup.save_nv(&printout.nv)?;
            (
                scan(&printout),
                job.show_briefly(&printout.report, &self.setup),
            )
        };
        let found = found.map_err(|error| Failure::of(path, error))?;

        let mut out = terminal::stdout();
        if self.json {
            let json = Json {
                version: 1,
                capture: &job.name,
                symbols: &found.symbols,
                unread: &found.unread,
            };
            write_json(&mut out, &json)?;
        } else {
            let prefix = if names_file {
                format!("{}: ", safe(&job.name))
            } else {
                String::new()
            };
            write_table(&mut out, &prefix, &found.symbols)?;
        }
        out.flush()?;
        remark_on(&found, &safe(&job.name));
        Ok(status)
    }
}

fn place(
    Area {
        x,
        y,
        width,
        height,
    }: Area,
) -> String {
    format!("{width}x{height}+{x}+{y}")
}

fn write_table(out: &mut impl Write, prefix: &str, symbols: &[Scanned]) -> io::Result<()> {
    let painter = Painter::of(&io::stdout());
    let kinds = symbols
        .iter()
        .map(|symbol| symbol.kind.len())
        .max()
        .unwrap_or(0);
    let places = symbols
        .iter()
        .map(|symbol| place(symbol.area).len())
        .max()
        .unwrap_or(0);
    symbols.iter().try_for_each(|symbol| {
        let kind = painter.paint(BOLD, format_args!("{:kinds$}", symbol.kind));
        let place = painter.paint(DIM, format_args!("{:places$}", place(symbol.area)));
        writeln!(out, "{prefix}{kind}  {place}  {}", safe(&symbol.data))
    })
}

/// Says what was not read, or may have been misread.
fn remark_on(found: &tallyroll_check::Scan, name: &str) {
    const MOST_NAMED: usize = 20;
    for symbol in found.unread.iter().take(MOST_NAMED) {
        let reason = match symbol.kind {
            "composite" => "this scanner cannot read that kind",
            kind if kind.starts_with("databar-expanded") => {
                "this scanner misses a few valid symbols of that kind"
            }
            "maxicode" => "this scanner cannot read mode 6",
            _ => "`tallyroll lint` may say why",
        };
        terminal::say(format_args!(
            "{name}: the {} at {} did not scan; {reason}",
            symbol.kind,
            place(symbol.area)
        ));
    }
    if found.unread.len() > MOST_NAMED {
        terminal::say(format_args!(
            "{name}: {} more did not scan",
            found.unread.len() - MOST_NAMED
        ));
    }
    if found
        .symbols
        .iter()
        .any(|symbol| symbol.kind == "datamatrix" && !symbol.data.is_ascii())
    {
        terminal::say(format_args!(
            "{name}: this scanner can misread a Data Matrix that holds more than ASCII"
        ));
    }
    if found.symbols.is_empty() && found.unread.is_empty() {
        terminal::say(format_args!("{name}: no symbol was found"));
    }
}
