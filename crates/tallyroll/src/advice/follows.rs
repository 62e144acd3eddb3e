//! Which diagnostics are only the results of another.
//!
//! After some mistakes a printer reads data as text and commands, and raises one diagnostic after
//! another until it finds its way back. Those follow from the mistake.

use crate::{Code, Diagnostic, Severity};

/// How far from an unknown or refused command its parameters can lie.
const PARAMETER_REACH: usize = 8;
/// So many stray bytes after such a command are not its parameters, but its data.
const STRAYS_OF_DATA: usize = 6;

/// Sets `follows`, and puts each cause before its results at the same offset. `recoveries` are the
/// offsets at which the job was seen to be sound again after a diagnostic, in order.
pub(crate) fn link(diagnostics: &mut [Diagnostic], recoveries: &[usize]) {
    diagnostics.sort_by_key(|diagnostic| (diagnostic.offset, precedence(diagnostic.code)));
    if let Some(cause) = diagnostics
        .iter()
        .position(|each| each.code == Code::OtherLanguage)
    {
        let offset = diagnostics[cause].offset;
        for (index, diagnostic) in diagnostics.iter_mut().enumerate() {
            diagnostic.follows = (index != cause).then_some(offset);
        }
        return;
    }
    for index in 0..diagnostics.len() {
        let (cause, later) = diagnostics[index..]
            .split_first_mut()
            .expect("the index is in range");
        if cause.follows.is_none() {
            link_results(cause, later, recoveries);
        }
    }
    for code in [
        Code::LooksLikeUtf8,
        Code::CodePageInKanjiMode,
        Code::LineWrapped,
    ] {
        link_repeats(diagnostics, code);
    }
    link_same_counts(diagnostics);
    link_blank_paper(diagnostics);
}

/// Of the diagnostics at one offset, those that explain the others come first.
fn precedence(code: Code) -> u8 {
    match code {
        Code::OtherLanguage => 0,
        Code::CountMismatch | Code::SwallowedBytes => 1,
        Code::WrongCodePage => 2,
        Code::LooksLikeUtf8 | Code::CodePageInKanjiMode => 3,
        _ => 4,
    }
}

fn end_of(diagnostic: &Diagnostic) -> usize {
    diagnostic.offset + diagnostic.length
}

fn is_stray_byte(diagnostic: &Diagnostic) -> bool {
    diagnostic.code == Code::UnknownCommand && diagnostic.severity == Severity::Note
}

fn link_results(cause: &Diagnostic, later: &mut [Diagnostic], recoveries: &[usize]) {
    let next_recovery = recoveries.partition_point(|&offset| offset < end_of(cause));
    let recovery = recoveries.get(next_recovery).copied().unwrap_or(usize::MAX);
    let count = later.partition_point(|each| each.offset < recovery);
    let later = &mut later[..count];

    match cause.code {
        Code::CountMismatch | Code::SwallowedBytes => link_misread_data(cause, later),
        Code::IgnoredMidLine if cause.severity == Severity::Error => {
            link_misread_data(cause, later)
        }
        Code::UnknownCommand
        | Code::UnsupportedCommand
        | Code::OutOfRange
        | Code::BarcodeInvalid => {
            let strays = later.iter().filter(|each| is_stray_byte(each)).count();
            if strays >= STRAYS_OF_DATA {
                link_misread_data(cause, later);
            } else if !is_stray_byte(cause) {
                link_parameters(cause, later);
            }
        }
        Code::LooksLikeUtf8 | Code::CodePageInKanjiMode => {
            let inside = later.iter_mut().filter(|each| each.offset < end_of(cause));
            for result in
                inside.filter(|each| matches!(each.code, Code::MissingGlyph | Code::LineWrapped))
            {
                result.follows.get_or_insert(cause.offset);
            }
        }
        _ => {}
    }
}

/// Links all that data can raise when it is read as text and commands.
fn link_misread_data(cause: &Diagnostic, later: &mut [Diagnostic]) {
    for result in later {
        let is_own_fault = matches!(
            result.code,
            Code::BarcodeInvalid
                | Code::BarcodeTooWide
                | Code::BarcodeUnreadable
                | Code::BarcodeSuspect
                | Code::CountMismatch
                | Code::CutTooEarly
                | Code::QuietZone
                | Code::ImageGap
        );
        if !is_own_fault || result.offset == cause.offset {
            result.follows.get_or_insert(cause.offset);
        }
    }
}

/// Links what the parameters of a dropped command raise: they are stray bytes, or start a line.
fn link_parameters(cause: &Diagnostic, later: &mut [Diagnostic]) {
    for result in later {
        let starts_line = result.code == Code::UnprintedData
            && result.offset <= end_of(cause)
            && result.length <= PARAMETER_REACH;
        let is_near = result.offset < end_of(cause) + PARAMETER_REACH;
        if starts_line || (is_near && is_stray_byte(result)) {
            result.follows.get_or_insert(cause.offset);
        }
    }
}

/// One setting in the program causes every diagnostic of this code, so they follow the first.
fn link_repeats(diagnostics: &mut [Diagnostic], code: Code) {
    let mut repeats = diagnostics
        .iter_mut()
        .filter(|each| each.code == code && each.follows.is_none());
    if let Some(first) = repeats.next() {
        for repeat in repeats {
            repeat.follows = Some(first.offset);
        }
    }
}

/// Each stripe or band of a picture has the same wrong size, so they follow the first.
fn link_same_counts(diagnostics: &mut [Diagnostic]) {
    let mut first: Option<&Diagnostic> = None;
    for diagnostic in diagnostics {
        if diagnostic.code != Code::CountMismatch || diagnostic.follows.is_some() {
            continue;
        }
        match first.filter(|first| first.message == diagnostic.message) {
            Some(first) => diagnostic.follows = Some(first.offset),
            None => first = Some(diagnostic),
        }
    }
}

/// Blank paper follows from the first error.
fn link_blank_paper(diagnostics: &mut [Diagnostic]) {
    let Some(error) = diagnostics
        .iter()
        .find(|each| each.severity == Severity::Error)
    else {
        return;
    };
    let cause = error.follows.unwrap_or(error.offset);
    for diagnostic in diagnostics {
        if diagnostic.code == Code::NothingPrinted {
            diagnostic.follows = Some(cause);
        }
    }
}
