//! `GS ( E` and `GS ( C`: the settings and records that drivers store and ask for.

use std::fmt;

use crate::Device;
use crate::syntax::{Parse, counted, digit_value, quoted, whole_body};

/// A function of `GS ( E` or `GS ( C`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Setup<'a> {
    /// `GS ( E` 1: enters the user setting mode.
    Enter,
    /// `GS ( E` 2: leaves that mode, and resets the printer.
    Leave,
    /// `GS ( E` 3: for each memory switch, its number and its eight bits from bit 8 down. A bit is
    /// `0`, `1`, or `2` to leave it as it is.
    SetSwitches(&'a [[u8; 9]]),
    /// `GS ( E` 4: asks for a memory switch.
    AskSwitch(u8),
    /// `GS ( E` 5: for each customised value, its number and then the value, low byte first.
    SetValues(&'a [[u8; 3]]),
    /// `GS ( E` 6: asks for a customised value.
    AskValue(u8),
    /// `GS ( C` 0: deletes a record.
    DeleteRecord([u8; 2]),
    /// `GS ( C` 1: stores a record.
    StoreRecord { key: [u8; 2], data: &'a [u8] },
    /// `GS ( C` 2: asks for a record.
    AskRecord([u8; 2]),
    /// `GS ( C` 3: asks how many bytes the records take.
    AskUsed,
    /// `GS ( C` 4: asks how many bytes are free for records.
    AskFree,
    /// `GS ( C` 5: asks for the keys of the records.
    AskKeys,
    /// `GS ( C` 6: deletes all records.
    DeleteRecords,
}

impl Setup<'_> {
    /// Whether it only asks for something.
    pub fn is_question(self) -> bool {
        use Setup::*;
        matches!(
            self,
            AskSwitch(_) | AskValue(_) | AskRecord(_) | AskUsed | AskFree | AskKeys
        )
    }
}

pub(crate) fn user_setup(input: &[u8]) -> Parse<'_> {
    counted(input, |body| {
        let function = match *body {
            [1, b'I', b'N'] => Setup::Enter,
            [2, b'O', b'U', b'T'] => Setup::Leave,
            [3, ref switches @ ..] => Setup::SetSwitches(switches.as_chunks().0),
            [4, number] => Setup::AskSwitch(number),
            [5, ref values @ ..] => Setup::SetValues(values.as_chunks().0),
            [6, number] => Setup::AskValue(number),
            _ => return whole_body(Device::Unmodelled("user set-up")),
        };
        whole_body(Device::Setup(function))
    })
}

pub(crate) fn user_records(input: &[u8]) -> Parse<'_> {
    counted(input, |body| {
        let unmodelled = Device::Unmodelled("user NV records");
        // The bytes before and after the function's number are always 0.
        let [_, number, _, ref parameters @ ..] = *body else {
            return whole_body(unmodelled);
        };
        let function = match (digit_value(number), parameters) {
            (0, &[first, second]) => Setup::DeleteRecord([first, second]),
            (1, &[first, second, ref data @ ..]) => Setup::StoreRecord {
                key: [first, second],
                data,
            },
            (2, &[first, second]) => Setup::AskRecord([first, second]),
            (3, []) => Setup::AskUsed,
            (4, []) => Setup::AskFree,
            (5, []) => Setup::AskKeys,
            (6, b"CLR") => Setup::DeleteRecords,
            _ => return whole_body(unmodelled),
        };
        whole_body(Device::Setup(function))
    })
}

impl fmt::Display for Setup<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Setup::Enter => write!(f, "enter the user setting mode"),
            Setup::Leave => write!(f, "leave the user setting mode"),
            Setup::SetSwitches(switches) => write!(f, "set {} memory switches", switches.len()),
            Setup::AskSwitch(number) => write!(f, "ask for memory switch {number}"),
            Setup::SetValues(values) => write!(f, "set {} customised values", values.len()),
            Setup::AskValue(number) => write!(f, "ask for customised value {number}"),
            Setup::DeleteRecord(key) => write!(f, "delete record {}", quoted(key)),
            Setup::StoreRecord { key, data } => {
                write!(f, "store {} bytes as record {}", data.len(), quoted(key))
            }
            Setup::AskRecord(key) => write!(f, "ask for record {}", quoted(key)),
            Setup::AskUsed => write!(f, "ask for the memory that records take"),
            Setup::AskFree => write!(f, "ask for the memory that is free for records"),
            Setup::AskKeys => write!(f, "ask for the keys of the records"),
            Setup::DeleteRecords => write!(f, "delete all records"),
        }
    }
}
