//! `tallyroll render`

mod destination;
mod writer;

use std::io::Write;
use std::path::{Path, PathBuf};

use serde::Serialize;
use tallyroll::{Model, Options, Printer, Printout, Report};

use crate::job::{self, Job};
use crate::outcome::{self, Failure, Outcome};
use crate::setup::{KEPT_METRES, Setup};
use crate::terminal::{self, safe};
use destination::Destination;
use writer::{PngWriter, Written};

/// The paper whose pixels a styled picture can hold at scale 1.
const STYLED_METRES: f64 = 64.0;

/// What all the styled pictures of a job may add up to. Each has ends, however little paper lies between them.
const STYLED_PIXELS: u64 = tallyroll_check::Style::MOST_PIXELS;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tallyroll render receipt.bin                      Write receipt.png
  tallyroll render receipt.bin -p mpt-ii -o a.png   As another printer would print it
  tallyroll render day.bin --split -o receipts/     A picture for each cut: receipts/day-0001.png and on
  tallyroll render receipt.bin --style paper --scale 2
  echo '1B 40 48 69 0A' | tallyroll render - -o hi.png --json")]
pub struct Render {
    /// Raw bytes, hex, a dump, base64, an array or a pcap; - is standard input
    #[arg(required = true, value_name = "CAPTURE")]
    captures: Vec<PathBuf>,
    /// A file, a folder, or - for standard output [default: beside each capture]
    #[arg(short, long, value_name = "FILE|DIR|-")]
    output: Option<PathBuf>,
    /// Write a numbered picture for each receipt, rather than marking cuts with a dashed line
    #[arg(long)]
    split: bool,
    /// The bare dots, or a picture for people with the paper's margins and cut edges
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    style: Style,
    /// Pixels to the dot, 1 to 8
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=8))]
    scale: u32,
    /// Print a report for each capture, as one line of JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    setup: Setup,
}

#[derive(Clone, Copy, PartialEq, Eq, Default, clap::ValueEnum)]
enum Style {
    #[default]
    Dots,
    Paper,
}

#[derive(Serialize)]
struct JsonReport<'a> {
    version: u32,
    capture: &'a str,
    input: &'a str,
    pictures: &'a [Written],
    #[serde(flatten)]
    report: &'a Report,
}

impl Render {
    pub fn run(self) -> Outcome {
        let (model, mut options) = (self.setup.model()?, self.options()?.split(self.split));
        let destinations = destination::plan(&self)?;
        outcome::worst_of(
            self.captures.iter().zip(destinations),
            |(path, destination)| self.render(path, destination, &model, &mut options),
        )
    }

    fn is_plain(&self) -> bool {
        (self.style, self.scale) == (Style::Dots, 1)
    }

    fn options(&self) -> Outcome<Options> {
        if self.is_plain() {
            return self.setup.options();
        }
        // Stopping the job in time keeps what it printed, where a picture that is too large would be refused whole.
        self.setup
            .options_within(KEPT_METRES.min(STYLED_METRES / f64::from(self.scale.pow(2))))
    }

    fn render(
        &self,
        path: &Path,
        destination: Destination,
        model: &Model,
        options: &mut Options,
    ) -> Outcome {
        let job = Job::read(path, &self.setup)?;
        let to_standard_output = destination.is_standard_output();
        let (printout, pictures) = if self.is_plain() {
            let writer = PngWriter::new(destination, model.width());
            let printout = job.print(
                Printer::with_sink(model, options.clone(), writer.sink()),
                |_| writer.check(),
            )?;
            (printout, writer.finish()?)
        } else {
            let printout = job.print(Printer::new(model, options.clone()), |_| Ok(()))?;
            let pictures = self.write_styled(path, &printout, &destination)?;
            (printout, pictures)
        };
        // With an NV file, the captures go to one printer in turn; without, each goes to a new one.
        if self.setup.nv.is_some() {
            self.setup.save_nv(&printout.nv)?;
            *options = options.clone().nv(printout.nv.clone());
        }

        let status = job.show_briefly(&printout.report, &self.setup);
        let mut out = terminal::stdout();
        if self.json {
            let (capture, input, report) = (
                &job.name,
                job.capture.source.form().name(),
                &printout.report,
            );
            job::write_json(
                &mut out,
                &JsonReport {
                    version: Report::VERSION,
                    capture,
                    input,
                    pictures: &pictures,
                    report,
                },
            )?;
        } else if !to_standard_output {
            for picture in &pictures {
                writeln!(
                    out,
                    "{} ({}x{})",
                    safe(&picture.path),
                    picture.width,
                    picture.height
                )?;
            }
        }
        out.flush()?;
        Ok(status)
    }

    fn write_styled(
        &self,
        capture: &Path,
        printout: &Printout,
        destination: &Destination,
    ) -> Outcome<Vec<Written>> {
        let style = if self.style == Style::Paper {
            tallyroll_check::Style::Paper
        } else {
            tallyroll_check::Style::Dots
        };
        let mut pixels = 0;
        let write = |(index, picture)| {
            if pixels > STYLED_PIXELS && self.setup.max_paper.is_none() {
                let message = format_args!(
                    "limit-exceeded: only the first {index} receipts were drawn; raise --max-paper"
                );
                return Err(Failure::of(capture, message));
            }
            let png = tallyroll_check::styled_png(picture, style, self.scale)
                .map_err(|error| Failure::of(capture, error))?;
            let (path, mut file) = destination.create(index)?;
            let kept = file
                .write_all(&png)
                .and_then(|()| file.keep(png.len() as u64));
            kept.map_err(|error| Failure::io(&path, "write", &error))?;
            // A PNG's width and height follow its signature and the head of its first chunk.
            let size =
                |at: usize| u32::from_be_bytes([png[at], png[at + 1], png[at + 2], png[at + 3]]);
            pixels += u64::from(size(16)) * u64::from(size(20));
            Ok(Written {
                path: path.display().to_string(),
                width: size(16),
                height: size(20),
            })
        };
        printout.pictures.iter().enumerate().map(write).collect()
    }
}
