//! Code pages, international sets and widths, against known characters and another implementation.

use tallyroll_charsets::{CodePage, INTERNATIONAL_SETS, international, is_combining, is_wide};

/// Bytes of each page that no Windows or ISO standard covers, and what they spell.
const SAMPLES: &[(&str, &[u8], &str)] = &[
    (
        "cp437",
        b"Cr\x8ame \x9b\x9e\xc9\xe1\xff",
        "Crème ¢₧╔ß\u{A0}",
    ),
    ("cp720", b"\xa6\xa0\xaa", "خبز"),
    ("cp737", b"\x80\x98\xe0", "Ααω"),
    ("cp775", b"\x80\x83\xd0", "Ćāą"),
    ("cp850", b"\x9b\xd5", "øı"),
    ("cp851", b"\xa4\xd6\xfa", "Ααω"),
    ("cp852", b"\xbd\xa2\x88ta", "Żółta"),
    ("cp853", b"\x86\x98\xe7", "ĉİĦ"),
    ("cp855", b"\x80\xa0\xef", "ђа№"),
    ("cp856", b"\x80\x9c\xa9", "\u{5D0}£®"),
    ("cp857", b"\x8d\x9f\x8dk \xd5", "ışık €"),
    ("cp858", b"\x9b\xd5", "ø€"),
    ("cp860", b"\x84\x94", "ãõ"),
    ("cp861", b"\x8c\x95", "ðþ"),
    ("cp862", b"\x8c\x87\x8d", "לחם"),
    ("cp863", b"\x84\x86", "Â¶"),
    ("cp864", b"\xb1\xc7\xe0", "\u{661}\u{FE8D}\u{640}"),
    ("cp865", b"\x9b\xaf", "ø¤"),
    ("cp866", b"\xe5\xab\xa5\xa1", "хлеб"),
    ("cp869", b"\x86\xa4\xd6", "ΆΑα"),
    ("cp874", b"\x80\xa1\xdf", "€ก฿"),
    ("cp1098", b"\x94\xf8", "\u{FB56}\u{6F4}"),
    ("cp1118", b"\x80\xb5\xd8", "ÇĄž"),
    ("cp1119", b"\x80\xb5\xd8", "АĄž"),
    ("cp1125", b"\xf2\xf9\xf5", "Ґїє"),
    ("cp771", b"\x80\xdc\xfd", "АĄž"),
    ("cp928", b"\x80\xc1\xf9", "ÇΑω"),
    ("cp3001", b"\xd0\xe4\xe8", "šõŽ"),
    ("cp3002", b"\xf0\xf5\xde", "šõŽ"),
    ("cp3011", b"\x80\xb5\xfd", "ÇĀš"),
    ("cp3012", b"\x80\xb5\xfd", "АĀš"),
    ("cp3840", b"\xe5\xab\xa5\xa1\xf0", "хлеб≡"),
    ("cp3841", b"\xc8\xcc\xc5\xc2\xb1", "хлеб1"),
    ("cp3843", b"\xa1\xa2\x92ta", "Żółta"),
    ("cp3844", b"\x80ech \xa9", "Čech ř"),
    ("cp3845", b"t\x96z \x93", "tűz ő"),
    ("cp3846", b"\x8d\x9f\x8dk", "ışık"),
    ("cp3847", b"p\xe3o \xf7", "pão œ"),
    ("cp3848", b"p\xc4o \xd5", "pão œ"),
    (
        "iran-system",
        b"\x84\x94\xc4\xfe",
        "\u{6F4}\u{FB56}─\u{FBFE}",
    ),
    (
        "katakana",
        b"\xba\xb0\xcb\xb0 \x9c\x95\x91\x96\x9f\xf1\xfd",
        "ｺｰﾋｰ ╭─┬│╯円人",
    ),
    ("kz-1048", b"\x8d\xa3\xe0", "ҚӘа"),
    ("mik", b"\x80\xbf\xd5", "Ая№"),
    ("rd-set-2", b"\x80\x9a", "ﾑБ"),
    ("tcvn-3-1", b"Ph\xeb b\xdf \xae\xb8", "Phở bò đá"),
    ("tcvn-3-2", b"\xa7\xb8", "\u{110}Á"),
    ("thai-11", b"\xb9\xe9\xd3\x99", "น้ำ┌"),
    ("thai-13", b"\xa1\xfc", "ก←"),
    ("thai-14", b"\xa1\x80", "ก┌"),
    ("thai-16", b"\xa1\x8c", "ก←"),
    ("thai-18", b"\xf1\x8f", "๑↓"),
    ("thai-42", b"\xa3\xdd\x91", "คั๑"),
];

fn page(name: &str) -> CodePage {
    CodePage::named(name).unwrap_or_else(|| panic!("there is no page {name}"))
}

fn is_standard(page: &CodePage) -> bool {
    page.name().starts_with("windows-") || page.name().starts_with("iso-")
}

#[test]
fn vendor_pages_spell_known_text() {
    for &(name, bytes, text) in SAMPLES {
        assert_eq!(
            bytes
                .iter()
                .map(|&byte| page(name).decode(byte))
                .collect::<Option<String>>()
                .as_deref(),
            Some(text)
        );
    }
    for page in CodePage::all().filter(|page| !is_standard(page)) {
        assert!(
            SAMPLES.iter().any(|sample| sample.0 == page.name()),
            "{page:?} has no sample"
        );
    }
}

#[test]
fn standard_pages_agree_with_encoding_rs() {
    assert_eq!(CodePage::all().filter(is_standard).count(), 19);
    for page in CodePage::all().filter(is_standard) {
        let reference = encoding_rs::Encoding::for_label(page.name().as_bytes()).unwrap();
        // The web reads some ISO pages as their Windows supersets, and adds one point to Windows-1255.
        let first = if page.name().starts_with("iso-") {
            0xA0
        } else {
            0x80
        };
        for byte in (first..=0xFF).filter(|&byte| (page.name(), byte) != ("windows-1255", 0xCA)) {
            let expected = reference
                .decode(&[byte])
                .0
                .chars()
                .find(|&it| !it.is_control() && it != '\u{FFFD}');
            assert_eq!(page.decode(byte), expected, "{page:?} {byte:02X}");
        }
    }
}

#[test]
fn holes_and_control_codes_are_no_character() {
    for (name, byte) in [
        ("iso-8859-1", 0x80),
        ("tcvn-3-1", 0x80),
        ("thai-14", 0x90),
        ("cp437", 0x1B),
        ("cp437", 0x7F),
    ] {
        assert_eq!(page(name).decode(byte), None, "{name} {byte:02X}");
    }
}

#[test]
fn names_are_exact_and_unique() {
    assert!(CodePage::all().all(|page| CodePage::named(page.name()) == Some(page)));
    for name in ["", "CP437", "cp43", "cp4370", "thai-17", "hiragana"] {
        assert_eq!(CodePage::named(name), None);
    }
}

#[test]
fn international_sets_replace_only_their_own_bytes() {
    let changes = |name: &str| -> String {
        let set = INTERNATIONAL_SETS
            .iter()
            .position(|&known| known == name)
            .unwrap() as u8;
        (0x20..=0x7E)
            .map(|byte| international(set, byte))
            .filter(|character| !character.is_ascii())
            .collect()
    };
    assert_eq!(changes("USA"), "");
    assert_eq!(changes("Germany"), "§ÄÖÜäöüß");
    assert_eq!(changes("Slovenia/Croatia"), "ŽŠĐĆČžšđćč");
    assert_eq!(changes("Arabia"), "\u{66A}");
    assert_eq!(
        [
            international(3, b'#'),
            international(8, b'\\'),
            international(18, b'#')
        ],
        ['£', '¥', '#']
    );
}

#[test]
fn marks_take_no_width_but_spacing_signs_do() {
    assert!(
        "\u{300}\u{323}\u{5B8}\u{5C1}\u{64E}\u{651}\u{E31}\u{E39}\u{E48}\u{200F}"
            .chars()
            .all(is_combining)
    );
    assert!(
        !"a´\u{AD}\u{5BE}\u{5C3}\u{640}ะาำเﾞﾟ"
            .chars()
            .any(is_combining)
    );
}

#[test]
fn only_east_asian_characters_are_wide() {
    assert!("中あア한，Ａ￥①\u{3000}㐀𠮷".chars().all(is_wide));
    assert!(!"aéΩЖ─■→€ｱﾟก".chars().any(is_wide));
}
