//! The serial number counter of `GS C` and `GS c`.

use tallyroll_escpos::Counter;

use crate::machine::Machine;

pub(super) struct SerialCounter {
    /// How many digits are printed. 0 is as many as the number has.
    digits: usize,
    /// 0 puts spaces before the number, 1 zeros before it, and 2 spaces after it.
    padding: u8,
    first: u16,
    last: u16,
    step: u16,
    /// How often each value is printed. 0 stops the counting.
    repeats: u16,
    value: u16,
    /// How often `value` has been printed.
    printed: u16,
}

impl Default for SerialCounter {
    fn default() -> SerialCounter {
        SerialCounter {
            digits: 0,
            padding: 0,
            first: 1,
            last: u16::MAX,
            step: 1,
            repeats: 1,
            value: 1,
            printed: 0,
        }
    }
}

impl SerialCounter {
    /// Returns the text to print, if the command prints the number.
    pub fn execute(&mut self, command: Counter, machine: &mut Machine) -> Option<String> {
        match command {
            Counter::Format { digits, padding } => {
                self.digits = digits.into();
                self.padding = padding;
                None
            }
            Counter::Count([first, last, step, repeats, value]) => {
                self.first = first.unwrap_or(self.first);
                self.last = last.unwrap_or(self.last);
                self.step = step.unwrap_or(self.step);
                self.repeats = repeats.unwrap_or(self.repeats);
                self.value = value.unwrap_or(self.value);
                self.printed = 0;
                None
            }
            Counter::Print => {
                machine.journal.approximated(
                    "the counter starts at 1 in every run, and its rules are assumed from other \
                     Epson models",
                );
                self.value = self.in_range_or_first(Some(self.value));
                let text = self.text();
                self.count_on();
                Some(text)
            }
        }
    }

    fn in_range_or_first(&self, value: Option<u16>) -> u16 {
        let range = self.first.min(self.last)..=self.first.max(self.last);
        value
            .filter(|value| range.contains(value))
            .unwrap_or(self.first)
    }

    fn count_on(&mut self) {
        if self.repeats == 0 {
            return;
        }
        self.printed = (self.printed + 1) % self.repeats;
        if self.printed == 0 {
            let next = if self.first < self.last {
                self.value.checked_add(self.step)
            } else {
                self.value.checked_sub(self.step)
            };
            self.value = self.in_range_or_first(next);
        }
    }

    fn text(&self) -> String {
        let digits = self.digits;
        let mut value = u32::from(self.value);
        if digits > 0 {
            value %= 10u32.pow(digits as u32);
        }
        match self.padding {
            0 => format!("{value:digits$}"),
            1 => format!("{value:0digits$}"),
            _ => format!("{value:<digits$}"),
        }
    }
}
