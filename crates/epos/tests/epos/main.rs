//! The expected bytes are worked out from Epson's manuals for ePOS-Print and ESC/POS.

mod elements;
mod refusals;
mod responses;

use tallyroll_epos::{DEFAULT_DPI, Document, Error, translate};

const NAMESPACE: &str = "http://www.epson-pos.com/schemas/2011/03/epos-print";

fn bare(elements: &str) -> String {
    format!("<epos-print xmlns=\"{NAMESPACE}\">{elements}</epos-print>")
}

fn envelope(header: &str, elements: &str) -> String {
    format!(
        "<s:Envelope xmlns:s=\"http://schemas.xmlsoap.org/soap/envelope/\">\
         {header}<s:Body>{}</s:Body></s:Envelope>",
        bare(elements)
    )
}

fn read(xml: &str) -> Result<Document, Error> {
    translate(xml.as_bytes(), DEFAULT_DPI)
}

fn document(elements: &str) -> Document {
    read(&bare(elements)).unwrap()
}
