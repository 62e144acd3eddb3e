//! Every public item of `tallyroll` and `tallyroll-check` in the release 07c5d21.
//!
//! Most of the checking is done by the compiler. Each `const _` names an item with its exact type,
//! so this program stops compiling if the item is removed or changed.

/// Compiles only if the type implements all the traits.
macro_rules! implements {
    ($type:ty: $($traits:tt)+) => {
        const _: fn() = || {
            fn require<T: $($traits)+>() {}
            require::<$type>();
        };
    };
}

/// Compiles only if the struct has these public fields, with exactly these types.
macro_rules! has_fields {
    ($type:ty { $($field:ident: $field_type:ty),+ $(,)? }) => {
        $(const _: fn(&mut $type) -> *mut $field_type = |value| &raw mut value.$field;)+
    };
}

/// Compiles only if the enum has these variants without fields. It also checks the numbers that
/// they are cast to, which count from 0 in the order given.
macro_rules! has_variants {
    ($type:ty { $($variant:ident),+ $(,)? }) => {
        const _: () = {
            let numbers = [$(<$type>::$variant as usize),+];
            let mut position = 0;
            while position < numbers.len() {
                assert!(numbers[position] == position, "add new variants after the released ones");
                position += 1;
            }
        };
    };
}

mod check;
mod diagnostics;
mod printing;
mod report;

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

/// `Debug`, and all the traits that the compiler implements by itself.
trait Ordinary: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}

impl<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Ordinary for T {}

/// An [`Ordinary`] type that owns its data, and can be cloned and compared.
trait Value: Ordinary + Clone + Eq + 'static {}

impl<T: Ordinary + Clone + Eq + 'static> Value for T {}
