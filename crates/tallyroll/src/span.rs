//! Places in the input.

/// Bytes of the input, counted from the first that the printer received.
pub(crate) type Span = std::ops::Range<usize>;
