//! The SOAP header, and the namespaces that requests and responses share.

pub(crate) const EPOS_NAMESPACE: &str = "http://www.epson-pos.com/schemas/2011/03/epos-print";
pub(crate) const SOAP_NAMESPACE: &str = "http://schemas.xmlsoap.org/soap/envelope/";

/// The parameters in a request's SOAP header. Each is optional.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Header {
    /// `devid`: the name of the printer that is meant.
    pub device_id: Option<String>,
    /// `timeout`: how long the client will wait.
    pub timeout_ms: Option<u32>,
    /// `printjobid`: the client's name for the job.
    pub job_id: Option<String>,
}
