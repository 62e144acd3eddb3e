//! One element of a request, and the reading of its attributes.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

use roxmltree::Node;

use crate::error::{Error, ErrorKind, excerpt};
use crate::header::EPOS_NAMESPACE;
use crate::source::Source;

/// The values that an attribute may have, each with its meaning.
pub(crate) type Choices<T> = &'static [(&'static str, T)];

#[derive(Clone, Copy)]
pub(crate) struct Element<'a> {
    pub node: Node<'a, 'a>,
    pub source: &'a Source<'a>,
}

impl<'a> Element<'a> {
    pub fn name(self) -> &'a str {
        self.node.tag_name().name()
    }

    pub fn line(self) -> usize {
        self.source.line_of(self.node)
    }

    pub fn is_epos(self) -> bool {
        self.node.tag_name().namespace() == Some(EPOS_NAMESPACE)
    }

    pub fn children(self) -> impl Iterator<Item = Element<'a>> {
        let nodes = self.node.children().filter(Node::is_element);
        nodes.map(move |node| Element { node, ..self })
    }

    /// A schema error about this element. `fault` goes on from the element's name.
    pub fn error(self, fault: impl Display, hint: impl Into<String>) -> Error {
        let message = format!("<{}> {fault}", excerpt(self.name()));
        Error::new(ErrorKind::Schema, self.line(), message, hint)
    }

    /// The characters of an element that may hold no other elements.
    pub fn content(self) -> Result<String, Error> {
        if let Some(child) = self.children().next() {
            let fault = format!("is inside <{}>", excerpt(self.name()));
            return Err(child.error(fault, "close each element before the next one"));
        }
        let texts = self.node.children().filter(Node::is_text);
        Ok(texts.filter_map(|node| node.text()).collect())
    }

    /// Refuses characters other than white space directly inside this element.
    pub fn allow_no_text(self) -> Result<(), Error> {
        let texts = self.node.children().filter(Node::is_text);
        let mut texts = texts.filter_map(|node| node.text()).map(str::trim_ascii);
        match texts.find(|text| !text.is_empty()) {
            Some(text) => Err(self.error(
                format_args!("holds the loose text \"{}\"", excerpt(text)),
                "put what is to be printed in a <text> element",
            )),
            None => Ok(()),
        }
    }

    /// Refuses any attribute but these. Those in a namespace belong to XML itself, and pass.
    pub fn allow(self, names: &[&str]) -> Result<(), Error> {
        let mut attributes = self.node.attributes();
        let Some(unknown) =
            attributes.find(|found| found.namespace().is_none() && !names.contains(&found.name()))
        else {
            return Ok(());
        };
        let hint = match names {
            [] => "leave it out".to_owned(),
            _ => format!("its attributes are {}", names.join(", ")),
        };
        let name = excerpt(unknown.name());
        Err(self.error(format_args!("has no attribute \"{name}\""), hint))
    }

    /// Refuses any content, and any attribute but these.
    pub fn allow_empty(self, names: &[&str]) -> Result<(), Error> {
        self.content()?;
        self.allow_no_text()?;
        self.allow(names)
    }

    pub fn attribute(self, name: &str) -> Option<&'a str> {
        self.node.attribute(name).map(str::trim_ascii)
    }

    pub fn bad_value(self, name: &str, allowed: impl Display) -> Error {
        let value = excerpt(self.attribute(name).unwrap_or_default());
        self.error(
            format_args!("cannot have {name}=\"{value}\""),
            format!("{name} takes {allowed}"),
        )
    }

    pub fn missing(self, name: &str) -> Error {
        self.error(
            format_args!("lacks the attribute \"{name}\""),
            format!("add {name}, which is required"),
        )
    }

    pub fn number<T>(self, name: &str, range: RangeInclusive<T>) -> Result<Option<T>, Error>
    where
        T: FromStr + PartialOrd + Display,
    {
        match self.attribute(name).map(str::parse) {
            None => Ok(None),
            Some(Ok(number)) if range.contains(&number) => Ok(Some(number)),
            Some(_) => {
                let allowed = format!("a whole number from {} to {}", range.start(), range.end());
                Err(self.bad_value(name, allowed))
            }
        }
    }

    /// A required size or position.
    pub fn dots(self, name: &str) -> Result<u16, Error> {
        self.number(name, 0..=u16::MAX)?
            .ok_or_else(|| self.missing(name))
    }

    pub fn choice<T: Copy>(self, name: &str, choices: Choices<T>) -> Result<Option<T>, Error> {
        let Some(value) = self.attribute(name) else {
            return Ok(None);
        };
        match choices.iter().find(|(spelling, _)| *spelling == value) {
            Some(&(_, meaning)) => Ok(Some(meaning)),
            None => {
                let spellings: Vec<&str> = choices.iter().map(|(spelling, _)| *spelling).collect();
                Err(self.bad_value(name, spellings.join(", ")))
            }
        }
    }

    pub fn required<T: Copy>(self, name: &str, choices: Choices<T>) -> Result<T, Error> {
        self.choice(name, choices)?
            .ok_or_else(|| self.missing(name))
    }

    pub fn boolean(self, name: &str) -> Result<Option<bool>, Error> {
        const BOOLEANS: Choices<bool> =
            &[("true", true), ("false", false), ("1", true), ("0", false)];
        self.choice(name, BOOLEANS)
    }
}
