//! `tallyroll scan`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use tallyroll::{Area, Printer, Printout, Symbol};
use tallyroll_check::{Scanned, scan, scan_png, unreadable_symbols};

use crate::inputs::{self, Wanted};
use crate::job::{Job, write_json};
use crate::outcome::{Failure, Outcome, Status, worst_of};
use crate::setup::{KEPT_METRES, Setup};
use crate::terminal::{self, BOLD, DIM, Painter, safe};

const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";

#[derive(clap::Args)]
#[command(after_help = "\
Each line has a symbol's kind, its box in dots as WIDTHxHEIGHT+X+Y, and its data. A PNG must be a
drawing, not a photo. MaxiCode mode 6 and the 2D part of a composite cannot be scanned, and a few
DataBar Expanded symbols are missed.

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
        let mut status = Status::Done;
        let found = if job.capture.bytes.starts_with(PNG_SIGNATURE) {
            scan_png(&job.capture.bytes)
        } else {
            let printout = self.print(&job)?;
            status = job.show_briefly(&printout.report, &self.setup);
            scan(&printout)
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

    /// Prints a capture, and gives it the diagnostics that `lint` would.
    fn print(&self, job: &Job) -> Outcome<Printout> {
        let model = self.setup.model()?;
        let printer = Printer::new(&model, self.setup.options_within(KEPT_METRES)?);
        let mut printout = job.print(&model, printer, |_| Ok(()))?;
        self.setup.save_nv(&printout.nv)?;
        let unreadable = unreadable_symbols(&printout);
        printout.report.diagnostics.extend(unreadable);
        Ok(printout)
    }
}

/// A box as `WIDTHxHEIGHT+X+Y`, which is also how `check --mask` takes one.
fn place(area: Area) -> String {
    format!("{}x{}+{}+{}", area.width, area.height, area.x, area.y)
}

fn write_table(out: &mut impl Write, prefix: &str, symbols: &[Scanned]) -> io::Result<()> {
    let painter = Painter::of(&io::stdout());
    let widest = |width: fn(&Scanned) -> usize| symbols.iter().map(width).max().unwrap_or(0);
    let kind_width = widest(|symbol| symbol.kind.len());
    let place_width = widest(|symbol| place(symbol.area).len());
    for symbol in symbols {
        let kind = painter.paint(BOLD, format_args!("{:kind_width$}", symbol.kind));
        let place = painter.paint(DIM, format_args!("{:place_width$}", place(symbol.area)));
        writeln!(out, "{prefix}{kind}  {place}  {}", safe(&symbol.data))?;
    }
    Ok(())
}

/// Says what was not read, or may have been misread.
fn remark_on(found: &tallyroll_check::Scan, name: &str) {
    const MOST_NAMED: usize = 20;
    let say = |remark: &str| terminal::say(format_args!("{name}: {remark}"));
    for symbol in found.unread.iter().take(MOST_NAMED) {
        let kind = symbol.kind;
        let reason = match kind {
            "composite" => "this scanner cannot read that kind",
            "databar-expanded" | "databar-expanded-stacked" => {
                "this scanner misses a few valid symbols of that kind"
            }
            "maxicode" => "this scanner cannot read mode 6",
            _ => "`tallyroll lint` may say why",
        };
        let place = place(symbol.area);
        say(&format!("the {kind} at {place} did not scan; {reason}"));
    }
    let unnamed = found.unread.len().saturating_sub(MOST_NAMED);
    if unnamed > 0 {
        say(&format!("{unnamed} more did not scan"));
    }
    let is_doubtful = |symbol: &Scanned| symbol.kind == "datamatrix" && !symbol.data.is_ascii();
    if found.symbols.iter().any(is_doubtful) {
        say("this scanner can misread a Data Matrix that holds more than ASCII");
    }
    if found.symbols.is_empty() && found.unread.is_empty() {
        say("no symbol was found");
    }
}
