//! Printing one job.

use serde::Serialize;
use tallyroll::{Options, Placement, Printer, Printout, Report, Step};
use tallyroll_style::Style;

use crate::pictures::{self, Png, PngSink};
use crate::{Error, Setup, to_json};

/// The paper that is styled unless the caller allows more, as in `tallyroll render`.
const STYLED_METRES: f64 = 30.0;
/// The paper whose pixels a styled picture can hold at scale 1.
const METRES_AT_SCALE_1: f64 = 64.0;
/// The most steps, and the most placements, that [`inspect`] gives.
const MOST_INSPECTED: usize = 10_000;

/// A printed job.
#[derive(Debug, Clone)]
pub struct Rendered {
    /// The report of `tallyroll render --json`, without the names of files. If a limit ended the
    /// job early, `limit` has the message to raise.
    pub json: String,
    /// A PNG file for each of the report's `pictures`. There is at least one.
    pub pngs: Vec<Png>,
    /// What the printer received. The report's offsets count these.
    pub bytes: Vec<u8>,
    /// The NV memory as the job left it, as the contents of an NV file.
    pub nv: Vec<u8>,
}

#[derive(Serialize)]
struct Json<'a> {
    input: &'a str,
    pictures: Vec<Size>,
    #[serde(flatten)]
    report: &'a Report,
    #[serde(flatten)]
    inspection: Option<Inspection<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    limit: Option<String>,
}

#[derive(Serialize)]
struct Size {
    width: u32,
    height: u32,
}

#[derive(Serialize)]
struct Inspection<'a> {
    steps: &'a [Step],
    placements: &'a [Placement],
    /// False if there were more steps or placements.
    complete: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Detail {
    Report,
    Inspection,
}

/// Prints a job.
///
/// # Errors
///
/// The job cannot be decoded, or its pictures are too large.
pub fn render(job: Vec<u8>, setup: &Setup) -> Result<Rendered, Error> {
    print(job, setup, Detail::Report)
}

/// Prints a job, and adds its `steps`, its `placements` and whether those are `complete` to the
/// report.
///
/// # Errors
///
/// As for [`render`].
pub fn inspect(job: Vec<u8>, setup: &Setup) -> Result<Rendered, Error> {
    print(job, setup, Detail::Inspection)
}

fn print(file: Vec<u8>, setup: &Setup, detail: Detail) -> Result<Rendered, Error> {
    let job = setup.job(file)?;
    let model = setup.model();
    let bytes = job.bytes_for(&model).into_owned();
    let run = |mut printer: Printer| -> Printout {
        printer.feed(&bytes);
        let mut printout = printer.finish();
        job.source.annotate(&mut printout.report);
        printout
    };

    let options = options_of(setup, detail);
    let (printout, pngs) = if is_plain(setup) {
        let sink = PngSink::new(&model);
        let printout = run(Printer::with_sink(&model, options, sink.clone()));
        (printout, sink.finish()?)
    } else {
        let printout = run(Printer::new(&model, options));
        let pngs = pictures::styled(&printout.pictures, setup.style(), setup.scale())?;
        (printout, pngs)
    };

    let report = &printout.report;
    let sizes = pngs.iter().map(|png| pictures::size_of(png));
    let json = to_json(&Json {
        input: job.source.form().name(),
        pictures: sizes
            .map(|[width, height]| Size { width, height })
            .collect(),
        report,
        inspection: (detail == Detail::Inspection).then(|| inspection_of(report)),
        limit: Error::limit_in(report).map(|limit| limit.message),
    });
    Ok(Rendered {
        json,
        pngs,
        bytes,
        nv: printout.nv.to_bytes(),
    })
}

fn is_plain(setup: &Setup) -> bool {
    setup.style() == Style::Dots && setup.scale() == 1
}

fn options_of(setup: &Setup, detail: Detail) -> Options {
    let options = if is_plain(setup) {
        setup.change(Options::new())
    } else {
        let metres = METRES_AT_SCALE_1 / f64::from(setup.scale().pow(2));
        setup.options_for_kept_paper(metres.min(STYLED_METRES))
    };
    let options = options.split(setup.split);
    match detail {
        Detail::Report => options,
        // One more than is given tells whether there are more.
        Detail::Inspection => options.placements(true).first_steps(MOST_INSPECTED + 1),
    }
}

fn inspection_of(report: &Report) -> Inspection<'_> {
    let Report {
        steps, placements, ..
    } = report;
    Inspection {
        steps: &steps[..steps.len().min(MOST_INSPECTED)],
        placements: &placements[..placements.len().min(MOST_INSPECTED)],
        complete: steps.len().max(placements.len()) <= MOST_INSPECTED,
    }
}
