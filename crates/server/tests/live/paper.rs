//! A roll that runs out. A line of text takes 30 dots, which is 3.75 mm.

use serde_json::json;
use tallyroll::Model;
use tallyroll_server::Config;

use crate::rig::*;

fn ten_lines() -> Vec<u8> {
    let lines: Vec<_> = (1..=10).map(|number| format!("Line {number}")).collect();
    receipt(&lines.join("\n"))
}

#[test]
fn the_paper_runs_out_in_a_receipt_and_the_rest_prints_on_reloading() {
    let rig = Rig::new();
    rig.put_state(json!({"paper_left_mm": 15}));
    let mut stream = rig.connect();
    let job = [ten_lines(), STATUS.to_vec()].concat();
    assert_eq!(ask(&mut stream, &job), [OFFLINE]);
    let state = rig.get("/api/state").json();
    assert_eq!(state["paper"], "out");
    assert_eq!(state["paper_left_mm"], 0.0);
    assert_eq!(rig.print(STATUS), [OFFLINE]);
    assert_eq!(rig.jobs().len(), 0);
    drop(stream);

    let state = rig.put_state(json!({"paper": "ok"}));
    assert_eq!(state.get("paper_left_mm"), None);
    assert_eq!(codes(&rig.job(1)), [""; 0]);
    assert_eq!(rig.file(1, "png"), picture_of(&ten_lines()));
}

#[test]
fn every_connection_takes_from_the_same_roll() {
    let rig = Rig::new();
    rig.put_state(json!({"paper_left_mm": 100}));
    rig.print(b"One\nTwo\n");
    rig.http("POST", "/api/jobs", b"Three\nFour\n");
    let left = rig.get("/api/state").json()["paper_left_mm"].clone();
    assert!((left.as_f64().unwrap() - 85.0).abs() < 0.1, "{left}");
}

#[test]
fn a_short_roll_may_be_followed_by_another() {
    let rig = Rig::new();
    rig.put_state(json!({"paper_left_mm": 15}));
    assert_eq!(rig.http("POST", "/api/jobs", &ten_lines()).status, 202);
    let held = rig.held();
    assert_eq!(rig.put_state(json!({"paper_left_mm": 10}))["paper"], "ok");
    eventually(|| rig.get("/api/state").json()["paper"] == "out" && rig.held() < held);
    assert_eq!(rig.jobs().len(), 0);
    rig.put_state(json!({"paper_left_mm": null}));
    rig.job(1);
    assert_eq!(rig.file(1, "png"), picture_of(&ten_lines()));
}

#[test]
fn a_roll_of_any_length_runs_out_on_any_model() {
    for model in ["generic-80", "epson-tm-t88v"] {
        for length in [0.001, 0.1, 7.77] {
            let rig = Rig::with(Config {
                model: Model::named(model).unwrap(),
                ..config()
            });
            rig.put_state(json!({"paper_left_mm": length}));
            assert_eq!(rig.http("POST", "/api/jobs", &ten_lines()).status, 202);
            assert_eq!(rig.get("/api/state").json()["paper"], "out", "{length}");
        }
    }
}

#[test]
fn the_length_and_the_paper_sensor_agree() {
    let rig = Rig::new();
    for (change, paper, left) in [
        (json!({"paper_left_mm": 0}), "out", json!(0.0)),
        (json!({"paper_left_mm": 12.5}), "ok", json!(12.5)),
        (json!({"paper": "low"}), "low", json!(12.5)),
        (json!({"cover": "open"}), "low", json!(12.5)),
        (json!({"paper": "out"}), "out", json!(0.0)),
        (json!({"paper": "ok", "paper_left_mm": 5}), "ok", json!(5.0)),
        (json!({"paper": "ok"}), "ok", json!(null)),
    ] {
        let state = rig.put_state(change.clone());
        assert_eq!(state["paper"], paper, "{change}");
        assert_eq!(state["paper_left_mm"], left, "{change}");
    }
    for wrong in [json!(-1), json!("long")] {
        let answer = rig.put_state(json!({"paper_left_mm": wrong}));
        assert!(answer["error"].is_string());
    }
}
