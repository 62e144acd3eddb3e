//! The printer's answer to a request.

use std::fmt;

use crate::header::{EPOS_NAMESPACE, Header, SOAP_NAMESPACE};

/// The status is the four bytes of automatic status back, low byte first. These are its bits.
mod status {
    /// The bits that are always set in the first and the last byte.
    pub const FIXED: u32 = 0x0F00_0010;
    pub const PRINTED: u32 = 0x02;
    pub const DRAWER_PIN_HIGH: u32 = 0x04;
    pub const OFFLINE: u32 = 0x08;
    pub const COVER_OPEN: u32 = 0x20;
    pub const CUTTER_ERROR: u32 = 0x800;
    pub const NEAR_END: u32 = 0x3_0000;
    pub const NO_PAPER: u32 = 0xC_0000;
}

/// What the printer's sensors say.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Sensors {
    /// The cover is open.
    pub cover_open: bool,
    /// The roll is near its end.
    pub paper_low: bool,
    /// There is no paper.
    pub paper_out: bool,
    /// The cash drawer is open.
    pub drawer_open: bool,
    /// The cutter is jammed.
    pub cutter_jammed: bool,
}

impl Sensors {
    /// The fault that stops printing, if there is one.
    pub fn fault(self) -> Option<Code> {
        if self.cover_open {
            Some(Code::CoverOpen)
        } else if self.cutter_jammed {
            Some(Code::Cutter)
        } else if self.paper_out {
            Some(Code::PaperOut)
        } else {
            None
        }
    }

    fn status(self) -> u32 {
        let bits_if = |on: bool, bits: u32| if on { bits } else { 0 };
        status::FIXED
            | bits_if(!self.drawer_open, status::DRAWER_PIN_HIGH)
            | bits_if(self.fault().is_some(), status::OFFLINE)
            | bits_if(self.cover_open, status::COVER_OPEN)
            | bits_if(self.cutter_jammed, status::CUTTER_ERROR)
            | bits_if(self.paper_low || self.paper_out, status::NEAR_END)
            | bits_if(self.paper_out, status::NO_PAPER)
    }
}

/// Why a request failed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Code {
    /// The cover is open.
    CoverOpen,
    /// There is no paper.
    PaperOut,
    /// The cutter is jammed.
    Cutter,
    /// The request is not valid ePOS-Print XML.
    SchemaError,
    /// No printer has the name in `devid`.
    DeviceNotFound,
    /// The request is too large.
    RequestEntityTooLarge,
    /// Too many requests are waiting.
    TooManyRequests,
    /// The service failed.
    PrintSystemError,
    /// The request's time ran out.
    Timeout,
    /// No job has the id that was asked about.
    JobNotFound,
    /// The job that was asked about has not finished.
    Printing,
}

impl Code {
    /// The code as the response spells it.
    pub fn name(self) -> &'static str {
        match self {
            Code::CoverOpen => "EPTR_COVER_OPEN",
            Code::PaperOut => "EPTR_REC_EMPTY",
            Code::Cutter => "EPTR_CUTTER",
            Code::SchemaError => "SchemaError",
            Code::DeviceNotFound => "DeviceNotFound",
            Code::RequestEntityTooLarge => "RequestEntityTooLarge",
            Code::TooManyRequests => "TooManyRequests",
            Code::PrintSystemError => "PrintSystemError",
            Code::Timeout => "EX_TIMEOUT",
            Code::JobNotFound => "JobNotFound",
            Code::Printing => "Printing",
        }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The answer to one request. It is sent with HTTP status 200, even for a failure.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Response {
    /// Why the request failed, or `None` for success.
    pub code: Option<Code>,
    /// The status bits.
    pub status: u32,
}

impl Response {
    /// The answer to a job or a status poll: success, unless the sensors show a fault.
    pub fn printed(sensors: Sensors) -> Response {
        match sensors.fault() {
            Some(code) => Response::failed(code, sensors),
            None => Response::polled(sensors),
        }
    }

    /// Success, whatever the sensors say. A job whose last line used up the paper gets this.
    pub fn polled(sensors: Sensors) -> Response {
        Response {
            code: None,
            status: sensors.status() | status::PRINTED,
        }
    }

    /// The answer to a request that never reached the printer.
    pub fn refused(code: Code) -> Response {
        Response {
            code: Some(code),
            status: 0,
        }
    }

    /// The answer to a job that the printer could not finish.
    pub fn failed(code: Code, sensors: Sensors) -> Response {
        Response {
            code: Some(code),
            status: sensors.status(),
        }
    }

    /// The SOAP envelope. It has a header if the request had one.
    pub fn to_xml(&self, header: Option<&Header>) -> String {
        let header = header.map(header_xml).unwrap_or_default();
        let success = self.code.is_none();
        let code = self.code.map_or("", Code::name);
        let status = self.status;
        // Clients find `response` by its plain name and compare its attributes as strings.
        format!(
            "<?xml version=\"1.0\" encoding=\"utf-8\"?>\
             <s:Envelope xmlns:s=\"{SOAP_NAMESPACE}\">{header}<s:Body>\
             <response success=\"{success}\" code=\"{code}\" status=\"{status}\" battery=\"0\" \
             xmlns=\"{EPOS_NAMESPACE}\"/></s:Body></s:Envelope>"
        )
    }
}

fn header_xml(header: &Header) -> String {
    let device = escape(header.device_id.as_deref().unwrap_or(crate::DEVICE_ID));
    let job = escape(header.job_id.as_deref().unwrap_or_default());
    format!(
        "<s:Header><parameter xmlns=\"{EPOS_NAMESPACE}\">\
         <devid>{device}</devid><printjobid>{job}</printjobid></parameter></s:Header>"
    )
}

fn escape(text: &str) -> String {
    text.replace(char::is_control, "")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}
