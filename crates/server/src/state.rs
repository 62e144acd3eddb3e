//! The printer's sensors and its roll of paper, as `/api/state` names them.

use std::fmt::Display;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};
use tallyroll::{PaperSupply, Sensors};

/// The sensors and the roll.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub(crate) struct State {
    pub sensors: Sensors,
    /// The millimetres left on the roll, or `None` for an endless one.
    pub paper_left: Option<f64>,
}

impl State {
    /// The state after a change. The paper sensor and the length are kept in agreement.
    pub fn after(self, change: Change) -> State {
        let mut sensors = change.applied_to(self.sensors);
        let reloaded = match change.paper {
            Some(Paper::Ok) => true,
            Some(Paper::Low) => self.paper_left == Some(0.0),
            Some(Paper::Out) | None => false,
        };
        let mut paper_left = self.paper_left;
        if reloaded {
            paper_left = None;
        }
        if let Some(length) = change.paper_left_mm {
            paper_left = length;
            if change.paper.is_none() && sensors.paper == PaperSupply::Out {
                sensors.paper = PaperSupply::Ok;
            }
        }
        if paper_left == Some(0.0) {
            sensors.paper = PaperSupply::Out;
        }
        if sensors.paper == PaperSupply::Out {
            paper_left = paper_left.and(Some(0.0));
        }
        State {
            sensors,
            paper_left,
        }
    }

    /// The form in which the API shows it. An endless roll has no `paper_left_mm`.
    pub fn to_api(self) -> Change {
        // Rounding to a thousandth hides the noise of floating point.
        let rounded = |length: f64| format!("{length:.3}").parse().unwrap_or(length);
        Change {
            paper_left_mm: self.paper_left.map(|length| Some(rounded(length))),
            ..Change::all(self.sensors)
        }
    }
}

/// New values for some of the sensors.
#[derive(Debug, Clone, Copy, PartialEq, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Change {
    paper: Option<Paper>,
    cover: Option<Door>,
    drawer: Option<Door>,
    cutter: Option<Cutter>,
    /// `Some(None)` is an endless roll, which a request writes as `null`.
    #[serde(
        default,
        deserialize_with = "length",
        skip_serializing_if = "Option::is_none"
    )]
    paper_left_mm: Option<Option<f64>>,
}

fn length<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Option<f64>>, D::Error> {
    let length = Option::<f64>::deserialize(deserializer)?;
    if length.is_some_and(|millimetres| millimetres < 0.0) {
        return Err(D::Error::custom("paper_left_mm must be 0 or more"));
    }
    Ok(Some(length))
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
        let refuse = |cause: &dyn Display| {
            format!(r#"the state was not changed: {cause}; send JSON like {{"paper": "out"}}"#)
        };
        // Serde would also take an array, as the sensors in order.
        if !json.trim_ascii_start().starts_with(b"{") {
            return Err(refuse(&"the body is not an object"));
        }
        serde_json::from_slice(json).map_err(|error| refuse(&error))
    }

    /// Sets only the length of the roll.
    pub fn of_length(millimetres: f64) -> Change {
        Change {
            paper_left_mm: Some(Some(millimetres)),
            ..Change::default()
        }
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
            paper_left_mm: None,
        }
    }

    /// Names only the sensors that differ.
    pub fn between(before: Sensors, after: Sensors) -> Change {
        let before = Change::all(before);
        let after = Change::all(after);
        Change {
            paper: after.paper.filter(|_| after.paper != before.paper),
            cover: after.cover.filter(|_| after.cover != before.cover),
            drawer: after.drawer.filter(|_| after.drawer != before.drawer),
            cutter: after.cutter.filter(|_| after.cutter != before.cutter),
            paper_left_mm: None,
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
