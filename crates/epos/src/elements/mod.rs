//! Walks a document and hands each element to the module that translates it.

mod barcode;
mod characters;
mod data;
mod device;
mod image;
mod page;
mod rules;
mod symbol;
mod text;

use crate::attributes::Element;
use crate::document::{Document, RemarkKind};
use crate::envelope;
use crate::error::{Error, ErrorKind, excerpt};
use crate::header::Header;
use crate::output::{ESC, Output};
use crate::source::Source;
use text::Text;

/// A short element can stand for a long command, so the ESC/POS has a limit of its own.
const MOST_OUTPUT_BYTES: usize = 16 << 20;
const FORM_FEED: u8 = 0x0C;

/// Turns a request into ESC/POS for a printer of `dpi` dots per inch.
///
/// The request is an `epos-print` element, bare or in a SOAP envelope.
pub fn translate(xml: &[u8], dpi: u16) -> Result<Document, Error> {
    let source = Source::decode(xml)?;
    let tree = source.parse()?;
    let root = Element {
        node: tree.root_element(),
        source: &source,
    };
    let header = envelope::header(root)?;
    translate_body(root, header.clone(), dpi).map_err(|error| Error {
        header: header.map(Box::new),
        ..error
    })
}

fn translate_body(root: Element<'_>, header: Option<Header>, dpi: u16) -> Result<Document, Error> {
    let document = envelope::document(root)?;
    document.allow(&["force"])?;
    let is_poll = document.children().next().is_none();
    let mut translator = Translator {
        output: Output::new(dpi),
        text: Text::default(),
        force: document.boolean("force")?.unwrap_or(false),
    };
    translator.output.begin(document);
    if !is_poll && !translator.force {
        translator.output.write(&[ESC, b'@']);
    }
    translator.children(document)?;
    Ok(Document {
        bytes: translator.output.bytes,
        lines: translator.output.lines,
        remarks: translator.output.remarks,
        is_poll,
        force: translator.force,
        header,
    })
}

struct Translator {
    output: Output,
    text: Text,
    force: bool,
}

impl Translator {
    fn children(&mut self, parent: Element<'_>) -> Result<(), Error> {
        parent.allow_no_text()?;
        let mut was_reset = false;
        for element in parent.children() {
            self.output.begin(element);
            if was_reset {
                self.output.remark(
                    RemarkKind::NoEffect,
                    "the rest of the document was ignored, because <reset> restarts the printer",
                    "send <reset> in a request of its own",
                );
                break;
            }
            if !element.is_epos() {
                self.pass_over(element);
                continue;
            }
            self.element(element)?;
            was_reset = element.name() == "reset";
            if self.output.bytes.len() > MOST_OUTPUT_BYTES {
                let megabytes = MOST_OUTPUT_BYTES >> 20;
                return Err(Error::new(
                    ErrorKind::TooLarge,
                    element.line(),
                    format!("the document makes more than {megabytes} MiB of printer commands"),
                    "send it as several requests",
                ));
            }
        }
        Ok(())
    }

    fn pass_over(&mut self, element: Element<'_>) {
        let name = excerpt(element.name());
        self.output.remark(
            RemarkKind::IgnoredElement,
            format!("<{name}> was passed over, because it is not in the ePOS-Print namespace"),
            "remove its xmlns attribute; in a browser, make it with createElementNS",
        );
    }

    fn element(&mut self, element: Element<'_>) -> Result<(), Error> {
        let output = &mut self.output;
        match element.name() {
            "command" => device::command(element, output, &mut self.text),
            "pulse" | "sound" | "recovery" | "reset" | "cut" | "layout" | "page"
            | "batch-begin" | "batch-end" | "rotate-begin" | "rotate-end"
                if output.in_page =>
            {
                Err(element.error("cannot be inside <page>", "move it after </page>"))
            }
            "pulse" => device::pulse(element, output, self.force),
            "sound" => device::sound(element, output, self.force),
            "recovery" => device::recovery(element, output),
            "reset" => device::reset(element, output, self.force),
            _ if self.force => Err(element.error(
                "cannot be in a forced document",
                "force=\"true\" is for pulse, sound, recovery, reset and command",
            )),
            "text" => self.text.translate(element, output),
            "feed" => text::feed(element, output),
            "image" => image::image(element, output),
            "logo" => image::logo(element, output),
            "barcode" => barcode::translate(element, output),
            "symbol" => symbol::translate(element, output),
            "hline" => rules::horizontal(element, output),
            "vline-begin" | "vline-end" => rules::vertical(element, output),
            "line" | "rectangle" => rules::figure(element, output),
            "page" => self.page(element),
            "area" => page::area(element, output),
            "direction" => page::direction(element, output),
            "position" => page::position(element, output),
            "cut" => device::cut(element, output),
            "layout" => device::layout(element, output),
            "batch-begin" | "batch-end" => element.allow_empty(&[]),
            "rotate-begin" | "rotate-end" => device::turned_batch(element, output),
            _ => Err(element.error(
                "is not an ePOS-Print element",
                "check its spelling; the usual ones are text, feed, image, barcode, symbol and cut",
            )),
        }
    }

    fn page(&mut self, page: Element<'_>) -> Result<(), Error> {
        page.allow(&[])?;
        self.output.write(&[ESC, b'L']);
        self.output.in_page = true;
        self.children(page)?;
        self.output.in_page = false;
        self.output.mid_line = false;
        self.output.begin(page);
        self.output.write(&[FORM_FEED]);
        Ok(())
    }
}
