//! Any file, detected or forced to each form: bytes or an error, and no panic.

#![no_main]

use tallyroll_capture::{Form, decode};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [choice, file @ ..] = input else { return };
    match decode(file.to_vec(), Form::ALL.get(usize::from(*choice)).copied()) {
        Ok(capture) => assert!(capture.form != Form::Raw || capture.bytes == file),
        Err(error) => assert!(!error.to_string().contains(char::is_control)),
    }
});
