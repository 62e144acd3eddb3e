//! Finds the document and the header in a SOAP envelope.

use crate::attributes::Element;
use crate::error::Error;
use crate::header::{EPOS_NAMESPACE, Header, SOAP_NAMESPACE};

/// A printer waits no longer than this, whatever the request says.
const LONGEST_TIMEOUT_MS: u32 = 300_000;

fn soap_child<'a>(envelope: Element<'a>, name: &str) -> Option<Element<'a>> {
    envelope
        .children()
        .find(|child| child.node.has_tag_name((SOAP_NAMESPACE, name)))
}

pub(crate) fn header(root: Element<'_>) -> Result<Option<Header>, Error> {
    let Some(element) = soap_child(root, "Header") else {
        return Ok(None);
    };
    let mut header = Header::default();
    let lists = element.children().filter(|list| list.name() == "parameter");
    for parameter in lists.flat_map(Element::children) {
        let value = parameter.content()?.trim_ascii().to_owned();
        match parameter.name() {
            _ if value.is_empty() => {}
            "devid" => header.device_id = Some(value),
            "printjobid" => header.job_id = Some(value),
            "timeout" => {
                let hint = "give the time in milliseconds, such as 60000";
                let timeout: u32 = value
                    .parse()
                    .map_err(|_| parameter.error("is not a whole number", hint))?;
                header.timeout_ms = Some(timeout.min(LONGEST_TIMEOUT_MS));
            }
            _ => {
                let hint = "the header takes devid, timeout and printjobid";
                return Err(parameter.error("is not a parameter", hint));
            }
        }
    }
    Ok(Some(header))
}

/// The `epos-print` element, which is the root itself or the one element in its body.
pub(crate) fn document(root: Element<'_>) -> Result<Element<'_>, Error> {
    let document = match root.name() {
        "Envelope" => only_child_of_body(root)?,
        _ => root,
    };
    let hint = format!("start the document with <epos-print xmlns=\"{EPOS_NAMESPACE}\">");
    if document.name() != "epos-print" {
        return Err(document.error("stands where <epos-print> should", hint));
    }
    if !document.is_epos() {
        return Err(document.error("is not in the ePOS-Print namespace", hint));
    }
    Ok(document)
}

fn only_child_of_body(envelope: Element<'_>) -> Result<Element<'_>, Error> {
    let Some(body) = soap_child(envelope, "Body") else {
        let hint = format!("put the document in <s:Body>, with xmlns:s=\"{SOAP_NAMESPACE}\"");
        return Err(envelope.error("has no SOAP 1.1 body", hint));
    };
    let hint = "send exactly one <epos-print> in each request";
    let mut children = body.children();
    let first = children.next();
    if let Some(second) = children.next() {
        return Err(second.error("is a second element in the body", hint));
    }
    first.ok_or_else(|| body.error("holds no element", hint))
}
