//! The serial number counter of `GS C` and `GS c`.

use tallyroll_escpos::Counter;

use super::Engine;

pub(super) struct SerialCounter {
    digits: usize,
    padding: u8,
    /// From, to, step, repeats and the next value.
    count: [u16; 5],
    printed: u16,
}

impl Default for SerialCounter {
    fn default() -> SerialCounter {
        SerialCounter {
            digits: 0,
            padding: 0,
            count: [1, u16::MAX, 1, 1, 1],
            printed: 0,
        }
    }
}

impl SerialCounter {
    fn next_text(&mut self) -> String {
        let [from, to, step, repeats, value] = self.count;
        let within = |value: &u16| (from.min(to)..=from.max(to)).contains(value);
        let value = Some(value).filter(within).unwrap_or(from);
        self.printed = (self.printed + 1) % repeats.max(1);
        let next = if from < to {
            value.checked_add(step)
        } else {
            value.checked_sub(step)
        };
        self.count[4] = if self.printed == 0 && repeats > 0 {
            next.filter(within).unwrap_or(from)
        } else {
            value
        };

        let digits = self.digits;
        let value = if digits == 0 {
            value.into()
        } else {
            u32::from(value) % 10u32.pow(digits as u32)
        };
        match self.padding {
            0 => format!("{value:digits$}"),
            1 => format!("{value:0digits$}"),
            _ => format!("{value:<digits$}"),
        }
    }
}

impl Engine {
    pub(super) fn counter_command(&mut self, command: Counter) {
        let counter = &mut self.counter;
        match command {
            Counter::Format { digits, padding } => {
                (counter.digits, counter.padding) = (digits.into(), padding)
            }
            Counter::Count(fields) => {
                counter
                    .count
                    .iter_mut()
                    .zip(fields)
                    .for_each(|(field, new)| *field = new.unwrap_or(*field));
                counter.printed = 0;
            }
            Counter::Print => {
                let text = counter.next_text();
                self.approximated(
                    "the counter starts at 1 in every run, and its rules are assumed from other Epson models",
                );
                self.text(text.as_bytes());
            }
        }
    }
}
