//! Any printer file, and after a NUL any job for it: refused, or written out again unchanged and printed on.

#![no_main]

use tallyroll::{Model, Options, Printer};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (file, job) = input.split_at(
        input
            .iter()
            .position(|&byte| byte == 0)
            .unwrap_or(input.len()),
    );
    let Ok(model) = Model::from_toml(&String::from_utf8_lossy(file), "fuzz") else {
        return;
    };
    let written = model.to_toml();
    assert_eq!(
        Model::from_toml(&written, "fuzz").map(|model| model.to_toml()),
        Ok(written)
    );
    let mut printer = Printer::new(&model, Options::new().steps(true).max_paper(0.5));
    printer.feed(job);
    printer.finish();
});
