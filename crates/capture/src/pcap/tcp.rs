//! Putting TCP segments back in order.

use std::collections::HashMap;
use std::net::SocketAddr;

use super::packet::Segment;
use crate::Error;

/// Each costs memory, and a busy printer sees a few thousand in a day.
const MAX_STREAMS: usize = 50_000;

/// The data of one segment.
struct Piece<'a> {
    /// Its place in the stream, counted from the first segment seen.
    offset: i64,
    data: &'a [u8],
}

/// One direction of one connection.
pub(super) struct Stream<'a> {
    pub from: SocketAddr,
    pub to: SocketAddr,
    /// It answered the handshake, so it comes from the server.
    pub is_reply: bool,
    /// A packet was captured only in part.
    pub is_cut_short: bool,
    first_sequence: u32,
    has_handshake: bool,
    /// The offset of the last segment, near which the next must lie even if sequence numbers wrap.
    latest: i64,
    /// The offset of the FIN.
    end: Option<i64>,
    pieces: Vec<Piece<'a>>,
}

#[derive(Default)]
pub(super) struct Streams<'a> {
    all: Vec<Stream<'a>>,
    open: HashMap<(SocketAddr, SocketAddr), usize>,
}

impl<'a> Streams<'a> {
    pub fn add(
        &mut self,
        Segment {
            from,
            to,
            tcp,
            is_cut_short,
        }: Segment<'a>,
    ) -> Result<(), Error> {
        if tcp.rst() {
            return Ok(());
        }
        let sequence = tcp.sequence_number().wrapping_add(tcp.syn().into());
        // A client may use its port again; only a repeated SYN belongs to the connection before.
        let continues = |stream: &Stream<'_>| {
            !tcp.syn() || stream.first_sequence == sequence && stream.end.is_none()
        };
        let index = match self
            .open
            .get(&(from, to))
            .copied()
            .filter(|&index| continues(&self.all[index]))
        {
            Some(index) => index,
            None if self.all.len() == MAX_STREAMS => {
                return Err(Error::limit(format_args!(
                    "the capture has more than {} connections",
                    MAX_STREAMS / 2
                )));
            }
            None => {
                self.open.insert((from, to), self.all.len());
                self.all.push(Stream::new(from, to, sequence));
                self.all.len() - 1
            }
        };
        let stream = &mut self.all[index];
        stream.has_handshake |= tcp.syn();
        stream.is_reply |= tcp.syn() && tcp.ack();
        stream.is_cut_short |= is_cut_short;
        let step = sequence
            .wrapping_sub(stream.first_sequence)
            .wrapping_sub(stream.latest as u32);
        stream.latest += i64::from(step.cast_signed());
        let data = tcp.payload();
        if !data.is_empty() {
            // Growing by half keeps a file of one-byte segments within the memory that we promise.
            if stream.pieces.len() == stream.pieces.capacity() {
                stream.pieces.reserve_exact(stream.pieces.len() / 2 + 1);
            }
            stream.pieces.push(Piece {
                offset: stream.latest,
                data,
            });
        }
        if tcp.fin() {
            stream.end = Some(stream.latest + data.len() as i64);
        }
        Ok(())
    }

    /// The streams that carried data, in the order that they began.
    pub fn finish(mut self) -> Vec<Stream<'a>> {
        self.all.retain(|stream| !stream.pieces.is_empty());
        for stream in &mut self.all {
            // The address is the place in the file, so the first copy of a segment wins.
            stream
                .pieces
                .sort_unstable_by_key(|piece| (piece.offset, piece.data.as_ptr()));
        }
        self.all
    }
}

impl<'a> Stream<'a> {
    fn new(from: SocketAddr, to: SocketAddr, first_sequence: u32) -> Self {
        let (is_reply, is_cut_short, has_handshake) = (false, false, false);
        Self {
            from,
            to,
            is_reply,
            is_cut_short,
            first_sequence,
            has_handshake,
            latest: 0,
            end: None,
            pieces: Vec::new(),
        }
    }

    fn start(&self) -> i64 {
        self.pieces
            .first()
            .filter(|_| !self.has_handshake)
            .map_or(0, |piece| piece.offset)
    }

    /// The data in order, each byte once.
    pub fn chunks(&self) -> impl Iterator<Item = &'a [u8]> {
        let mut next = self.start();
        self.pieces.iter().filter_map(move |piece| {
            let fresh = piece
                .data
                .get(usize::try_from((next - piece.offset).max(0)).ok()?..)?;
            next = piece.offset + piece.data.len() as i64;
            Some(fresh)
        })
    }

    pub fn captured(&self) -> usize {
        self.chunks().map(<[u8]>::len).sum()
    }

    /// How many bytes were sent that the capture lacks.
    pub fn missing(&self) -> u64 {
        let end = self
            .pieces
            .iter()
            .map(|piece| piece.offset + piece.data.len() as i64)
            .chain(self.end)
            .max();
        u64::try_from(end.unwrap_or(0) - self.start() - self.captured() as i64).unwrap_or(0)
    }
}
