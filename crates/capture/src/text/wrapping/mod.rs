//! What a job gets wrapped in on its way to a bug report: colours, fences, labels and the like.
//!
//! Each layer is stripped by copying the parts of the text that are inside it.

mod kept;
mod label;
mod layers;
mod log;
mod payload;

use std::borrow::Cow;

use crate::Error;
use kept::Kept;
pub(super) use layers::has_colours;
use layers::{LAYERS, Layer};
pub(super) use log::Log;
pub(super) use payload::Payload;

/// The layers around one text, from the outside in.
#[derive(Clone, Default)]
pub(super) struct Wrapping {
    layers: Vec<&'static Layer>,
    /// The innermost layer, if the data is in the lines of a log.
    log: Option<Log>,
}

impl Wrapping {
    /// Finds the layers around `head`, which is the start of a text.
    pub fn detect(head: &[u8]) -> Wrapping {
        let mut wrapping = Wrapping::default();
        let mut sample = Cow::Borrowed(head);
        for layer in &LAYERS {
            if (layer.is_around)(&sample) {
                let mut kept = Kept::new(&sample);
                (layer.strip)(&mut kept);
                sample = Cow::Owned(kept.into_bytes());
                wrapping.layers.push(layer);
            }
        }
        wrapping
    }

    pub fn with_log(&self, log: Log) -> Wrapping {
        Wrapping {
            layers: self.layers.clone(),
            log: Some(log),
        }
    }

    pub fn strip<'a>(&self, text: &'a [u8]) -> Cow<'a, [u8]> {
        self.strip_layers(text, self.depth())
    }

    /// Moves an error from its place in the stripped text to its place in the `original`.
    pub fn place_in_original(&self, error: Error, original: &[u8]) -> Error {
        let Some(mut offset) = error.offset else {
            return error;
        };
        for depth in (0..self.depth()).rev() {
            let outer = self.strip_layers(original, depth);
            let mut kept = Kept::seeking(&outer, offset);
            self.strip_layer(depth, &mut kept);
            offset = kept.origin();
        }
        error.at(original, offset)
    }

    /// Words that can follow the name of the form, from the inside out.
    pub fn describe(&self) -> String {
        let log = self.log.as_ref().map(Log::describe);
        let layers = self.layers.iter().rev().map(|layer| layer.description);
        let mut parts: Vec<&str> = log.into_iter().chain(layers).collect();
        parts.dedup();
        parts.concat()
    }

    fn depth(&self) -> usize {
        self.layers.len() + usize::from(self.log.is_some())
    }

    fn strip_layers<'a>(&self, text: &'a [u8], count: usize) -> Cow<'a, [u8]> {
        let mut text = Cow::Borrowed(text);
        for depth in 0..count {
            let mut kept = Kept::new(&text);
            self.strip_layer(depth, &mut kept);
            text = Cow::Owned(kept.into_bytes());
        }
        text
    }

    fn strip_layer(&self, depth: usize, kept: &mut Kept<'_>) {
        match (self.layers.get(depth), &self.log) {
            (Some(layer), _) => (layer.strip)(kept),
            (None, Some(log)) => log.strip(kept),
            (None, None) => {}
        }
    }
}
