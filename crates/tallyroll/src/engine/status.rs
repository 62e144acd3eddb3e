//! What the printer tells the host, and the real-time commands.

use tallyroll_escpos::{Realtime, Status};

use super::Engine;
use crate::{EventKind, Multibyte, PaperSupply, Sensors};

/// The bits of `GS a`.
mod watch {
    pub const DRAWER: u8 = 0x01;
    pub const ONLINE: u8 = 0x02;
    pub const ERROR: u8 = 0x04;
    pub const PAPER: u8 = 0x08;
}

/// The printer's side of the connection.
#[derive(Default)]
pub(super) struct Port {
    sensors: Sensors,
    /// Replies not yet taken, if a host is there to take them.
    replies: Option<Vec<u8>>,
    pub deselected: bool,
    watched: u8,
    pub stops_at_near_end: bool,
    pub pulse_disabled: bool,
    pub power_off_enabled: bool,
}

impl Port {
    pub fn reset(&mut self) {
        (self.watched, self.stops_at_near_end) = (0, false);
        (self.pulse_disabled, self.power_off_enabled) = (false, false);
    }
}

fn bits(flags: &[(bool, u8)]) -> u8 {
    flags
        .iter()
        .filter(|(on, _)| *on)
        .fold(0, |byte, (_, bits)| byte | bits)
}

impl Engine {
    /// Puts a host on the line, and a drawer on the connector.
    pub fn connect(&mut self) {
        self.port.replies = Some(Vec::new());
    }

    pub fn take_replies(&mut self) -> Vec<u8> {
        self.port
            .replies
            .as_mut()
            .map(std::mem::take)
            .unwrap_or_default()
    }

    pub fn sensors(&self) -> Sensors {
        self.port.sensors
    }

    pub fn is_offline(&self) -> bool {
        self.sensors().is_offline() || self.stopped_for_paper()
    }

    fn stopped_for_paper(&self) -> bool {
        let paper = self.sensors().paper;
        paper == PaperSupply::Out || (paper == PaperSupply::Low && self.port.stops_at_near_end)
    }

    pub fn set_sensors(&mut self, sensors: Sensors) {
        self.change_port(|port| port.sensors = sensors);
    }

    /// Makes a change, and sends automatic status back if the host is watching for it.
    pub(super) fn change_port(&mut self, change: impl FnOnce(&mut Port)) {
        let (before, was_offline) = (self.sensors(), self.is_offline());
        change(&mut self.port);
        let (sensors, known) = (self.sensors(), self.spec.automatic_status_bits as u8);
        // A printer that cannot watch for going offline counts an open cover as an error.
        let cover = if known & watch::ONLINE == 0 {
            watch::ERROR
        } else {
            watch::ONLINE
        };
        let changed = bits(&[
            (before.drawer_open != sensors.drawer_open, watch::DRAWER),
            (was_offline != self.is_offline(), watch::ONLINE),
            (before.cover_open != sensors.cover_open, cover),
            (before.cutter_jammed != sensors.cutter_jammed, watch::ERROR),
            (before.paper != sensors.paper, watch::PAPER),
        ]);
        if changed & self.port.watched != 0 {
            self.reply(self.full_status().to_vec());
        }
    }

    pub(super) fn reply(&mut self, bytes: Vec<u8>) {
        self.port
            .replies
            .iter_mut()
            .for_each(|replies| replies.extend(&bytes));
        self.spend(bytes.len() * 40);
        self.event(EventKind::Reply { bytes });
    }

    pub(super) fn pulse(&mut self, pin: u8, on_ms: u16, off_ms: u16) {
        self.event(EventKind::Drawer { pin, on_ms, off_ms });
        if self.port.replies.is_some() {
            self.set_sensors(Sensors {
                drawer_open: true,
                ..self.sensors()
            });
        }
    }

    /// Whether the drawer connector's sensing pin is high, as it is while the drawer is closed.
    fn drawer_pin(&self) -> bool {
        self.spec.drawer && !self.sensors().drawer_open
    }

    fn paper_bits(&self, near_end: u8, out: u8) -> u8 {
        let paper = self.sensors().paper;
        bits(&[
            (paper != PaperSupply::Ok, near_end),
            (paper == PaperSupply::Out, out),
        ])
    }

    pub fn full_status(&self) -> [u8; 4] {
        let sensors = self.sensors();
        let first = 0x10
            | bits(&[
                (self.drawer_pin(), 0x04),
                (self.is_offline(), 0x08),
                (sensors.cover_open, 0x20),
            ]);
        [
            first,
            bits(&[(sensors.cutter_jammed, 0x08)]),
            self.paper_bits(0x03, 0x0C),
            self.spec.last_status_byte as u8,
        ]
    }

    /// The answer to a request that exists to say that the printer is not ready, and so cannot wait until it is.
    pub(super) fn readiness(&self, request: Status<'_>) -> Option<Vec<u8>> {
        let sensors = self.sensors();
        let fault = sensors.cover_open || sensors.cutter_jammed;
        match request {
            Status::Ready => Some(vec![self.is_offline().into()]),
            Status::Flags => Some(vec![bits(&[
                (sensors.paper != PaperSupply::Out, 0x01),
                (fault, 0x08),
            ])]),
            Status::Full => Some(self.full_status().to_vec()),
            _ => None,
        }
    }

    pub(super) fn status_command(&mut self, request: Status<'_>) {
        let answer = match request {
            Status::Paper => Some(vec![self.paper_bits(self.spec.near_end_bits as u8, 0x0C)]),
            Status::Drawer => Some(vec![self.drawer_pin().into()]),
            Status::Ready | Status::Flags | Status::Full => self
                .readiness(request)
                .filter(|_| !self.input.was_polled(&self.span)),
            Status::Automatic(watched) => {
                self.port.watched = watched & self.spec.automatic_status_bits as u8;
                (self.port.watched != 0).then(|| self.full_status().to_vec())
            }
            Status::Identity(item) => Some(self.identity(item)),
            Status::Echo(identifier) => Some([b"7\"", identifier, b"\0"].concat()),
            Status::ReadMemory { address, count } => {
                self.user_memory_range(address, count.into()).map(|range| {
                    let memory = &self.nv().contents().user;
                    [b'_']
                        .into_iter()
                        .chain(range.map(|index| memory.get(index).copied().unwrap_or(0)))
                        .chain([0])
                        .collect()
                })
            }
            Status::MaintenanceCounter => {
                self.approximated("maintenance counters are not kept, and read 0");
                Some(b"_0\0".to_vec())
            }
        };
        answer.into_iter().for_each(|bytes| self.reply(bytes));
    }

    fn identity(&self, item: u8) -> Vec<u8> {
        let multibyte = self
            .options
            .multibyte
            .or(self.spec.kanji_at_power_on.then_some(self.spec.multibyte));
        let text = match item {
            1 => return vec![self.spec.model_id as u8],
            2 => {
                return vec![bits(&[
                    (multibyte.is_some(), 0x01),
                    (self.model.dialect.has(b"\x1DV"), 0x02),
                ])];
            }
            3 => return vec![0x01],
            65 => "1.00",
            66 => &self.spec.maker,
            67 => &self.spec.title,
            68 => "0000000001",
            _ => multibyte.map_or("", |multibyte| match multibyte {
                Multibyte::Gb18030 => "CHINA GB18030",
                Multibyte::Big5 => "TAIWAN BIG-5",
                Multibyte::ShiftJis => "KANJI JAPANESE",
                Multibyte::EucKr => "KOREA C-5601C",
            }),
        };
        format!("_{text}\0").into_bytes()
    }

    pub(super) fn realtime_command(&mut self, command: Realtime) {
        let sensors = self.sensors();
        let (out, jammed) = (self.stopped_for_paper(), sensors.cutter_jammed);
        match command {
            Realtime::Status(number) => {
                let flags = match number {
                    1 => bits(&[(self.drawer_pin(), 0x04), (self.is_offline(), 0x08)]),
                    2 => bits(&[(sensors.cover_open, 0x04), (out, 0x20), (jammed, 0x40)]),
                    3 => bits(&[(jammed, 0x08)]),
                    4 => self.paper_bits(0x0C, 0x60),
                    _ => 0,
                };
                self.reply(vec![0x12 | flags]);
            }
            Realtime::Recover { clear } if jammed => {
                if clear {
                    self.clear_buffers("DLE ENQ 2 cleared the buffers");
                }
                self.set_sensors(Sensors {
                    cutter_jammed: false,
                    ..sensors
                });
            }
            Realtime::Pulse { ms, .. } if usize::from(ms) > self.spec.longest_pulse => {
                let most = self.spec.longest_pulse / 100;
                diagnose!(
                    self,
                    OutOfRange,
                    (
                        "DLE DC4 was ignored: {} has no pulse of {ms} ms",
                        self.spec.name
                    ),
                    ("send 1-{most}")
                );
            }
            Realtime::Pulse { pin, ms } if !self.port.pulse_disabled => self.pulse(pin, ms, ms),
            Realtime::PowerOff if self.port.power_off_enabled => self.reply(b";0\0".to_vec()),
            Realtime::Buzzer { times, ms } => self.event(EventKind::Buzzer { times, ms }),
            Realtime::SendStatus(1) => self.reply(self.full_status().to_vec()),
            Realtime::SendStatus(number) => {
                self.approximated(format_args!("status {number} of DLE DC4 7 is not modelled"))
            }
            Realtime::Clear => {
                self.clear_buffers("DLE DC4 8 cleared the buffers");
                self.reply(b"7%\0".to_vec());
            }
            Realtime::Recover { .. } => {}
            Realtime::Pulse { .. } | Realtime::PowerOff => {
                diagnose!(
                    self,
                    NoEffect,
                    ("DLE DC4 did nothing: this function is switched off"),
                    ("switch it on with GS ( D")
                );
            }
        }
    }

    fn clear_buffers(&mut self, cause: &str) {
        self.discard_buffers(cause);
        if self.is_offline() {
            let held = self.input.next..self.span.start;
            if !held.is_empty() {
                diagnose!(self, UnprintedData, ("{cause}, which held {} bytes", held.len()), ("send them again"), at held);
            }
            self.input.discard_searched();
        }
    }
}
