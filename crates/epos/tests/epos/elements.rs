use tallyroll_epos::{RemarkKind, looks_like_epos, translate};

use crate::{NAMESPACE, bare, document, envelope, read};

/// Compares the commands after the opening `ESC @`.
#[track_caller]
fn assert_sends(elements: &str, expected: &[u8]) {
    let bytes = document(elements).bytes;
    assert_eq!(
        bytes.escape_ascii().to_string(),
        [b"\x1b@", expected].concat().escape_ascii().to_string()
    );
}

fn remarks(elements: &str) -> Vec<RemarkKind> {
    let remarks = document(elements).remarks;
    remarks.iter().map(|remark| remark.kind).collect()
}

fn in_dots(command: &[u8]) -> Vec<u8> {
    [b"\x1dP\xcb\xcb", command, b"\x1dP\0\0"].concat()
}

#[test]
fn a_size_keeps_the_half_that_is_not_named_and_width_beats_dw() {
    assert_sends(
        r#"<text height="3"/><text dw="1"/><text dw="true" width="4" dh="false"/>"#,
        b"\x1d!\x02\x1d!\x12\x1d!\x30",
    );
}

#[test]
fn styles_come_before_the_characters_and_white_space_is_kept() {
    assert_sends(
        "\n <text align='right' font='font_b' ul='1' color='color_2' x='300'> a&#9;b\n</text>\n",
        b"\x1ba\x02\x1bM\x01\x1b-\x01\x1d(N\x02\x0002\x1b$\x2c\x01 a\tb\n",
    );
}

#[test]
fn each_character_comes_from_a_page_that_has_it() {
    assert_sends(
        "<text>é€Жłé</text>",
        b"\x82\x1bt\x10\x80\x1bt\x11\x86\x1bt\x12\x88\x1bt\x00\x82",
    );
    assert_sends(
        "<command>1b 74 11</command><text>é</text>",
        b"\x1bt\x11\x1bt\x00\x82",
    );
    for text in ["ğ", "Ω", "ש", "ก", "ế", "ا", "ｱ", "─", "ā"] {
        assert_eq!(remarks(&format!("<text>{text}</text>")), [], "{text}");
    }
}

#[test]
fn ideographs_need_a_language() {
    assert_sends("<text>茶</text>", b" ");
    assert_eq!(remarks("<text>茶茶</text>"), [RemarkKind::MissingGlyph]);
    assert_sends(
        "<text lang='ja'>茶1</text>",
        b"\x1bR\x08\x1cC\x01\x92\x831\x1cC\x00",
    );
    assert_sends(
        "<text lang='zh-tw' ul='true'>茶</text>",
        b"\x1b-\x01\x1c(C\x02\x000\x02\x1c-\x01\xe8\x8c\xb6\x1c(C\x02\x000\x01",
    );
}

#[test]
fn feeds_count_dots_at_the_printers_resolution() {
    assert_sends("<feed/><feed line='3'/>", b"\n\x1bd\x03");
    assert_sends("<feed unit='45'/>", &in_dots(b"\x1bJ\x2d"));
    assert_sends(
        "<feed linespc='24'/>",
        &[&in_dots(b"\x1b3\x18"), &b"\n"[..]].concat(),
    );
    let coarse = translate(bare("<feed unit='1'/>").as_bytes(), 180).unwrap();
    assert!(coarse.bytes.starts_with(b"\x1b@\x1dP\xb4\xb4"));
}

#[test]
fn an_image_keeps_its_true_width() {
    assert_sends(
        "<image width='8' height='2'>8A\n8=</image>",
        b"\x1dv0\0\x01\0\x02\0\xf0\x0f",
    );
    assert_sends(
        "<image width='5' height='1'>+A==</image>",
        b"\x1d8L\x0b\0\0\x000p0\x01\x011\x05\0\x01\0\xf8\x1d(L\x02\x0002",
    );
}

#[test]
fn grey_is_inverted_and_sent_as_four_planes() {
    // The dots are 0, 15 and 6, so their darkness is 15, 0 and 9.
    let plane = |number: u8, dots: u8| {
        let header: &[u8] = b"\x1d8L\x0b\0\0\x000p4\x01\x01";
        [header, &[number, 3, 0, 1, 0, dots]].concat()
    };
    let expected = [
        plane(b'1', 0xA0),
        plane(b'2', 0x80),
        plane(b'3', 0x80),
        plane(b'4', 0xA0),
        b"\x1d(L\x02\x0002".to_vec(),
    ];
    assert_sends(
        "<image width='3' height='1' mode='gray16'>D2A=</image>",
        &expected.concat(),
    );
}

#[test]
fn a_tall_image_is_sent_in_bands() {
    let rows = "AAAA".repeat(600);
    let bytes = document(&format!("<image width='8' height='1800'>{rows}</image>")).bytes;
    assert_eq!(&bytes[2..10], b"\x1dv0\0\x01\0\x7e\x06");
    assert_eq!(&bytes[1672..1680], b"\x1dv0\0\x01\0\x8a\0");
    assert_eq!(bytes.len(), 2 + 16 + 1800);
}

#[test]
fn a_barcode_reads_escapes() {
    assert_sends(
        r"<barcode type='code128' hri='below' width='2' height='48'>{Ba\\{C\x0c</barcode>",
        b"\x1dH\x02\x1dw\x02\x1dh\x30\x1dkI\x07{Ba\\{C\x0c",
    );
}

#[test]
fn an_invalid_barcode_prints_nothing_and_is_no_error() {
    for (kind, data) in [
        ("ean13", "12345"),
        ("code39", "lower"),
        ("code128", "No.12"),
        ("code128", "{Aa"),
        ("itf", "123"),
        ("codabar", "123"),
        ("code93", ""),
    ] {
        let barcode = format!("<barcode type='{kind}'>{data}</barcode>");
        assert_sends(&barcode, b"");
        assert_eq!(remarks(&barcode), [RemarkKind::SymbolInvalid]);
    }
}

#[test]
fn a_qr_code_starts_at_level_m_and_holds_shift_jis() {
    assert_sends(
        "<symbol type='qrcode_model_2' level='default' width='0' height='0'>茶</symbol>",
        b"\x1d(k\x04\x001A2\0\x1d(k\x03\x001C\x03\x1d(k\x03\x001E1\
          \x1d(k\x05\x001P0\x92\x83\x1d(k\x03\x001Q0",
    );
}

#[test]
fn a_page_is_entered_laid_out_and_printed() {
    let expected = [
        &b"\x1bL"[..],
        &in_dots(b"\x1bW\x28\0\0\0\x90\x01\x78\0"),
        b"\x1bT\x03",
        &in_dots(b"\x1b$\x14\0\x1d$\x1e\0"),
        &in_dots(b"\x1d(Q\x0c\x000\0\0\x05\0\x09\0\x05\0\x01\x030"),
        b"\x0c",
    ];
    assert_sends(
        "<page><area x='40' y='0' width='400' height='120'/><direction dir='top_to_bottom'/>\
         <position x='20' y='30'/><line x1='0' y1='5' x2='9' y2='5' style='thick'/></page>",
        &expected.concat(),
    );
    assert_eq!(remarks("<position x='1' y='1'/>"), [RemarkKind::NoEffect]);
}

#[test]
fn a_horizontal_rule_ignores_the_alignment_and_keeps_it() {
    assert_sends(
        "<text align='center'/><hline x1='4' x2='11' style='thin_double'/>",
        b"\x1ba\x01\x1ba\0\x1dv0\0\x02\0\x03\0\x0f\xf0\0\0\x0f\xf0\x1ba\x01",
    );
}

#[test]
fn the_machine_is_driven() {
    assert_sends(
        "<logo key1='32' key2='48'/><cut/><cut type='no_feed_fullcut'/>\
         <pulse drawer='drawer_2' time='pulse_300'/><sound repeat='2'/><reset/><text>lost</text>",
        b"\x1d(L\x06\x000E 0\x01\x01\x1dVB\0\x1dV\0\x1bp\x01\x96\xfa\x1b(A\x03\0a\x01\x02\x1b@",
    );
}

#[test]
fn a_forced_document_is_made_of_real_time_commands() {
    let xml = format!("<epos-print xmlns='{NAMESPACE}' force='1'><recovery/><pulse/></epos-print>");
    let forced = read(&xml).unwrap();
    assert!(forced.force);
    assert_eq!(forced.bytes, b"\x10\x05\x02\x10\x14\x01\0\x01");
}

#[test]
fn only_an_empty_document_is_a_poll() {
    let poll = read(&envelope("", " <!-- nothing --> ")).unwrap();
    assert!(poll.is_poll && poll.bytes.is_empty());
    let foreign = document("<text xmlns=''>Tea</text>");
    assert!(!foreign.is_poll);
    assert_eq!(foreign.bytes, b"\x1b@");
    assert_eq!(foreign.remarks[0].kind, RemarkKind::IgnoredElement);
}

#[test]
fn bytes_and_remarks_lead_back_to_their_lines() {
    let body = bare("\n<text>ab</text>\n<text/>\n<cut/>\n<text>茶</text>");
    let xml = format!("\n\n<?xml version='1.0'?>{body}");
    let document = read(&xml).unwrap();
    let lines = [0, 2, 3, 4, 7, 8, 99].map(|offset| document.lines.line_of(offset));
    assert_eq!(lines, [3, 4, 4, 6, 6, 7, 7]);
    assert_eq!(&xml[document.lines.source_of(5)], "<cut/>");
    assert_eq!(document.remarks[0].line, 7);
    assert_eq!(document.remarks[0].offset, 8);
}

#[test]
fn a_file_is_known_in_any_unicode_form() {
    let xml = format!("\u{FEFF}\r\n{}", envelope("", "<text>é</text>"));
    let utf16: Vec<u8> = xml.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in [xml.as_bytes(), &utf16] {
        assert!(looks_like_epos(file));
        assert_eq!(translate(file, 203).unwrap().bytes, b"\x1b@\x82");
    }
    for other in ["", "<html>", "\x1b@<epos-print>", "<\x1b@epos-print"] {
        assert!(!looks_like_epos(other.as_bytes()), "{other}");
    }
}
