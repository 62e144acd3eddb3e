//! What the forms of DataBar other than Expanded hold.

/// A trade item number, and the flag that says whether a 2D component goes with it.
#[derive(Clone, Copy)]
pub struct Item {
    /// The 13 digits, without their check digit.
    pub number: u64,
    pub linked: bool,
}

impl Item {
    /// The number that a symbol encodes. Each form adds its own `linkage` to a linked item.
    pub fn value(self, linkage: u64) -> u64 {
        if self.linked {
            self.number + linkage
        } else {
            self.number
        }
    }

    /// The reverse of [`value`](Self::value).
    pub fn from_value(value: u64, linkage: u64) -> Self {
        Self {
            number: value % linkage,
            linked: value >= linkage,
        }
    }
}
