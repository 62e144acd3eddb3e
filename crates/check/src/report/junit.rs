//! JUnit XML.

use super::{Case, NO_CAPTURES, Summary, Verdict, markup};

pub fn report(summary: &Summary) -> String {
    let mut cases: String = summary.cases.iter().map(test_case).collect();
    let errors = summary.count(Verdict::Error);
    let (mut tests, mut failures) = (summary.cases.len(), summary.failures().count() - errors);
    // An empty report would read as a success.
    if summary.cases.is_empty() {
        (tests, failures) = (1, 1);
        let failure = format!(r#"<failure type="missing" message="{NO_CAPTURES}"/>"#);
        cases = format!(
            "    <testcase classname=\"tallyroll\" name=\"captures\">{failure}</testcase>\n"
        );
    }
    let totals =
        format!(r#"name="tallyroll" tests="{tests}" failures="{failures}" errors="{errors}""#);
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {totals}>\n  <testsuite {totals} skipped=\"0\">\n\
         {cases}  </testsuite>\n</testsuites>\n"
    )
}

fn test_case(case: &Case) -> String {
    let file = markup(
        &case
            .capture
            .as_ref()
            .unwrap_or(&case.golden)
            .to_string_lossy(),
    );
    let start = format!(
        r#"    <testcase classname="tallyroll" name="{}" file="{file}""#,
        markup(&case.name)
    );
    if !case.verdict.is_failure() {
        return format!("{start}/>\n");
    }
    let element = if case.verdict == Verdict::Error {
        "error"
    } else {
        "failure"
    };
    let (kind, message) = (case.verdict.name(), markup(&case.message));
    let details: String = case
        .details()
        .iter()
        .map(|line| format!("\n{}", markup(line)))
        .collect();
    let cause =
        format!(r#"<{element} type="{kind}" message="{message}">{message}{details}</{element}>"#);
    format!("{start}>\n      {cause}\n    </testcase>\n")
}
