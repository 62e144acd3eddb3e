//! From a captured packet to its TCP segment.

use std::net::SocketAddr;

use etherparse::{EtherType, LaxNetSlice, LaxSlicedPacket, TcpSlice, TransportSlice};
use pcap_parser::Linktype;

pub(super) struct Segment<'a> {
    pub from: SocketAddr,
    pub to: SocketAddr,
    pub tcp: TcpSlice<'a>,
    /// The capture kept only the start of the packet.
    pub is_cut_short: bool,
}

/// What comes before the IP header.
#[derive(Clone, Copy)]
pub(super) struct Link {
    length: usize,
    /// Where the EtherType is, if there is one.
    type_at: Option<usize>,
}

impl Link {
    const ETHERNET: Self = Self {
        length: 14,
        type_at: Some(12),
    };

    pub fn of(link: Linktype) -> Option<Self> {
        Some(match link {
            Linktype::ETHERNET => Self::ETHERNET,
            Linktype::LINUX_SLL => Self {
                length: 16,
                type_at: Some(14),
            },
            Linktype::LINUX_SLL2 => Self {
                length: 20,
                type_at: Some(0),
            },
            Linktype::NULL | Linktype::LOOP => Self {
                length: 4,
                type_at: None,
            },
            // The BSDs have their own numbers for raw IP.
            Linktype::RAW | Linktype::IPV4 | Linktype::IPV6 | Linktype(12 | 14) => Self {
                length: 0,
                type_at: None,
            },
            _ => return None,
        })
    }

    /// Parsing is lax, since a network card that splits packets leaves their lengths at zero.
    pub fn segment(self, packet: &[u8]) -> Option<Segment<'_>> {
        let (header, body) = packet.split_at_checked(self.length)?;
        let sliced = match self.type_at {
            Some(at) => LaxSlicedPacket::from_ether_type(
                EtherType(u16::from_be_bytes([header[at], header[at + 1]])),
                body,
            ),
            None => LaxSlicedPacket::from_ip(body).ok()?,
        };
        let Some(TransportSlice::Tcp(tcp)) = sliced.transport else {
            return None;
        };
        let (from, to, is_cut_short) = match sliced.net? {
            LaxNetSlice::Ipv4(ip) => (
                ip.header().source().into(),
                ip.header().destination().into(),
                ip.payload().incomplete,
            ),
            LaxNetSlice::Ipv6(ip) => (
                ip.header().source().into(),
                ip.header().destination().into(),
                ip.payload().incomplete,
            ),
            _ => return None,
        };
        let (from, to) = (
            SocketAddr::new(from, tcp.source_port()),
            SocketAddr::new(to, tcp.destination_port()),
        );
        Some(Segment {
            from,
            to,
            tcp,
            is_cut_short,
        })
    }
}

/// The data of a whole Ethernet frame. Wireshark copies one unless only the data is selected.
pub(crate) fn payload_of_frame(frame: &[u8]) -> Option<&[u8]> {
    const MAX_FRAME_BYTES: usize = 14 + 40 + 65_535;
    let segment = Link::ETHERNET
        .segment(frame)
        .filter(|_| frame.len() <= MAX_FRAME_BYTES)?;
    Some(segment.tcp.payload()).filter(|payload| !payload.is_empty() && !segment.is_cut_short)
}
