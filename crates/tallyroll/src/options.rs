//! How a printer is set up, beyond its model.

use crate::NvMemory;
use crate::model::Multibyte;

/// The set-up of a [`Printer`](crate::Printer).
///
/// ```
/// use tallyroll::{Model, Multibyte, Options, Printer};
///
/// let options = Options::new().multibyte(Multibyte::EucKr).split(true);
/// let mut printer = Printer::new(&Model::default(), options);
/// printer.feed(b"\xb0\xa8\xbb\xe7\n\x1dVB\x00Copy\n");
/// let printout = printer.finish();
/// assert_eq!((printout.report.text.as_str(), printout.pictures.len()), ("감사\nCopy\n", 2));
/// ```
#[derive(Debug, Clone, Default)]
pub struct Options {
    pub(crate) multibyte: Option<Multibyte>,
    pub(crate) mark_millimetres: Option<f64>,
    pub(crate) most_metres: Option<f64>,
    pub(crate) split: bool,
    pub(crate) placements: bool,
    pub(crate) most_steps: usize,
    pub(crate) network: bool,
    pub(crate) nv: NvMemory,
}

impl Options {
    /// One picture of plain paper, from a printer with empty NV memory.
    pub fn new() -> Options {
        Options::default()
    }

    /// A unit sold with this character ROM, which starts in Kanji mode.
    #[must_use]
    pub fn multibyte(self, encoding: Multibyte) -> Options {
        Options {
            multibyte: Some(encoding),
            ..self
        }
    }

    /// Paper with a black mark every so many millimetres, up to a metre, and one at the start of
    /// the job.
    #[must_use]
    pub fn mark_pitch(self, millimetres: f64) -> Options {
        Options {
            mark_millimetres: Some(millimetres),
            ..self
        }
    }

    /// The most paper that a job may feed. Above 1,000 m, the work that it may do grows in step.
    ///
    /// The default is 1,000 m when the rows go to a [`Sink`](crate::Sink), and 100 m when pictures
    /// are kept in memory.
    #[must_use]
    pub fn max_paper(self, metres: f64) -> Options {
        Options {
            most_metres: Some(metres),
            ..self
        }
    }

    /// Whether each cut ends a picture, rather than showing as a dashed line.
    #[must_use]
    pub fn split(self, split: bool) -> Options {
        Options { split, ..self }
    }

    /// Whether to record where every run of text, image and symbol went, in
    /// [`Report::placements`](crate::Report).
    #[must_use]
    pub fn placements(self, placements: bool) -> Options {
        Options { placements, ..self }
    }

    /// Whether to record every command with its meaning and effect, in
    /// [`Report::steps`](crate::Report).
    #[must_use]
    pub fn steps(self, steps: bool) -> Options {
        self.first_steps(if steps { usize::MAX } else { 0 })
    }

    /// The same for only the first `count` commands of each job, which keeps a long one fast.
    #[must_use]
    pub fn first_steps(self, count: usize) -> Options {
        Options {
            most_steps: count,
            ..self
        }
    }

    /// Whether the host reaches the printer over the network, rather than by a cable.
    ///
    /// There, a Star wraps each of its answers in a status block.
    #[must_use]
    pub fn network(self, network: bool) -> Options {
        Options { network, ..self }
    }

    /// What the printer's NV memory holds at power-on.
    #[must_use]
    pub fn nv(self, nv: NvMemory) -> Options {
        Options { nv, ..self }
    }
}
