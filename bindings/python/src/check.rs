//! Golden tests.

use std::path::PathBuf;

use pyo3::prelude::*;
use tallyroll_binding::Error;
use tallyroll_check::{Check, Runner};

use crate::call::{PackedOptions, detached};

/// The Python class `PackedCheck`.
#[derive(FromPyObject)]
pub struct PackedCheck {
    options: PackedOptions,
    printers: Vec<String>,
    ignore: Vec<String>,
    masks: Vec<String>,
    deny_warnings: bool,
    diffs: Option<PathBuf>,
    update: Option<bool>,
    in_pytest: bool,
}

impl PackedCheck {
    fn read(&self) -> Result<Check, Error> {
        let setup = self.options.read()?;
        let mut check = Check::new();
        check = self.printers.iter().fold(check, Check::printers);
        check = self.ignore.iter().fold(check, Check::ignore);
        check = self.masks.iter().fold(check, Check::mask);
        if let Some(typeface) = setup.typeface() {
            check = check.typeface(typeface);
        }
        if let Some(form) = setup.form() {
            check = check.input(form);
        }
        if let Some(folder) = &self.diffs {
            check = check.diffs(folder);
        }
        if let Some(update) = self.update {
            check = check.update(update);
        }
        if self.deny_warnings {
            check = check.deny_warnings();
        }
        if self.in_pytest {
            check = check.runner(Runner::Pytest);
        }
        Ok(check.options(move |options| setup.change(options)))
    }
}

#[pyfunction]
pub fn check_receipt(
    py: Python<'_>,
    job: &[u8],
    snapshots: PathBuf,
    name: &str,
    check: PackedCheck,
) -> PyResult<Summary> {
    detached(py, || {
        let summary = check.read()?.named(job, snapshots, name);
        summary.map(Summary).map_err(Error::of)
    })
}

#[pyfunction]
pub fn check_paths(
    py: Python<'_>,
    paths: Vec<PathBuf>,
    snapshots: PathBuf,
    check: PackedCheck,
) -> PyResult<Summary> {
    detached(py, || {
        let summary = check.read()?.run(&paths, snapshots, |_, _| {});
        summary.map(Summary).map_err(Error::of)
    })
}

/// The results of golden tests. `str()` gives the failures, the updates and a line of totals.
#[pyclass(frozen, module = "tallyroll")]
pub struct Summary(tallyroll_check::Summary);

#[pymethods]
impl Summary {
    /// Whether there were receipts, and none failed.
    #[getter]
    fn passed(&self) -> bool {
        self.0.passed()
    }

    /// The changed lines, the picture's path and what to do. None if it passed.
    #[getter]
    fn failure(&self) -> Option<String> {
        self.0.failure()
    }

    /// Remarks on receipts that passed, such as a mask that misses the paper.
    #[getter]
    fn notes(&self) -> Vec<String> {
        self.0.notes()
    }

    /// Writes one HTML page with the pictures inside it. It replaces only an earlier report.
    fn write_html(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        detached(py, || self.0.write_html(path).map_err(Error::of))
    }

    /// Writes JUnit XML. It replaces only an earlier report.
    fn write_junit(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        detached(py, || self.0.write_junit(path).map_err(Error::of))
    }

    /// The results in a form that can pass to another process.
    fn to_json(&self) -> String {
        self.0.to_json()
    }

    /// One summary of many, each given by `to_json`.
    #[staticmethod]
    fn merged(py: Python<'_>, parts: Vec<String>) -> PyResult<Summary> {
        detached(py, || {
            let parts = parts
                .iter()
                .map(|part| tallyroll_check::Summary::from_json(part));
            let parts: Vec<_> = parts.collect::<Result<_, _>>().map_err(Error::of)?;
            Ok(Summary(tallyroll_check::Summary::merged(parts)))
        })
    }

    /// So that `assert check(…)` can fail.
    fn __bool__(&self) -> bool {
        self.0.passed()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        format!("<Summary: {}>", self.0)
    }
}
