//! The limit on how much work one scan may do.
//!
//! Counting work rather than time gives every machine the same result. One unit is about one bar or
//! one dot that is looked at.

use tallyroll_raster::Error;

/// This takes a few seconds.
const WHOLE_BUDGET: usize = 300_000_000;

/// The cost of starting one of rxing's decoders.
pub const DECODER_COST: usize = 2_000;

/// The work that is left.
pub struct Budget(usize);

impl Budget {
    pub fn new() -> Budget {
        Budget(WHOLE_BUDGET)
    }

    pub fn spend(&mut self, work: usize) -> Result<(), Error> {
        if work > self.0 {
            return Err(Error::limit(
                "there is too much to scan in a few seconds; scan fewer receipts at a time",
            ));
        }
        self.0 -= work;
        Ok(())
    }
}
