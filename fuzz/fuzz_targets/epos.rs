//! Any request body: a document or a refusal that points into the body, and no panic.

#![no_main]

use tallyroll_epos::{DEFAULT_DPI, Response, Sensors, translate};

libfuzzer_sys::fuzz_target!(|xml: &[u8]| {
    let is_line_end = |byte: &&u8| matches!(byte, b'\n' | b'\r');
    let lines = 1..=xml.iter().filter(is_line_end).count() + 1;
    match translate(xml, DEFAULT_DPI) {
        Ok(document) => {
            assert!(!document.is_poll || document.bytes.is_empty());
            assert!(lines.contains(&document.lines.line_of(document.bytes.len())));
            for remark in &document.remarks {
                assert!(lines.contains(&remark.line) && remark.offset <= document.bytes.len());
            }
            // The answer repeats the header, so nothing in that may add an element.
            let answer = Response::printed(Sensors::default()).to_xml(document.header.as_ref());
            assert_eq!(answer.matches("<response").count(), 1);
        }
        Err(error) => assert!(lines.contains(&error.line) && !error.hint.is_empty()),
    }
});
