//! Printing one job.

use crate::engine::{Engine, Until};
use crate::{Model, NvMemory, Options, Picture, Report, Sink, Step};

/// Prints a whole job, with the default [`Options`].
pub fn render(bytes: &[u8], model: &Model) -> Printout {
    let mut printer = Printer::new(model, Options::new());
    printer.feed(bytes);
    printer.finish()
}

/// A finished job.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Printout {
    /// The paper: one picture, or one for each receipt with [`Options::split`]. None if it went to
    /// a [`Sink`].
    pub pictures: Vec<Picture>,
    /// The text, symbols, events and diagnostics.
    pub report: Report,
    /// The NV memory as the job left it.
    pub nv: NvMemory,
}

/// A printer that takes a job piece by piece. However the bytes are divided, the result is the
/// same.
///
/// ```
/// use tallyroll::{Model, Options, Printer};
///
/// let mut printer = Printer::new(&Model::named("generic-58")?, Options::new());
/// printer.feed(b"\x1bE");
/// printer.feed(b"\x01Bold\n");
/// assert_eq!(printer.finish().report.text, "Bold\n");
/// # Ok::<(), tallyroll::ModelError>(())
/// ```
pub struct Printer {
    engine: Box<Engine>,
}

impl Printer {
    /// A printer that has just been switched on, and keeps its pictures in memory.
    pub fn new(model: &Model, options: Options) -> Printer {
        Printer {
            engine: Box::new(Engine::new(model, options, None)),
        }
    }

    /// A printer that hands its rows to `sink` as they are finished, so that a long job needs
    /// little memory.
    pub fn with_sink(model: &Model, options: Options, sink: impl Sink + 'static) -> Printer {
        Printer {
            engine: Box::new(Engine::new(model, options, Some(Box::new(sink)))),
        }
    }

    /// Takes the next bytes of the job. Bad bytes never stop it; after `limit-exceeded` the rest is
    /// ignored.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.engine.feed(bytes, Until::LastWholeCommand);
    }

    /// The steps recorded since the last call, which the report will then lack. See
    /// [`Options::steps`].
    pub fn take_steps(&mut self) -> Vec<Step> {
        self.engine.machine_mut().journal.take_steps()
    }

    /// Ends the job. Data with no print command after it is not printed, as on hardware.
    pub fn finish(mut self) -> Printout {
        self.engine.finish()
    }
}

impl std::fmt::Debug for Printer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Printer").finish_non_exhaustive()
    }
}
