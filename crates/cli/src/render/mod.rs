//! `tallyroll render`

mod destination;
mod writer;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use tallyroll::{Model, Options, Printer, Printout, Report};

use crate::inputs::{self, Wanted};
use crate::job::{self, Job};
use crate::outcome::{self, Failure, Outcome};
use crate::setup::{KEPT_METRES, Setup};
use crate::terminal::{self, safe};
use destination::{Destination, Request};
use writer::{PngWriter, Written};

/// How much paper a styled picture can hold at scale 1.
const STYLED_METRES: f64 = 64.0;

/// The limit on all the styled pictures of a job. Even a very short receipt has two drawn ends.
const STYLED_PIXELS: u64 = tallyroll_check::Style::MOST_PIXELS;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tallyroll render receipt.bin                      Write receipt.png
  tallyroll render receipt.bin -p mpt-ii -o a.png   As another printer would print it
  tallyroll render day.bin --split -o receipts/     A picture for each cut: receipts/day-0001.png and on
  tallyroll render jobs/ -o pictures/               Every capture in a folder
  tallyroll render receipt.bin --style paper --scale 2
  echo '1B 40 48 69 0A' | tallyroll render - -o hi.png --json")]
pub struct Render {
    /// Captures (bytes, hex, a log, source code, ePOS XML, a pcap), folders of them, or - for
    /// standard input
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
        let model = self.setup.model()?;
        let mut options = self.options()?.split(self.split);
        let inputs = inputs::collect(&self.captures, Wanted::Captures, &self.setup)?;
        let request = Request {
            output: self.output.as_deref(),
            is_split: self.split,
            prints_json: self.json,
            setup: &self.setup,
        };
        let destinations = request.plan(&inputs)?;
        outcome::worst_of(inputs.iter().zip(destinations), |(input, destination)| {
            self.render(&input.path, destination, &model, &mut options)
        })
    }

    /// Whether the pictures can be written row by row, as they print.
    fn is_plain(&self) -> bool {
        self.style == Style::Dots && self.scale == 1
    }

    fn options(&self) -> Outcome<Options> {
        if self.is_plain() {
            return self.setup.options();
        }
        // A picture that is too large is refused whole. Stopping the job in time keeps its start.
        let metres = STYLED_METRES / f64::from(self.scale.pow(2));
        self.setup.options_within(metres.min(KEPT_METRES))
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
            let writer = PngWriter::new(destination, model);
            let printer = Printer::with_sink(model, options.clone(), writer.clone());
            let printout = job.print(model, printer, |_| writer.check())?;
            (printout, writer.finish()?)
        } else {
            let printer = Printer::new(model, options.clone());
            let printout = job.print(model, printer, |_| Ok(()))?;
            let pictures = self.write_styled(path, &printout, &destination)?;
            (printout, pictures)
        };
        // With an NV file, the captures go to one printer in turn. Without one, each has a new one.
        if self.setup.nv.is_some() {
            self.setup.save_nv(&printout.nv)?;
            *options = options.clone().nv(printout.nv.clone());
        }

        let status = job.show_briefly(&printout.report, &self.setup);
        if !to_standard_output {
            self.list(&job, &printout.report, &pictures)?;
        }
        Ok(status)
    }

    /// Says what was written.
    fn list(&self, job: &Job, report: &Report, pictures: &[Written]) -> io::Result<()> {
        let mut out = terminal::stdout();
        if self.json {
            let json = JsonReport {
                version: Report::VERSION,
                capture: &job.name,
                input: job.capture.source.form().name(),
                pictures,
                report,
            };
            job::write_json(&mut out, &json)?;
        } else {
            for picture in pictures {
                let path = safe(&picture.path);
                writeln!(out, "{path} ({}x{})", picture.width, picture.height)?;
            }
        }
        out.flush()
    }

    fn write_styled(
        &self,
        capture: &Path,
        printout: &Printout,
        destination: &Destination,
    ) -> Outcome<Vec<Written>> {
        let style = match self.style {
            Style::Dots => tallyroll_check::Style::Dots,
            Style::Paper => tallyroll_check::Style::Paper,
        };
        let mut pixels = 0;
        let mut pictures = Vec::new();
        for (index, picture) in printout.pictures.iter().enumerate() {
            if pixels > STYLED_PIXELS && self.setup.max_paper.is_none() {
                let message = format_args!(
                    "limit-exceeded: only the first {index} receipts were drawn; raise --max-paper"
                );
                return Err(Failure::of(capture, message));
            }
            let png = tallyroll_check::styled_png(picture, style, self.scale)
                .map_err(|error| Failure::of(capture, error))?;
            let written = writer::write_whole(destination, index, &png)?;
            pixels += u64::from(written.width) * u64::from(written.height);
            pictures.push(written);
        }
        Ok(pictures)
    }
}
