use tallyroll_epos::{Code, ErrorKind, SIZE_LIMIT, translate};

use crate::{bare, envelope, read};

#[test]
fn what_the_schema_lacks_is_refused_at_its_line() {
    for (element, named) in [
        ("<txt/>", "<txt>"),
        ("<text bold='true'/>", "\"bold\""),
        ("<text width='9'/>", "width=\"9\""),
        ("<text em='yes'/>", "em=\"yes\""),
        ("<text><feed/></text>", "<feed> is inside <text>"),
        ("<barcode>1</barcode>", "\"type\""),
        ("<command>1b4</command>", "hex"),
        ("<image width='8' height='1'>*</image>", "base64"),
        ("<page><cut/></page>", "inside <page>"),
        ("<feed>3</feed>", "loose text"),
    ] {
        let error = read(&bare(&format!("<feed/>\n\n{element}"))).unwrap_err();
        assert_eq!(error.kind, ErrorKind::Schema, "{element}");
        assert_eq!(error.code(), Code::SchemaError);
        assert_eq!(error.line, 3);
        assert!(error.message.contains(named), "{error}");
    }
    assert!(read("<epos-print/>").unwrap_err().hint.contains("xmlns"));
}

#[test]
fn bad_xml_is_refused_at_its_line() {
    let error = read(&format!("\n{}", bare("\n<text>Fish & chips</text>"))).unwrap_err();
    assert_eq!((error.kind, error.line), (ErrorKind::BadXml, 3));
    let error = read("<a>\n<b>\n").unwrap_err();
    assert_eq!((error.kind, error.line), (ErrorKind::BadXml, 2));
    let error = translate(b"<a>\ncaf\xe9</a>", 203).unwrap_err();
    assert_eq!((error.kind, error.line), (ErrorKind::BadXml, 2));
}

#[test]
fn a_dtd_is_refused() {
    let xml = format!(
        "\n<!DOCTYPE a [<!ENTITY b 'c'>]>{}",
        bare("<text>&b;</text>")
    );
    let error = read(&xml).unwrap_err();
    assert_eq!((error.kind, error.line), (ErrorKind::Dtd, 2));
}

#[test]
fn a_short_image_is_refused_and_unpadded_rows_are_named() {
    let error = read(&bare("<image width='12' height='2'>////</image>")).unwrap_err();
    assert_eq!(error.kind, ErrorKind::ShortImage);
    assert!(error.hint.contains("not padded"), "{}", error.hint);
    let error = read(&bare("<image width='65535' height='65535'/>")).unwrap_err();
    assert_eq!(error.kind, ErrorKind::ShortImage);
}

#[test]
fn depth_is_limited_however_it_is_disguised() {
    for opening in ["<a>", "<a b='/>'>", "<a><!--</a>-->", "<a><![CDATA[</a>]]>"] {
        let error = read(&opening.repeat(100_000)).unwrap_err();
        assert_eq!(error.kind, ErrorKind::TooDeep, "{opening}");
    }
    let attributes: String = (0..1000).map(|index| format!(" a{index}=''")).collect();
    let error = read(&format!("<a{attributes}/>")).unwrap_err();
    assert_eq!(error.kind, ErrorKind::TooDeep);
    let quoted = format!("<text><![CDATA[{}]]></text>", "<a>".repeat(99));
    assert!(read(&bare(&quoted)).is_ok());
}

#[test]
fn the_request_and_its_commands_are_limited_in_size() {
    let error = translate(&vec![b' '; SIZE_LIMIT + 1], 203).unwrap_err();
    assert_eq!(error.code(), Code::RequestEntityTooLarge);
    let rules = "<hline x1='65000' x2='65535' style='thick_double'/>".repeat(8000);
    assert_eq!(read(&bare(&rules)).unwrap_err().kind, ErrorKind::TooLarge);
}

#[test]
fn a_damaged_request_is_translated_or_refused_at_a_line_that_exists() {
    let whole = envelope(
        "",
        "<text lang='ja' width='2'>茶é</text>\n<image width='3' height='1' mode='gray16'>D2A=\
         </image>\n<barcode type='code128'>{Ba\\x41{S</barcode><hline x1='1' x2='9'/>\n\
         <page><rectangle x1='1' y1='1' x2='9' y2='9' style='thick_double'/></page>",
    );
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let mut xml = whole.clone().into_bytes();
        let at = random.usize(..xml.len());
        xml[at] = *random.choice(b"<>/'\"\\&{ 0159x!?\xff").unwrap();
        let line = match translate(&xml, 203) {
            Ok(document) => document.lines.line_of(document.bytes.len()),
            Err(error) => error.line,
        };
        assert!((1..=4).contains(&line));
    }
}
