//! GS1 DataBar and composites. The known symbols are from zint 2.11.1.

use fastrand::Rng;
use rxing::BarcodeFormat as Format;
use tallyroll_symbols::composite::{self, Linear};
use tallyroll_symbols::databar::{Kind, encode, segments_fitting};
use tallyroll_symbols::{Fault, Refusal, RowKind, Stack};

use crate::common::*;
use crate::scanner::*;

const ITEM: &[u8] = b"0950110153000";

#[track_caller]
fn assert_draws(stack: Result<Stack, Refusal>, expected: &str) {
    assert_eq!(dump(&stack_rows(&stack.unwrap())).join(" "), expected);
}

fn heights(stack: Result<Stack, Refusal>) -> Vec<usize> {
    stack.unwrap().rows.iter().map(|row| row.height).collect()
}

/// rxing fails to find some valid DataBar symbols, so it must find most, and read rightly all that
/// it finds.
fn assert_scan(format: Format, mut symbol: impl FnMut() -> (Stack, String)) {
    let mut found = 0;
    for _ in 0..100 {
        let (stack, expected) = symbol();
        if let Some(result) = read(&stack_rows(&stack), (2, 8), format) {
            assert_eq!(result.getText(), expected);
            found += 1;
        }
    }
    assert!(found >= 90, "only {found} were found");
}

#[test]
fn omnidirectional_scans() {
    let rng = &mut Rng::with_seed(1);
    assert_scan(Format::RSS_14, || {
        let number = with_check_digit(&digits(rng, 13));
        let stack = encode(Kind::Omnidirectional, &number.as_bytes()[..13]).unwrap();
        assert_eq!(stack.hri, format!("(01){number}"));
        (stack, number)
    });
}

#[test]
fn expanded_scans() {
    let rng = &mut Rng::with_seed(2);
    assert_scan(Format::RSS_EXPANDED, || {
        let data = element_string(rng, 0);
        let stack = encode(Kind::Expanded, data.as_bytes()).unwrap();
        assert_eq!([&stack.data, &stack.hri], [&data; 2]);
        (stack, data)
    });
}

#[test]
fn known_databar_symbols() {
    assert_draws(encode(Kind::Limited, ITEM), "5867B512AE948B64E74");
    assert_draws(
        encode(Kind::Stacked, ITEM),
        "414147F97B5C8 0CB6A85484A8 A36C5F833B734",
    );
    assert_draws(
        encode(Kind::StackedOmnidirectional, ITEM),
        "414147F97B5C8 0EBEA80484A 055555555554 0C93A054C48C A36C5F833B734",
    );
    assert_draws(
        encode(
            Kind::ExpandedStacked {
                segments_per_row: 4,
            },
            b"(01)98898765432106(3202)012345(15)991231",
        ),
        "48636FF0B8651A062BF0E9C094 079C900A479AE5F9D40A163F4 0555555555555555555555554 \
         0E84E100B961DB7C8940A620C A17B1CFF469E2483743F19DF28",
    );
}

#[test]
fn known_composites() {
    assert_draws(
        composite::encode(Linear::Ean13, b"331234567890", b"(99)1234-abcd", false),
        "DBB9BBD14089D3B5819908D8A DB389D9F1169921AFDAE20C8A DA22EFD9C8E99A07597890E8A \
         1000000000000000000000004 2000000000000000000000002 1000000000000000000000004 \
         15E993684EB15508923A72854",
    );
    assert_draws(
        composite::encode(
            Linear::DataBar(Kind::Limited),
            ITEM,
            b"(21)abcdefghijklmnopqrst(91)abc",
            false,
        ),
        "DD3BEE9624108BD37DBA4 D92F971637C533EC25B24 D9AF1B143772F37239B34 DBBA09D47742721991B74 \
         DB3D2054646F93EC89B64 DA2F9CD4E5F1DA2879B44 D230BBD4C728E3BD91A44 D63C5115C50F13D281AC4 \
         D72843D58428F335E1AE4 D7A6341486277A8811AF4 D3BC335684DF2223C5A74 D327219285EC633A39A64 \
         D1236112C62CE32131A24 D1BED992E7468277E9A34 D0B799D6E5CCE26139A14 00074D15E55475BA4D8C \
         0020B2EA1AAB8A45B273A",
    );
    assert_draws(
        composite::encode(
            Linear::Gs1_128,
            b"(01)09501101530003",
            b"(17)260131(10)A1",
            true,
        ),
        "FF547ABC35B81DF74821149E7B0531EA78FE8A4 FF547D4636F999702F9DA75903E8DDFAB8FE8A4 \
         FF54753F3D79150F0B8374788B15F1A8F8FE8A4 FF54579E3CF291834E38A50413DF65F5FAFE8A4 \
         0058C2899336E744ED9932224CDB3A113BA714 01A73D766CC918BB1266CDDDB324C5EEC458EB",
    );
}

#[test]
fn rows_have_the_standard_heights() {
    assert_eq!(heights(encode(Kind::Truncated, ITEM)), [13]);
    assert_eq!(heights(encode(Kind::Stacked, ITEM)), [5, 1, 7]);
    assert_eq!(
        heights(encode(Kind::StackedOmnidirectional, ITEM)),
        [33, 1, 1, 1, 33]
    );
    assert_eq!(
        heights(encode(
            Kind::ExpandedStacked {
                segments_per_row: 2
            },
            b"(10)1"
        )),
        [34, 1, 1, 1, 34]
    );
    let stack = composite::encode(
        Linear::DataBar(Kind::Omnidirectional),
        ITEM,
        b"(21)A",
        false,
    )
    .unwrap();
    assert_eq!(
        (&*stack.hri_2d, &*stack.data),
        ("(21)A", "(01)09501101530003|(21)A")
    );
    let rows: Vec<_> = stack.rows[2..]
        .iter()
        .map(|row| (row.kind, row.height))
        .collect();
    assert_eq!(
        rows,
        [
            (RowKind::Composite, 2),
            (RowKind::Separator, 1),
            (RowKind::Linear, 33)
        ]
    );
}

#[test]
fn segments_fit_the_width() {
    assert_eq!(
        [0, 101, 102, 288, usize::MAX].map(segments_fitting),
        [2, 2, 4, 10, 22]
    );
    let stack = encode(
        Kind::ExpandedStacked {
            segments_per_row: 4,
        },
        b"(10)12345678901234567890",
    )
    .unwrap();
    assert_eq!(stack.width, 102);
}

#[test]
fn expanded_adds_a_missing_separator_and_keeps_a_wrong_check_digit() {
    let read = |data: &[u8]| {
        scan(
            &stack_rows(&encode(Kind::Expanded, data).unwrap()),
            (2, 40),
            Format::RSS_EXPANDED,
        )
    };
    for data in ["(10)12(21)34", "(10)12{1(21)34", "1012{12134"] {
        assert_eq!(read(data.as_bytes()), "(10)12(21)34");
    }
    assert_eq!(read(b"(01)09501101530009"), "(01)09501101530009");
}

#[test]
fn refusals() {
    assert_eq!(
        encode(Kind::Limited, b"09501101530003"),
        encode(Kind::Limited, ITEM)
    );
    assert_eq!(
        fault(encode(Kind::Limited, b"09501101530004")),
        Fault::Content
    );
    assert_eq!(
        fault(encode(Kind::Limited, b"2950110153000")),
        Fault::Content
    );
    assert_eq!(fault(encode(Kind::Stacked, b"123")), Fault::Length);
    assert_eq!(fault(encode(Kind::Expanded, b"(10)A#")), Fault::Byte(5));
    assert!(encode(Kind::Expanded, format!("(91){}", "1".repeat(68)).as_bytes()).is_ok());
    assert_eq!(
        fault(encode(
            Kind::Expanded,
            format!("(91){}", "1".repeat(70)).as_bytes()
        )),
        Fault::Length
    );
    assert_eq!(
        fault(encode(
            Kind::ExpandedStacked {
                segments_per_row: 3
            },
            b"(10)1"
        )),
        Fault::Content
    );
    assert_eq!(
        fault(composite::encode(Linear::Ean8, b"1234567", b"(21)A", true)),
        Fault::Content
    );
    assert_eq!(
        fault(composite::encode(
            Linear::Ean8,
            b"1234567",
            &[b'9'; 400],
            false
        )),
        Fault::Length
    );
}
