//! The packets in a pcap or pcapng file.

use pcap_parser::{Block, Linktype, parse_block_be, parse_block_le, parse_pcap_header};
use pcap_parser::{parse_pcap_frame, parse_pcap_frame_be, parse_pcap_frame_modified};

use crate::Error;

const PCAPNG_MAGIC: &[u8] = b"\n\r\r\n";

/// Android's log of Bluetooth starts so. It is known only to be refused with advice.
pub(super) const BTSNOOP_MAGIC: &[u8] = b"btsnoop\0";

/// This is far above any packet. Parsing a block can take several times its size.
const MAX_BLOCK_BYTES: usize = 1 << 20;

pub(crate) fn is_pcap(file: &[u8]) -> bool {
    match file {
        [0xd4, 0xc3, 0xb2, 0xa1, ..]
        | [0x4d, 0x3c, 0xb2, 0xa1, ..]
        | [0x34, 0xcd, 0xb2, 0xa1, ..] => true,
        [0xa1, 0xb2, 0xc3, 0xd4, ..] | [0xa1, 0xb2, 0x3c, 0x4d, ..] => true,
        _ => section_is_big_endian(file).is_some() || file.starts_with(BTSNOOP_MAGIC),
    }
}

/// The link type in the header of a pcap file, which may have no packets.
pub(super) fn first_link(file: &[u8]) -> Option<Linktype> {
    let (_, header) = parse_pcap_header(file).ok()?;
    // The high bits describe the frame check sequence.
    Some(Linktype(header.network.0 & 0xffff))
}

/// The byte order of the pcapng section that starts here.
///
/// The magic alone could be the first line ends of a job.
fn section_is_big_endian(block: &[u8]) -> Option<bool> {
    match block.strip_prefix(PCAPNG_MAGIC)?.get(4..8)? {
        [0x1a, 0x2b, 0x3c, 0x4d] => Some(true),
        [0x4d, 0x3c, 0x2b, 0x1a] => Some(false),
        _ => None,
    }
}

/// Calls `visit` with each packet. Returns how many bytes at the end make no whole packet.
pub(super) fn packets<'a>(
    file: &'a [u8],
    mut visit: impl FnMut(Linktype, &'a [u8]) -> Result<(), Error>,
) -> Result<usize, Error> {
    if file.starts_with(PCAPNG_MAGIC) {
        return blocks(file, visit);
    }
    let (mut rest, header) = parse_pcap_header(file).map_err(|_| {
        Error::new("the file has no whole pcap or pcapng header; save the capture again as pcap")
    })?;
    let parse = match (header.is_bigendian(), header.is_modified_format()) {
        (true, _) => parse_pcap_frame_be,
        (false, true) => parse_pcap_frame_modified,
        (false, false) => parse_pcap_frame,
    };
    let link = first_link(file).unwrap_or(header.network);
    while let Ok((after, packet)) = parse(rest) {
        visit(link, packet.data)?;
        rest = after;
    }
    Ok(rest.len())
}

fn blocks<'a>(
    mut rest: &'a [u8],
    mut visit: impl FnMut(Linktype, &'a [u8]) -> Result<(), Error>,
) -> Result<usize, Error> {
    let mut is_big_endian = false;
    let mut links = Vec::new();
    loop {
        is_big_endian = section_is_big_endian(rest).unwrap_or(is_big_endian);
        let window = &rest[..rest.len().min(MAX_BLOCK_BYTES)];
        let Ok((after, block)) = (if is_big_endian {
            parse_block_be(window)
        } else {
            parse_block_le(window)
        }) else {
            return Ok(rest.len());
        };
        rest = &rest[window.len() - after.len()..];
        let (interface, data, length) = match block {
            Block::EnhancedPacket(packet) => (packet.if_id, packet.data, packet.caplen),
            Block::SimplePacket(packet) => (0, packet.data, packet.origlen),
            Block::SectionHeader(_) => {
                links.clear();
                continue;
            }
            Block::InterfaceDescription(interface) => {
                links.push(interface.linktype);
                continue;
            }
            _ => continue,
        };
        if let Some(&link) = links.get(interface as usize) {
            visit(link, &data[..data.len().min(length as usize)])?;
        }
    }
}
