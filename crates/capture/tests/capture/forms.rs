//! Every text form gives the job's bytes.

use fastrand::Rng;
use tallyroll_capture::{Form, decode, read};

use crate::encoders::{self, ENCODERS, savings, utf16, xxd};
use crate::{JOB, detect};

/// Each sample in `samples` follows a line of `$ ` and its title, and holds [`JOB`].
fn assert_samples_hold_the_job(samples: &str, count: usize) {
    let samples = format!("\n{}", samples.replace("\r\n", "\n"));
    let samples: Vec<_> = samples
        .split("\n$ ")
        .filter_map(|sample| sample.split_once('\n'))
        .collect();
    assert_eq!(samples.len(), count);
    for (title, text) in samples {
        for file in savings(text) {
            let capture = detect(&file).unwrap_or_else(|error| panic!("{title}: {error}"));
            assert_eq!(
                capture.bytes, JOB,
                "{title}, read as {}",
                capture.description
            );
            assert_eq!(
                decode(file, Some(capture.form)).unwrap().bytes,
                JOB,
                "{title}, forced"
            );
        }
    }
}

#[test]
fn the_output_of_real_tools_is_read() {
    assert_samples_hold_the_job(include_str!("real-tools.txt"), 35);
}

#[test]
fn source_code_and_the_layouts_of_other_tools_are_read() {
    assert_samples_hold_the_job(include_str!("written-samples.txt"), 28);
}

#[test]
fn random_jobs_come_back_from_every_form_however_it_is_saved() {
    let mut rng = Rng::with_seed(1);
    for round in 0..36 {
        let job = encoders::job(&mut rng);
        for (form, encode) in ENCODERS {
            let text = encode(&job);
            let capture = detect(&savings(&text)[round % 6])
                .unwrap_or_else(|error| panic!("{error}\n{text}"));
            assert_eq!((capture.form, &capture.bytes), (*form, &job), "{text}");
        }
    }
}

#[test]
fn a_job_far_longer_than_the_judged_sample_comes_back_from_every_form() {
    let mut rng = Rng::with_seed(2);
    let job: Vec<u8> = b"\x1dv0\0\x48\0\x2c\x01"
        .iter()
        .copied()
        .chain((0..72 * 300).map(|_| rng.u8(..)))
        .collect();
    for (index, (_, encode)) in ENCODERS.iter().enumerate() {
        assert!(
            read(encode(&job).as_bytes(), None).unwrap().bytes == job,
            "encoder {index}"
        );
    }
}

#[test]
fn a_column_of_text_that_looks_like_hex_is_not_data() {
    for job in [
        b"\x1b@Order number: 1234".as_slice(),
        b"\x1b@Order number: ab cd ef 01 23",
    ] {
        assert_eq!(detect(xxd(job)).unwrap().bytes, job);
        assert_eq!(
            detect(
                xxd(job)
                    .split(' ')
                    .filter(|word| !word.is_empty())
                    .collect::<Vec<_>>()
                    .join(" ")
            )
            .unwrap()
            .bytes,
            job
        );
    }
}

#[test]
fn an_edited_dump_is_read_from_its_digits() {
    assert_eq!(
        detect(xxd(b"\x1b@Total 5.00\n").replace("352e", "372e"))
            .unwrap()
            .bytes,
        b"\x1b@Total 7.00\n"
    );
}

#[test]
fn a_string_is_utf8_only_if_a_character_is_beyond_latin1() {
    assert_eq!(detect(r#""\u001b@é\n""#).unwrap().bytes, b"\x1b@\xe9\n");
    assert_eq!(
        detect(r#""\u001b@é\u20ac\ud83d\ude00\n""#).unwrap().bytes,
        "\x1b@é€😀\n".as_bytes()
    );
}

#[test]
fn line_ends_in_a_bare_string_count_only_if_no_escape_gives_them() {
    assert_eq!(
        detect("\\x1b@One\r\nTwo\r\n").unwrap().bytes,
        b"\x1b@One\nTwo\n"
    );
    assert_eq!(
        detect("\\x1b@One\\n\r\nTwo\\n\r\n").unwrap().bytes,
        b"\x1b@One\nTwo\n"
    );
}

#[test]
fn the_description_names_the_tool_and_the_encoding() {
    assert_eq!(
        detect(utf16(&xxd(JOB), u16::to_le_bytes))
            .unwrap()
            .description,
        "an xxd dump in UTF-16"
    );
}

#[test]
fn forcing_a_form_overrides_the_judgement() {
    let forced = |text: &str, form| decode(text.into(), Some(form)).unwrap().bytes;
    assert_eq!(forced("CAFE 12\n", Form::Hex), [0xca, 0xfe, 0x12]);
    assert_eq!(forced("TEST", Form::Base64), [0x4c, 0x44, 0x93]);
    assert_eq!(forced("1\n2\n", Form::Array), [1, 2]);
    assert_eq!(forced(r"a\tb", Form::Escaped), b"a\tb");
    assert_eq!(forced("00000010: 0102  ..\n", Form::Dump), [1, 2]);
    assert_eq!(forced("1b400a\n", Form::Dump), b"\x1b@\n");
    assert_eq!(forced("1B 40 0A", Form::Raw), b"1B 40 0A");
}

#[test]
fn forms_are_named_in_any_case_and_by_alias() {
    for form in Form::ALL {
        assert_eq!(form.name().to_uppercase().parse(), Ok(*form));
    }
    assert_eq!("xxd".parse(), Ok(Form::Dump));
    assert_eq!("UTF-16".parse(), Ok(Form::Utf16));
    assert_eq!(
        "morse".parse::<Form>().unwrap_err().to_string(),
        "no form is called \"morse\"; use one of raw, hex, dump, base64, array, escaped, pcap, utf8, utf16, spelt, epos"
    );
}

#[test]
fn a_slip_in_the_manuals_notation_has_a_place_when_that_form_is_asked_for() {
    for last_line in ["ESC \"E\" 300", "\"open", "ES"] {
        let text = format!("ESC \"a\" 1\n\"Hello\" LF\n{last_line}");
        let error = tallyroll_capture::decode(text.into_bytes(), Some(Form::Spelt)).unwrap_err();
        assert!(error.to_string().starts_with("line 3"), "{error}");
    }
}
