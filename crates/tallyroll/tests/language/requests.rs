//! Requests that drivers wait on. The replies are those of Epson's programming guide.

use crate::support::{bytes, print, print_on};

#[test]
fn every_request_is_answered() {
    let requests = [
        (r#"1D2845 0300 01 "IN""#, "37 20 00"),
        ("1D2845 0200 04 01", r#"37 21 "00000000" 00"#),
        ("1D2845 0200 06 03", r#"37 27 "3" 1F "6" 00"#),
        ("1D2845 0200 06 0B", r#"37 27 "11" 1F "0" 00"#),
        ("1D49 23", "3D 23 30 00"),
        ("1D49 6E", "3D 6E 00"),
        ("1014 03 01 01 01 01 01", "37 54 40 00"),
        ("1D61 40", "14 00 00 0F"),
        (r#"1D2843 0500 00 02 00 "AB""#, "37 70 40 00"),
        ("1D2843 0300 00 03 00", "37 28 30 00"),
        ("1D2843 0300 00 34 00", r#"37 29 "1024" 00"#),
        ("1D2843 0300 00 05 00", "37 71 40 00"),
    ];
    for model in ["generic-80", "epson-tm-t20", "epson-tm-t88v"] {
        for (request, reply) in requests {
            let replies = print_on(model, request).replies();
            assert_eq!(replies, bytes(reply), "{model}: {request}");
        }
    }
}

#[test]
fn the_paper_width_and_column_mode_are_those_of_the_model() {
    let replies = print_on("epson-tm-t20iii-58-42col", "1D2845 0200 06 03 1D49 23").replies();
    assert_eq!(replies, bytes(r#"37 27 "3" 1F "2" 00 3D 23 31 00"#));
}

#[test]
fn settings_outlast_resets() {
    let job = r#"1D2845 0300 01 "IN"
        1D2845 0A00 03 02 "10000001" 1D2845 0A00 03 02 "21222220" 1D2845 0400 05 05 2C01
        1D2845 0400 02 "OUT" 1B40 1D2845 0200 04 02 1D2845 0200 06 05"#;
    let replies = r#"37 20 00 37 21 "11000000" 00 37 27 "5" 1F "300" 00"#;
    assert_eq!(print(job).replies(), bytes(replies));
}

#[test]
fn a_record_is_read_back_until_it_is_deleted() {
    let ask = r#"1D2843 0500 00 02 00 "K1""#;
    let job = format!(
        r#"1D2843 0800 00 01 00 "K1abc" {ask} 1D2843 0300 00 03 00 1D2843 0300 00 05 00
        1D2843 0500 00 00 00 "K1" {ask}"#
    );
    let replies = r#"37 70 40 "abc" 00 37 28 "6" 00 37 71 40 "K1" 00 37 70 40 00"#;
    assert_eq!(print(&job).replies(), bytes(replies));
}
