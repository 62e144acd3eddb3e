//! Jobs, and small writers of each text form.

use fastrand::Rng;
use tallyroll_capture::Form;

pub type Encoder = fn(&[u8]) -> String;

pub const ENCODERS: &[(Form, Encoder)] = &[
    (Form::Hex, |job| {
        rows(job, 16, |_, row| {
            join(row, " ", |byte| format!("{byte:02X}"))
        })
    }),
    (Form::Hex, |job| rows(job, 30, |_, row| hex(row, ""))),
    (Form::Hex, |job| hex(job, "-")),
    (Form::Hex, |job| {
        join(job, " ", |byte| format!("0x{byte:02x}"))
    }),
    (Form::Hex, |job| {
        rows(job, 8, |at, row| {
            format!("{}  # from {at}, it's \"fine\"", hex(row, ":"))
        })
    }),
    (Form::Hex, |job| format!("<Buffer {}>", hex(job, " "))),
    (Form::Dump, xxd),
    (Form::Dump, |job| {
        squeezed(
            job,
            |at| format!("{at:08x}"),
            |row| format!(" {:48} |{}|", hex(row, " "), text(row)),
        )
    }),
    (Form::Dump, |job| {
        squeezed(
            job,
            |at| format!("{at:07x}"),
            |row| words(row, |word| format!("{word:04x}")),
        )
    }),
    (Form::Dump, |job| {
        squeezed(
            job,
            |at| format!("{at:07o}"),
            |row| words(row, |word| format!("{word:06o}")),
        )
    }),
    (Form::Dump, |job| {
        squeezed(
            job,
            |at| format!("{at:07o}"),
            |row| join(row, " ", |byte| format!("{byte:3}")),
        )
    }),
    (Form::Dump, |job| {
        rows(job, 16, |at, row| {
            format!("{at:04x}   {:47}   {}", hex(row, " "), text(row))
        })
    }),
    (Form::Base64, |job| rows(job, 57, |_, row| base64(row))),
    (Form::Base64, |job| {
        base64(job)
            .replace('+', "-")
            .replace('/', "_")
            .replace('=', "")
    }),
    (Form::Base64, |job| {
        base64(job)
            .replace('+', "%2B")
            .replace('/', "%2F")
            .replace('=', "%3D")
    }),
    (Form::Base64, |job| {
        format!("data:application/octet-stream;base64,{}", base64(job))
    }),
    (Form::Array, |job| {
        format!(
            "[{}]",
            join(job, ", ", |byte| byte.cast_signed().to_string())
        )
    }),
    (Form::Array, |job| {
        format!(
            "byte[] job = {{\n{}\n}};",
            join(job, ",\n", |byte| format!("(byte) 0x{byte:02X}"))
        )
    }),
    (Form::Array, |job| join(job, " ", |byte| byte.to_string())),
    (Form::Escaped, |job| format!("b'{}'", job.escape_ascii())),
    (Form::Escaped, |job| {
        format!(
            "job = (\n{})",
            rows(job, 20, |_, row| format!("  b\"{}\"", row.escape_ascii()))
        )
    }),
    (Form::Escaped, |job| {
        join(job, "", |byte| format!("\\x{byte:02x}"))
    }),
    (Form::Escaped, |job| {
        format!("\"{}\"", join(job, "", |byte| format!("\\u{byte:04x}")))
    }),
];

/// A receipt of text alone, of commands and text, or mostly of image.
pub fn job(rng: &mut Rng) -> Vec<u8> {
    let lines = |rng: &mut Rng| -> Vec<u8> {
        let line = |_| {
            format!(
                "{} {}.{:02}\n",
                ["Coffee", "CAFE", "Joe's \"tea\""][rng.usize(..3)],
                rng.u8(..),
                rng.u8(..100)
            )
        };
        (0..6).map(line).collect::<String>().into_bytes()
    };
    match rng.u8(..3) {
        0 => lines(rng),
        1 => [
            b"\x1ba\x01\x1b!\x30".as_slice(),
            &lines(rng),
            b"\x1bp\x00\x19\xfa\x1dVA\x03",
        ]
        .concat(),
        _ => {
            let height = rng.u8(1..20);
            let mut job = vec![0x1d, b'v', b'0', 0, 48, 0, height, 0];
            for _ in 0..height {
                let is_blank = rng.bool();
                job.extend((0..48).map(|_| if is_blank { 0 } else { rng.u8(..) }));
            }
            job
        }
    }
}

/// The text as editors and shells save it.
pub fn savings(text: &str) -> [Vec<u8>; 6] {
    let windows = format!("\u{feff}{}\r\n", text.trim_end().replace('\n', "\r\n"));
    [
        text.into(),
        windows.clone().into(),
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
    ]
}

pub fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

pub fn hex(bytes: &[u8], separator: &str) -> String {
    join(bytes, separator, |byte| format!("{byte:02x}"))
}

pub fn xxd(job: &[u8]) -> String {
    rows(job, 16, |at, row| {
        let groups: Vec<_> = row.chunks(2).map(|group| hex(group, "")).collect();
        format!("{at:08x}: {:39}  {}", groups.join(" "), text(row))
    })
}

pub fn base64(bytes: &[u8]) -> String {
    let digits: Vec<char> = ('A'..='Z')
        .chain('a'..='z')
        .chain('0'..='9')
        .chain(['+', '/'])
        .collect();
    let quad = |three: &[u8]| -> String {
        let bits = three
            .iter()
            .fold(0, |bits, &byte| bits << 8 | usize::from(byte))
            << (8 * (3 - three.len()));
        (0..4)
            .map(|index| {
                if index > three.len() {
                    '='
                } else {
                    digits[bits >> (18 - 6 * index) & 63]
                }
            })
            .collect()
    };
    bytes.chunks(3).map(quad).collect()
}

fn join(bytes: &[u8], separator: &str, write: impl Fn(u8) -> String) -> String {
    bytes
        .iter()
        .map(|&byte| write(byte))
        .collect::<Vec<_>>()
        .join(separator)
}

fn rows(bytes: &[u8], width: usize, write: impl Fn(usize, &[u8]) -> String) -> String {
    bytes
        .chunks(width)
        .enumerate()
        .map(|(index, row)| write(index * width, row) + "\n")
        .collect()
}

fn words(row: &[u8], write: impl Fn(u16) -> String) -> String {
    let word = |pair: &[u8]| {
        write(u16::from_le_bytes([
            pair[0],
            pair.get(1).copied().unwrap_or(0),
        ]))
    };
    row.chunks(2).map(word).collect::<Vec<_>>().join(" ")
}

fn text(row: &[u8]) -> String {
    row.iter()
        .map(|&byte| {
            if (32..127).contains(&byte) {
                char::from(byte)
            } else {
                '.'
            }
        })
        .collect()
}

/// Rows with `*` for repeats and a closing offset, as hexdump and od write them.
fn squeezed(job: &[u8], offset: fn(usize) -> String, cells: fn(&[u8]) -> String) -> String {
    let mut dump = String::new();
    for (index, row) in job.chunks(16).enumerate() {
        if index == 0 || *row != job[16 * (index - 1)..16 * index] {
            dump += &format!("{} {}\n", offset(16 * index), cells(row));
        } else if !dump.ends_with("*\n") {
            dump += "*\n";
        }
    }
    dump + &offset(job.len()) + "\n"
}
