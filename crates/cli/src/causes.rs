//! Folding a run of diagnostics under the one mistake that caused them.

use std::collections::HashMap;

use tallyroll::{Code, Diagnostic, Report, Severity};

use crate::terminal::counted;

/// A diagnostic that follows from no other, and those that follow from it.
pub struct Cause<'a> {
    pub diagnostic: &'a Diagnostic,
    pub effects: Vec<&'a Diagnostic>,
}

/// The causes in a report, in its order.
///
/// A diagnostic whose cause is not in the report, as after `--allow`, stands by itself.
pub fn causes(report: &Report) -> Vec<Cause<'_>> {
    let diagnostics = &report.diagnostics;
    let mut at_offset: HashMap<usize, Vec<usize>> = HashMap::new();
    for (index, diagnostic) in diagnostics.iter().enumerate() {
        at_offset.entry(diagnostic.offset).or_default().push(index);
    }
    let parent_of = |index: usize| {
        let candidates = at_offset.get(&diagnostics[index].follows?)?;
        // A diagnostic that points at its own offset is an effect there, and never the cause.
        let is_cause =
            |&other: &usize| diagnostics[other].follows != Some(diagnostics[other].offset);
        candidates.iter().copied().find(is_cause)
    };
    let root_of = |index: usize| {
        let chain = std::iter::successors(Some(index), |&index| parent_of(index));
        let last = chain.take(MAX_CHAIN).last()?;
        parent_of(last).is_none().then_some(last)
    };

    let mut effects: Vec<Vec<&Diagnostic>> = vec![Vec::new(); diagnostics.len()];
    let mut roots = Vec::new();
    for (index, diagnostic) in diagnostics.iter().enumerate() {
        match root_of(index) {
            Some(root) if root != index => effects[root].push(diagnostic),
            _ => roots.push(index),
        }
    }
    let cause = |index: usize| Cause {
        diagnostic: &diagnostics[index],
        effects: std::mem::take(&mut effects[index]),
    };
    roots.into_iter().map(cause).collect()
}

/// The longest chain of causes that is followed. It keeps a circle from hiding its members.
const MAX_CHAIN: usize = 16;

impl Cause<'_> {
    /// The worst severity of the cause and its effects.
    pub fn severity(&self) -> Severity {
        let effects = self.effects.iter().map(|effect| effect.severity);
        effects.fold(self.diagnostic.severity, Severity::max)
    }

    /// The effects in one line, such as `3 more diagnostics: unknown-command (2), unprinted-data`.
    pub fn summary(&self) -> Option<String> {
        self.effects.first()?;
        let mut counts: Vec<(Code, usize)> = Vec::new();
        for effect in &self.effects {
            match counts.iter_mut().find(|(code, _)| *code == effect.code) {
                Some((_, count)) => *count += 1,
                None => counts.push((effect.code, 1)),
            }
        }
        let describe = |&(code, count): &(Code, usize)| match count {
            1 => code.to_string(),
            _ => format!("{code} ({count})"),
        };
        let codes: Vec<String> = counts.iter().map(describe).collect();
        let total = counted(self.effects.len(), "more diagnostic");
        Some(format!("{total}: {}", codes.join(", ")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each entry is a code, its offset, and the offset that it follows.
    fn folded(entries: &[(Code, usize, Option<usize>)]) -> Vec<(Code, Option<String>)> {
        let mut report = tallyroll::render(b"Hi\n", &Default::default()).report;
        for &(code, offset, follows) in entries {
            let mut diagnostic = Diagnostic::new(code, offset..offset, "", "");
            diagnostic.follows = follows;
            report.diagnostics.push(diagnostic);
        }
        let describe = |cause: &Cause| (cause.diagnostic.code, cause.summary());
        causes(&report).iter().map(describe).collect()
    }

    #[test]
    fn a_chain_is_folded_under_its_first_cause() {
        let found = folded(&[
            (Code::UnknownCommand, 2, Some(2)),
            (Code::SwallowedBytes, 2, None),
            (Code::UnknownCommand, 5, Some(2)),
            (Code::UnprintedData, 9, Some(5)),
            (Code::CutTooEarly, 12, None),
        ]);
        let summary = "3 more diagnostics: unknown-command (2), unprinted-data".to_owned();
        let expected = [
            (Code::SwallowedBytes, Some(summary)),
            (Code::CutTooEarly, None),
        ];
        assert_eq!(found, expected);
    }

    #[test]
    fn nothing_is_lost_to_a_missing_cause_or_a_circle() {
        let found = folded(&[
            (Code::UnknownCommand, 1, Some(0)),
            (Code::OutOfRange, 2, Some(3)),
            (Code::NoEffect, 3, Some(2)),
        ]);
        assert_eq!(found.len(), 3);
    }
}
