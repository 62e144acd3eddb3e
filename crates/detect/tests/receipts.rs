//! Measures the judge on receipt lines in many languages. To see the figures:
//!
//!     cargo test -p tallyroll-detect --test receipts -- --nocapture

use tallyroll_charsets::{CodePage, Encoding};
use tallyroll_detect::{Charset, find_misreading};

/// The charsets that printers are commonly left in.
const LEFT_IN: [&str; 6] = [
    "cp437",
    "cp850",
    "cp866",
    "windows-1252",
    "gb18030",
    "shift-jis",
];

struct Language {
    name: &'static str,
    charsets: Vec<Charset>,
    lines: Vec<&'static str>,
}

fn charset(name: &str) -> Charset {
    match name {
        "gb18030" => Charset::Multibyte(Encoding::Gb18030),
        "big5" => Charset::Multibyte(Encoding::Big5),
        "shift-jis" => Charset::Multibyte(Encoding::ShiftJis),
        "euc-kr" => Charset::Multibyte(Encoding::EucKr),
        _ => Charset::Page(CodePage::named(name).unwrap()),
    }
}

fn languages() -> Vec<Language> {
    let sections = include_str!("receipts.txt").split("\n[").skip(1);
    let language = |section: &'static str| {
        let mut lines = section.lines();
        let (name, charsets) = lines.next().unwrap().split_once("] ").unwrap();
        Language {
            name,
            charsets: charsets.split(' ').map(charset).collect(),
            lines: lines.collect(),
        }
    };
    sections.map(language).collect()
}

fn encode(text: &str, charset: Charset) -> Option<Vec<u8>> {
    let encoding = match charset {
        Charset::Page(page) => {
            let byte = |character| (0..=u8::MAX).find(|&byte| page.decode(byte) == Some(character));
            return text.chars().map(byte).collect();
        }
        Charset::Multibyte(Encoding::Big5) => encoding_rs::BIG5,
        Charset::Multibyte(Encoding::ShiftJis) => encoding_rs::SHIFT_JIS,
        Charset::Multibyte(Encoding::EucKr) => encoding_rs::EUC_KR,
        Charset::Multibyte(_) => encoding_rs::GBK,
    };
    let (bytes, _, failed) = encoding.encode(text);
    (!failed).then(|| bytes.into_owned())
}

#[derive(Default)]
struct Tally {
    right: usize,
    accused: usize,
    wrong: usize,
    caught: usize,
    /// Those caught for which the charset that was named gives the text that was meant.
    named: usize,
}

impl Tally {
    fn judge(&mut self, receipt: &[Vec<u8>], written_in: Charset, others: &[Charset]) {
        let lines: Vec<&[u8]> = receipt.iter().map(Vec::as_slice).collect();
        let all = receipt.join(&b' ');
        let meant = written_in.decode(&all);
        for &in_force in others {
            let found = find_misreading(&lines, in_force);
            let shown = found.as_ref().map(|found| found.meant.decode(&all));
            if in_force.decode(&all) == meant {
                self.right += 1;
                self.accused += usize::from(found.is_some());
                if let Some(shown) = &shown {
                    println!("accused: {meant} in {}, as {shown}", in_force.name());
                }
            } else {
                self.wrong += 1;
                self.caught += usize::from(found.is_some());
                self.named += usize::from(shown.as_ref() == Some(&meant));
            }
        }
    }

    fn add(&mut self, other: &Tally) {
        self.right += other.right;
        self.accused += other.accused;
        self.wrong += other.wrong;
        self.caught += other.caught;
        self.named += other.named;
    }

    fn show(&self, name: &str) {
        println!(
            "{name:24} caught {:5.1}% of {:4}, and read {:5.1}% of those as meant; accused {} of {}",
            percent(self.caught, self.wrong),
            self.wrong,
            percent(self.named, self.caught),
            self.accused,
            self.right,
        );
    }
}

fn percent(part: usize, whole: usize) -> f64 {
    100.0 * part as f64 / whole as f64
}

/// Writes receipts of so many lines in each charset of their language. Reads them in each of those,
/// and in each charset that printers are left in.
fn measure(lines_each: usize) -> Tally {
    let mut total = Tally::default();
    for language in languages() {
        let mut in_force = LEFT_IN.map(charset).to_vec();
        in_force.retain(|charset| !language.charsets.contains(charset));
        in_force.extend(&language.charsets);
        let mut tally = Tally::default();
        for &written_in in &language.charsets {
            let encoded = language
                .lines
                .iter()
                .filter_map(|line| encode(line, written_in));
            for receipt in encoded.collect::<Vec<_>>().chunks_exact(lines_each) {
                tally.judge(receipt, written_in, &in_force);
            }
        }
        tally.show(language.name);
        total.add(&tally);
    }
    total.show(&format!("All, {lines_each} at a time"));
    total
}

#[test]
fn most_single_lines_are_caught_and_no_right_one_is_accused() {
    let tally = measure(1);
    assert_eq!(tally.accused, 0);
    assert!(percent(tally.caught, tally.wrong) > 85.0);
    assert!(percent(tally.named, tally.caught) > 90.0);
}

#[test]
fn three_lines_are_nearly_always_enough() {
    let tally = measure(3);
    assert_eq!(tally.accused, 0);
    assert!(percent(tally.caught, tally.wrong) > 95.0);
    assert!(percent(tally.named, tally.caught) > 97.0);
}

#[test]
fn a_right_receipt_may_mix_every_language_of_its_page() {
    for page in CodePage::all().map(Charset::Page) {
        let languages = languages()
            .into_iter()
            .filter(|language| language.charsets.contains(&page));
        let receipt: Vec<Vec<u8>> = languages
            .flat_map(|language| language.lines)
            .filter_map(|line| encode(line, page))
            .collect();
        let lines: Vec<&[u8]> = receipt.iter().map(Vec::as_slice).collect();
        assert_eq!(find_misreading(&lines, page), None, "{}", page.name());
    }
}

#[test]
fn one_wrong_line_is_found_among_right_ones() {
    let russian = encode("Спасибо за покупку", charset("windows-1251")).unwrap();
    let lines: [&[u8]; 4] = [
        b"Caf\x82 cr\x8Ame",
        b"\xC9\xCD\xCD\xCD\xBB",
        &russian,
        b"Th\x82 glac\x82",
    ];
    let found = find_misreading(&lines, charset("cp437")).unwrap();
    assert_eq!((found.meant, found.clearest), (charset("windows-1251"), 2));
}

#[test]
fn noise_is_seldom_taken_for_text() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut accused = 0;
    for _ in 0..100 {
        let mut line = || {
            (0..random.usize(1..40))
                .map(|_| random.u8(0x20..))
                .collect()
        };
        let noise: [Vec<u8>; 4] = std::array::from_fn(|_| line());
        let lines = noise.each_ref().map(Vec::as_slice);
        accused += usize::from(find_misreading(&lines, charset("cp437")).is_some());
    }
    assert_eq!(accused, 0);
}

#[test]
fn a_table_of_a_code_page_is_no_text() {
    for page in CodePage::all().map(Charset::Page) {
        for first in (0x80..=0xF0).step_by(16) {
            let row: Vec<u8> = (first..=first + 15).flat_map(|byte| [byte, b' ']).collect();
            assert_eq!(find_misreading(&[&row], page), None);
        }
    }
}
