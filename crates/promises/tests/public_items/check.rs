//! The items of `tallyroll-check`.

use std::fmt::{Debug, Display};
use std::path::{Path, PathBuf};
use std::str::FromStr;

use serde::Serialize;
// The printer's types are named through the re-export, so that it is checked too.
use tallyroll_check::tallyroll::{Area, Diagnostic, Model, Options, Picture, Printout, Symbol};
use tallyroll_check::{
    Case, Check, Error, Form, Scan, Scanned, Style, Summary, Verdict, assert_receipt, scan,
    scan_png, styled_png, unreadable_symbols,
};

use crate::Value;

implements!(Check: Debug + Clone + Default + Send + Sync + Unpin + 'static);
const _: fn() -> Check = Check::new;
const _: fn(Check, Model) -> Check = Check::printer;
const _: fn(Check, Form) -> Check = Check::input;
const _: fn(Check) -> Check = Check::deny_warnings;
const _: fn(Check, bool) -> Check = Check::update;

// The functions below are generic, as the released ones are, so they accept no tighter bound.
const _: fn(Check) -> Check = |check| set_up(check, |options| options, "", "");
const _: fn(&Check, Vec<u8>, PathBuf) -> Result<Summary, Error> = compare_receipt;
const _: fn(&Check, PathBuf, PathBuf) -> Result<Summary, Error> =
    |check, captures, snapshots| compare_folder(check, captures, snapshots, |_, _| {});

fn set_up(
    check: Check,
    change: impl Fn(Options) -> Options + Send + Sync + 'static,
    pattern: impl Into<String>,
    path: impl Into<PathBuf> + Clone,
) -> Check {
    let check: Check = Check::options(check, change);
    let check: Check = Check::ignore(check, pattern);
    let check: Check = Check::skip(check, path.clone());
    Check::diffs(check, path)
}

fn compare_receipt(
    check: &Check,
    bytes: impl AsRef<[u8]>,
    golden: impl AsRef<Path>,
) -> Result<Summary, Error> {
    let () = assert_receipt(&bytes, &golden);
    let () = Check::assert_receipt(check, &bytes, &golden);
    Check::receipt(check, bytes, golden)
}

fn compare_folder(
    check: &Check,
    captures: impl AsRef<Path>,
    snapshots: impl AsRef<Path>,
    progress: impl FnMut(usize, usize),
) -> Result<Summary, Error> {
    let () = Check::assert_folder(check, &captures, &snapshots);
    Check::run(check, &[captures], snapshots, progress)
}

implements!(Error: Value + std::error::Error);

implements!(Summary: Value + Display);
has_fields!(Summary { cases: Vec<Case>, orphans: Vec<PathBuf> });
const _: fn(&Summary) -> bool = Summary::passed;
const _: fn(&Summary) -> bool = Summary::can_be_updated;
const _: fn(&Summary) -> String = Summary::to_junit;
const _: fn(&Summary) -> String = Summary::to_html;
const _: fn(&Summary) -> String = Summary::to_github;

implements!(Case: Value);
has_fields!(Case {
    name: String,
    capture: Option<PathBuf>,
    golden: PathBuf,
    verdict: Verdict,
    message: String,
    picture: Option<PathBuf>,
});

implements!(Verdict: Value + Copy);
has_variants!(Verdict {
    Passed,
    Updated,
    Differs,
    Missing,
    Damaged,
    Warned,
    Error
});
const _: fn(Verdict) -> bool = Verdict::is_failure;

const _: fn(&Printout) -> Result<Scan, Error> = scan;
const _: fn(&[u8]) -> Result<Scan, Error> = scan_png;
const _: fn(&Printout) -> Vec<Diagnostic> = unreadable_symbols;

implements!(Scan: Value + Default);
has_fields!(Scan { symbols: Vec<Scanned>, unread: Vec<Symbol> });

implements!(Scanned: Value + Serialize);
has_fields!(Scanned { kind: &'static str, data: String, area: Area, picture: usize });

const _: fn(&Picture, Style, u32) -> Result<Vec<u8>, Error> = styled_png;

implements!(Style: Value + Copy + Default);
has_variants!(Style { Dots, Paper });

implements!(Form: Value + Copy + Display + FromStr);
has_variants!(Form {
    Raw,
    Hex,
    Dump,
    Base64,
    Array,
    Escaped,
    Pcap,
    Utf8,
    Utf16
});
const _: &[Form] = Form::ALL;
const _: fn(Form) -> &'static str = Form::name;

/// The error of parsing a [`Form`]. It has no public name, but a program can reach it like this.
type FormError = <Form as FromStr>::Err;

implements!(FormError: Value + std::error::Error);
has_fields!(FormError { line: Option<usize>, column: Option<usize> });
const _: fn(&FormError) -> bool = FormError::is_limit;

#[test]
fn forms_keep_their_names() {
    let forms = [
        (Form::Raw, "raw"),
        (Form::Hex, "hex"),
        (Form::Dump, "dump"),
        (Form::Base64, "base64"),
        (Form::Array, "array"),
        (Form::Escaped, "escaped"),
        (Form::Pcap, "pcap"),
        (Form::Utf8, "utf8"),
        (Form::Utf16, "utf16"),
    ];
    for (form, name) in forms {
        assert_eq!(form.name(), name);
        assert_eq!(name.parse(), Ok(form));
        assert!(Form::ALL.contains(&form), "{name}");
    }
}

#[test]
fn the_default_style_is_plain_dots() {
    assert_eq!(Style::default(), Style::Dots);
}
