//! Packet captures, built here byte by byte.

use fastrand::Rng;
use tallyroll_capture::{Form, RemarkKind};

use crate::encoders::xxd;
use crate::{JOB, detect};

const FIN: u8 = 0x11;
const SYN: u8 = 0x02;
const SYN_ACK: u8 = 0x12;
const DATA: u8 = 0x18;

/// The ports that a segment goes from and to.
type Ports = [u16; 2];
const TO_PRINTER: Ports = [50_000, 9100];
const FROM_PRINTER: Ports = [9100, 50_000];

fn tcp([from, to]: Ports, sequence: u32, flags: u8, data: &[u8]) -> Vec<u8> {
    let ports = [from.to_be_bytes(), to.to_be_bytes()].concat();
    [
        &ports[..],
        &sequence.to_be_bytes(),
        &[0, 0, 0, 0, 0x50, flags, 0x20, 0, 0, 0, 0, 0],
        data,
    ]
    .concat()
}

fn ipv4(segment: &[u8]) -> Vec<u8> {
    let length = (20 + segment.len() as u16).to_be_bytes();
    [
        &[0x45, 0][..],
        &length,
        &[0, 0, 0x40, 0, 64, 6, 0, 0, 192, 0, 2, 1, 192, 0, 2, 2],
        segment,
    ]
    .concat()
}

fn ipv6(segment: &[u8]) -> Vec<u8> {
    let address = 1_u128.to_be_bytes();
    [
        &[0x60, 0, 0, 0][..],
        &(segment.len() as u16).to_be_bytes(),
        &[6, 64],
        &address,
        &address,
        segment,
    ]
    .concat()
}

/// A frame padded to Ethernet's least size.
fn ethernet(segment: &[u8]) -> Vec<u8> {
    let mut frame = [&[2; 12][..], &[8, 0], &ipv4(segment)].concat();
    frame.resize(frame.len().max(60), 0);
    frame
}

type Order = fn(u32) -> [u8; 4];

/// Two 16-bit fields, as one word in this byte order.
fn halves(order: Order, first: u32, second: u32) -> u32 {
    if order(1)[0] == 1 {
        second << 16 | first
    } else {
        first << 16 | second
    }
}

fn pcap(order: Order, magic: u32, link: u32, packets: &[Vec<u8>]) -> Vec<u8> {
    let mut file = [magic, halves(order, 2, 4), 0, 0, 65_535, link]
        .map(order)
        .concat();
    for packet in packets {
        file.extend(
            [0, 0, packet.len() as u32, packet.len() as u32]
                .map(order)
                .concat(),
        );
        file.extend(packet);
    }
    file
}

fn pcapng(order: Order, link: u32, packets: &[Vec<u8>]) -> Vec<u8> {
    let block = |kind: u32, fields: &[u32], data: &[u8]| {
        let mut body: Vec<u8> = fields
            .iter()
            .flat_map(|&field| order(field))
            .chain(data.iter().copied())
            .collect();
        body.resize(body.len().next_multiple_of(4), 0);
        let length = order(12 + body.len() as u32);
        [&order(kind)[..], &length, &body, &length].concat()
    };
    let mut file = block(
        0x0a0d_0d0a,
        &[0x1a2b_3c4d, halves(order, 1, 0), !0, !0],
        &[],
    );
    // The packets come from the second of two interfaces.
    file.extend(
        [220, link]
            .iter()
            .flat_map(|&link| block(1, &[halves(order, link, 0), 0], &[])),
    );
    for packet in packets {
        file.extend(block(
            6,
            &[1, 0, 0, packet.len() as u32, packet.len() as u32],
            packet,
        ));
    }
    file
}

fn capture_of(segments: &[Vec<u8>]) -> Vec<u8> {
    pcap(
        u32::to_le_bytes,
        0xa1b2_c3d4,
        1,
        &segments
            .iter()
            .map(|segment| ethernet(segment))
            .collect::<Vec<_>>(),
    )
}

fn conversation() -> Vec<Vec<u8>> {
    vec![
        tcp(TO_PRINTER, 99, SYN, b""),
        tcp(FROM_PRINTER, 7, SYN_ACK, b""),
        tcp(TO_PRINTER, 100, DATA, &JOB[..2]),
        tcp(FROM_PRINTER, 8, DATA, b"\x12"),
        tcp(TO_PRINTER, 102, DATA, &JOB[2..]),
        tcp(TO_PRINTER, 100 + JOB.len() as u32, FIN, b""),
    ]
}

#[track_caller]
fn assert_reads(file: &[u8], job: &[u8], remark: Option<&str>) {
    let capture = detect(file).unwrap();
    assert_eq!((capture.form, capture.bytes.as_slice()), (Form::Pcap, job));
    match (capture.remarks.as_slice(), remark) {
        ([], None) => {}
        ([only], Some(words))
            if only.kind == RemarkKind::Incomplete && only.message.contains(words) => {}
        (remarks, _) => panic!("expected {remark:?}, found {remarks:?}"),
    }
}

#[test]
fn every_container_link_and_ip_version_is_read() {
    for (ip, ether_type) in [
        (ipv4 as fn(&[u8]) -> Vec<u8>, [0x08, 0x00]),
        (ipv6, [0x86, 0xdd]),
    ] {
        let links = [
            (1, [&[2; 12][..], &ether_type].concat()),
            (
                1,
                [
                    &[2; 12][..],
                    &[0x88, 0xa8, 0, 5, 0x81, 0, 0, 6],
                    &ether_type,
                ]
                .concat(),
            ),
            (113, [&[0; 14][..], &ether_type].concat()),
            (276, [&ether_type[..], &[0; 18]].concat()),
            (0, vec![2, 0, 0, 0]),
            (101, vec![]),
        ];
        for (link, header) in links {
            let packets: Vec<_> = conversation()
                .iter()
                .map(|segment| [header.clone(), ip(segment)].concat())
                .collect();
            for order in [u32::to_le_bytes, u32::to_be_bytes] {
                assert_reads(&pcap(order, 0xa1b2_c3d4, link, &packets), JOB, None);
                assert_reads(&pcap(order, 0xa1b2_3c4d, link, &packets), JOB, None);
                assert_reads(&pcapng(order, link, &packets), JOB, None);
            }
        }
    }
}

#[test]
fn shuffled_repeated_and_overlapping_segments_are_joined_across_a_wrap() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..100 {
        let job = crate::encoders::job(&mut rng);
        let first = u32::MAX - rng.u32(..job.len() as u32);
        let piece = |start: usize, length: usize| {
            tcp(
                TO_PRINTER,
                first.wrapping_add(start as u32),
                DATA,
                &job[start..job.len().min(start + length)],
            )
        };
        let mut segments: Vec<_> = (0..job.len())
            .step_by(20)
            .map(|start| piece(start, 20))
            .collect();
        segments.extend((0..9).map(|_| piece(rng.usize(..job.len()), rng.usize(1..70))));
        rng.shuffle(&mut segments);
        if rng.bool() {
            segments.insert(0, tcp(TO_PRINTER, first - 1, SYN, b""));
        }
        assert_reads(&capture_of(&segments), &job, None);
    }
}

#[test]
fn a_length_left_at_zero_by_offloading_means_the_whole_packet() {
    let segment = tcp(TO_PRINTER, 1, DATA, JOB);
    for (mut packet, length_at) in [(ipv4(&segment), 2), (ipv6(&segment), 4)] {
        packet[length_at..length_at + 2].fill(0);
        assert_reads(
            &pcap(u32::to_le_bytes, 0xa1b2_c3d4, 101, &[packet]),
            JOB,
            None,
        );
    }
}

#[test]
fn connections_follow_each_other_even_from_the_same_port() {
    let later = [
        tcp([50_001, 9100], 5, DATA, b"two\n"),
        tcp(TO_PRINTER, 9, SYN, b""),
        tcp(TO_PRINTER, 10, DATA, b"three\n"),
    ];
    assert_reads(
        &capture_of(&[conversation(), later.into()].concat()),
        &[JOB, b"two\nthree\n"].concat(),
        None,
    );
}

#[test]
fn port_9100_is_preferred_and_any_other_needs_a_job() {
    let web = tcp(
        [50_002, 80],
        1,
        DATA,
        b"GET /a/long/way/down HTTP/1.1\r\n\r\n",
    );
    let other = tcp([50_003, 4000], 1, DATA, b"\x1b@Another printer's job\n");
    let job = tcp(TO_PRINTER, 1, DATA, JOB);
    assert_reads(&capture_of(&[web.clone(), job.clone()]), JOB, None);
    assert_reads(
        &capture_of(&[other.clone(), job]),
        JOB,
        Some("192.0.2.2:4000 was left out"),
    );
    assert_reads(
        &capture_of(&[web.clone(), other]),
        b"\x1b@Another printer's job\n",
        None,
    );
    assert!(
        detect(capture_of(&[web]))
            .unwrap_err()
            .to_string()
            .contains("no TCP connection")
    );
}

#[test]
fn what_a_capture_lacks_is_remarked_on() {
    let mut segments = conversation();
    let whole = capture_of(&segments);
    assert_reads(&whole[..whole.len() - 5], JOB, Some("cut off"));
    segments.remove(2);
    assert_reads(&capture_of(&segments), &JOB[2..], Some("lacks 2 of"));
    let snapped = ethernet(&tcp(TO_PRINTER, 1, DATA, JOB))[..64].to_vec();
    assert_reads(
        &pcap(u32::to_le_bytes, 0xa1b2_c3d4, 1, &[snapped]),
        &JOB[..10],
        Some("only in part"),
    );
}

#[test]
fn a_usb_or_bluetooth_capture_is_told_what_its_owner_can_do() {
    let of_link = |link| pcap(u32::to_le_bytes, 0xa1b2_c3d4, link, &[JOB.to_vec()]);
    for (file, advice) in [
        (of_link(249), "usb.capdata"),
        (of_link(220), "print to a file"),
        (of_link(201), "btspp.data"),
        (b"btsnoop\0\0\0\0\x01".to_vec(), "btspp.data"),
    ] {
        let message = detect(file).unwrap_err().to_string();
        assert!(
            message.contains(advice) && !message.contains("9100"),
            "{message}"
        );
    }
    let message = detect(of_link(105)).unwrap_err().to_string();
    assert!(message.contains("link type 105"), "{message}");
}

#[test]
fn a_dump_of_one_whole_frame_gives_its_data() {
    assert_eq!(
        detect(xxd(&ethernet(&tcp(TO_PRINTER, 1, DATA, JOB))))
            .unwrap()
            .bytes,
        JOB
    );
}

#[test]
fn mutated_captures_never_panic_or_grow() {
    let mut rng = Rng::with_seed(5);
    let frames: Vec<_> = conversation()
        .iter()
        .map(|segment| ethernet(segment))
        .collect();
    let files = [
        capture_of(&conversation()),
        pcapng(u32::to_le_bytes, 1, &frames),
        pcapng(u32::to_be_bytes, 1, &frames),
    ];
    for _ in 0..20_000 {
        let mut file = files[rng.usize(..files.len())].clone();
        for _ in 0..rng.u8(1..6) {
            let at = rng.usize(4..file.len());
            file[at] = [0, 0xff, rng.u8(..)][rng.usize(..3)];
        }
        file.truncate(rng.usize(..4 * file.len()));
        assert!(detect(&file).map_or(0, |capture| capture.bytes.len()) <= file.len());
    }
}
