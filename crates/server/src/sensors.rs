//! The sensors that all connections share, and their names in the API.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};
use tallyroll::{PaperSupply, Sensors};

/// A connection that falls further behind than this skips to the present.
const CHANGES_KEPT: usize = 256;

/// New values for some of the sensors.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Change {
    paper: Option<Paper>,
    cover: Option<Door>,
    drawer: Option<Door>,
    cutter: Option<Cutter>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Paper {
    Ok,
    Low,
    Out,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Door {
    Closed,
    Open,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Cutter {
    Ok,
    Jammed,
}

impl Change {
    /// Reads a request. The error says what to send instead.
    pub fn from_json(json: &[u8]) -> Result<Change, String> {
        let refuse = |cause: &dyn std::fmt::Display| {
            format!(r#"the state was not changed: {cause}; send JSON like {{"paper": "out"}}"#)
        };
        // Serde would also take an array, as the sensors in order.
        if !json.trim_ascii_start().starts_with(b"{") {
            return Err(refuse(&"the body is not an object"));
        }
        serde_json::from_slice(json).map_err(|error| refuse(&error))
    }

    /// Names every sensor.
    pub fn all(sensors: Sensors) -> Change {
        let door = |open| Some(if open { Door::Open } else { Door::Closed });
        Change {
            paper: Some(match sensors.paper {
                PaperSupply::Low => Paper::Low,
                PaperSupply::Out => Paper::Out,
                _ => Paper::Ok,
            }),
            cover: door(sensors.cover_open),
            drawer: door(sensors.drawer_open),
            cutter: Some(if sensors.cutter_jammed {
                Cutter::Jammed
            } else {
                Cutter::Ok
            }),
        }
    }

    /// Names only the sensors that differ.
    pub fn between(before: Sensors, after: Sensors) -> Change {
        let (before, after) = (Change::all(before), Change::all(after));
        Change {
            paper: after.paper.filter(|_| after.paper != before.paper),
            cover: after.cover.filter(|_| after.cover != before.cover),
            drawer: after.drawer.filter(|_| after.drawer != before.drawer),
            cutter: after.cutter.filter(|_| after.cutter != before.cutter),
        }
    }

    pub fn applied_to(self, mut sensors: Sensors) -> Sensors {
        sensors.paper = match self.paper {
            Some(Paper::Ok) => PaperSupply::Ok,
            Some(Paper::Low) => PaperSupply::Low,
            Some(Paper::Out) => PaperSupply::Out,
            None => sensors.paper,
        };
        sensors.cover_open = self
            .cover
            .map_or(sensors.cover_open, |cover| cover == Door::Open);
        sensors.drawer_open = self
            .drawer
            .map_or(sensors.drawer_open, |drawer| drawer == Door::Open);
        sensors.cutter_jammed = self
            .cutter
            .map_or(sensors.cutter_jammed, |cutter| cutter == Cutter::Jammed);
        sensors
    }
}

/// The sensors and their recent changes, so that automatic status back misses none, however brief.
#[derive(Default)]
pub(crate) struct SensorLog {
    pub now: Sensors,
    /// How many changes there have been.
    pub count: u64,
    recent: VecDeque<Change>,
}

impl SensorLog {
    pub fn apply(&mut self, change: Change) {
        let after = change.applied_to(self.now);
        if after == self.now {
            return;
        }
        if self.recent.len() == CHANGES_KEPT {
            self.recent.pop_front();
        }
        self.recent.push_back(Change::between(self.now, after));
        (self.now, self.count) = (after, self.count + 1);
    }

    /// The changes after the first `seen`.
    pub fn since(&self, seen: u64) -> Vec<Change> {
        match self.recent.len().checked_sub((self.count - seen) as usize) {
            Some(first) => self.recent.range(first..).copied().collect(),
            None => vec![Change::all(self.now)],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reader_far_behind_skips_to_the_present() {
        let mut log = SensorLog::default();
        log.apply(Change {
            paper: Some(Paper::Low),
            ..Change::default()
        });
        for door in [Door::Open, Door::Closed].repeat(CHANGES_KEPT) {
            log.apply(Change {
                cover: Some(door),
                ..Change::default()
            });
        }
        assert_eq!(log.since(log.count - 2).len(), 2);
        let caught_up = log
            .since(0)
            .iter()
            .fold(Sensors::default(), |sensors, change| {
                change.applied_to(sensors)
            });
        assert_eq!(
            (caught_up.paper, caught_up.cover_open),
            (PaperSupply::Low, false)
        );
    }
}
