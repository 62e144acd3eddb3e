//! What every call shares: its options, the release of the GIL, and exceptions.

use std::panic::{self, AssertUnwindSafe};

use pyo3::exceptions::{PyRuntimeError, PyTypeError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use tallyroll_binding::{Error, ErrorKind, Files, Setup};

pyo3::import_exception!(tallyroll._errors, TallyrollError);
pyo3::import_exception!(tallyroll._errors, LimitError);

/// The Python class `PackedOptions`.
#[derive(FromPyObject)]
pub struct PackedOptions {
    json: String,
    nv: Option<PyBackedBytes>,
    logos: Vec<(String, PyBackedBytes)>,
}

impl PackedOptions {
    pub fn read(&self) -> Result<Setup, Error> {
        let logos = self.logos.iter();
        let files = Files {
            nv: self.nv.as_deref().map(<[u8]>::to_vec),
            logos: logos
                .map(|(key, file)| (key.clone(), file.to_vec()))
                .collect(),
        };
        Setup::read(&self.json, files)
    }
}

/// Does the work without the GIL, so that other Python threads run meanwhile.
pub fn detached<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> PyResult<T> {
    // PyO3's own exception for a panic would pass through `except Exception`.
    let outcome = py.detach(|| panic::catch_unwind(AssertUnwindSafe(work)));
    let result = outcome.map_err(|_| {
        PyRuntimeError::new_err("this is a bug in Tallyroll; please report it, with the job")
    })?;
    result.map_err(|error| match error.kind {
        ErrorKind::Type => PyTypeError::new_err(error.message),
        ErrorKind::Value | ErrorKind::LeftOut => TallyrollError::new_err(error.message),
        ErrorKind::Limit => LimitError::new_err(error.message),
    })
}
