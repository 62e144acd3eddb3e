//! JUnit XML.

use super::case::{Case, Verdict};
use super::markup::escaped;
use super::summary::{NO_CAPTURES, Summary};

impl Summary {
    /// A JUnit XML report.
    pub fn to_junit(&self) -> String {
        let mut cases: String = self.cases.iter().map(test_case).collect();
        let mut tests = self.cases.len();
        let errors = self.with_verdict(Verdict::Error).count();
        let mut failures = self.failures().count() - errors;
        // An empty report would read as a success.
        if self.cases.is_empty() {
            tests = 1;
            failures = 1;
            let start = r#"<testcase classname="tallyroll" name="captures">"#;
            let failure = format!(r#"<failure type="missing" message="{NO_CAPTURES}"/>"#);
            cases = format!("    {start}{failure}</testcase>\n");
        }
        let totals =
            format!(r#"name="tallyroll" tests="{tests}" failures="{failures}" errors="{errors}""#);
        format!(
            r#"<?xml version="1.0" encoding="UTF-8"?>
<testsuites {totals}>
  <testsuite {totals} skipped="0">
{cases}  </testsuite>
</testsuites>
"#
        )
    }
}

fn test_case(case: &Case) -> String {
    let name = escaped(&case.name);
    let file = escaped(&case.file().to_string_lossy());
    let start = format!(r#"    <testcase classname="tallyroll" name="{name}" file="{file}""#);
    let element = match case.verdict {
        Verdict::Passed | Verdict::Updated => return format!("{start}/>\n"),
        Verdict::Error => "error",
        _ => "failure",
    };
    let kind = case.verdict.name();
    let message = escaped(&case.message);
    let mut text = message.clone();
    for line in case.details() {
        text += &format!("\n{}", escaped(&line));
    }
    let cause = format!(r#"<{element} type="{kind}" message="{message}">{text}</{element}>"#);
    format!("{start}>\n      {cause}\n    </testcase>\n")
}
