//! `tallyroll._native`, which the Python files beside this crate call. `_native.pyi` has its types.

#![cfg(feature = "python")]

mod call;
mod check;
mod print;

#[pyo3::pymodule(gil_used = false)]
mod _native {
    #[pymodule_export]
    use crate::check::{Summary, check_paths, check_receipt};
    #[pymodule_export]
    use crate::print::{printer_file, printers, render, scan};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
