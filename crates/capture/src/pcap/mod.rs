//! Packet captures: finding the printer among the traffic, and what was sent to it.

mod advice;
mod file;
mod packet;
mod tcp;

use std::collections::HashMap;
use std::net::SocketAddr;

use crate::survey::Survey;
use crate::{Capture, Error, Form, MAX_DECODED_BYTES, Remark, RemarkKind};
use advice::CAPTURE_AGAIN;
pub(crate) use file::is_pcap;
use packet::Link;
pub(crate) use packet::payload_of_frame;
use tcp::{Stream, Streams};

/// Raw printing uses 9100; a print server with several sockets counts on from there.
fn is_printer_port(address: SocketAddr) -> bool {
    (9100..=9109).contains(&address.port())
}

/// How likely an address is to be the printer. The fields are in order of weight.
#[derive(Default, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    has_printer_port: bool,
    gets_commands: bool,
    gets_text: bool,
    bytes: usize,
}

pub(crate) fn decode(file: &[u8]) -> Result<Capture, Error> {
    if file.starts_with(file::BTSNOOP_MAGIC) {
        return Err(Error::new(advice::BLUETOOTH));
    }
    let mut streams = Streams::default();
    let mut unknown_link = file::first_link(file).filter(|&link| Link::of(link).is_none());
    let unread = file::packets(file, |link_type, packet| {
        let Some(link) = Link::of(link_type) else {
            unknown_link.get_or_insert(link_type);
            return Ok(());
        };
        link.segment(packet).map_or(Ok(()), |it| streams.add(it))
    })?;
    let mut streams = streams.finish();
    // Without the handshake, only the port tells a reply from a job.
    streams.retain(|stream| {
        !stream.is_reply && (is_printer_port(stream.to) || !is_printer_port(stream.from))
    });

    let claims = claims(&streams);
    let best = claims
        .iter()
        .max_by_key(|&(address, claim)| (claim, address));
    let Some((&printer, claim)) =
        best.filter(|(_, claim)| claim.has_printer_port || claim.gets_commands || claim.gets_text)
    else {
        let damaged_at = (unread > 0).then(|| file.len() - unread);
        return Err(advice::no_job(unknown_link, damaged_at));
    };
    if claim.bytes > MAX_DECODED_BYTES {
        return Err(Error::decodes_too_large());
    }
    streams.retain(|stream| stream.to == printer);
    let mut bytes = Vec::with_capacity(claim.bytes);
    streams
        .iter()
        .flat_map(Stream::chunks)
        .for_each(|chunk| bytes.extend_from_slice(chunk));

    let description = match streams.len() {
        1 => format!("a packet capture of a connection to {printer}"),
        count => format!("a packet capture of {count} connections to {printer}"),
    };
    let remarks = [
        losses(&streams),
        cut_off(unread),
        other_printers(&claims, printer),
    ];
    Ok(Capture {
        remarks: remarks.into_iter().flatten().collect(),
        ..Capture::new(bytes, Form::Pcap, description)
    })
}

fn claims(streams: &[Stream<'_>]) -> HashMap<SocketAddr, Claim> {
    let mut claims = HashMap::<_, Claim>::new();
    for stream in streams {
        let head: Vec<u8> = stream.chunks().flatten().copied().take(512).collect();
        let survey = Survey::of(&head);
        let is_job = survey.is_job();
        let is_other_protocol =
            head.starts_with(b"SSH-") || memchr::memmem::find(&head, b"HTTP/").is_some();
        let claim = claims.entry(stream.to).or_default();
        claim.has_printer_port =
            is_printer_port(stream.to) && (claim.has_printer_port || !is_other_protocol);
        claim.gets_commands |=
            !is_other_protocol && (survey.opens_with_command || is_job && survey.commands > 0);
        claim.gets_text |= !is_other_protocol && is_job;
        claim.bytes += stream.captured();
    }
    claims
}

fn losses(streams: &[Stream<'_>]) -> Option<Remark> {
    let missing = streams.iter().map(Stream::missing);
    let message = match missing.fold(0, u64::saturating_add) {
        0 if streams.iter().any(|stream| stream.is_cut_short) => {
            "some packets were captured only in part".to_owned()
        }
        0 => return None,
        missing => format!(
            "the packet capture lacks {missing} of the bytes that were sent, and the rest were \
             joined up"
        ),
    };
    Some(Remark::new(RemarkKind::Incomplete, message, CAPTURE_AGAIN))
}

fn cut_off(unread: usize) -> Option<Remark> {
    let message =
        format!("the packet capture is cut off or damaged: its last {unread} bytes were not read");
    let hint = "stop the capture before you copy its file";
    (unread > 0).then(|| Remark::new(RemarkKind::Incomplete, message, hint))
}

/// Other traffic is expected, so only what may be a job is worth a remark.
fn other_printers(claims: &HashMap<SocketAddr, Claim>, printer: SocketAddr) -> Option<Remark> {
    let is_other = |&(address, claim): &(&SocketAddr, &Claim)| {
        *address != printer && (claim.has_printer_port || claim.gets_commands)
    };
    let others = || claims.iter().filter(is_other).map(|(address, _)| address);
    let first = others().min()?;
    let more = if others().count() > 1 {
        " and others"
    } else {
        ""
    };
    let message =
        format!("only what was sent to {printer} was read; data for {first}{more} was left out");
    let hint = format!(
        "to read that, filter it out: tcpdump -r FILE -w one.pcap host {} and port {}",
        first.ip(),
        first.port()
    );
    Some(Remark::new(RemarkKind::Incomplete, message, hint))
}
