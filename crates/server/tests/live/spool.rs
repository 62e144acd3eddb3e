//! The spool.

use std::fs;
use std::path::Path;

use tallyroll_server::{Config, Server};

use crate::rig::*;

fn spooling(folder: &Path) -> Config {
    Config {
        spool: Some(folder.to_owned()),
        ..config()
    }
}

fn names(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|file| file.unwrap().file_name().into_string().unwrap())
        .filter(|name| cfg!(unix) || name != ".lock")
        .collect();
    names.sort();
    names
}

#[test]
fn listed_jobs_are_on_disk_and_come_back() {
    let folder = tempfile::tempdir().unwrap();
    let rig = Rig::with(spooling(folder.path()));
    rig.print(&receipt("One"));
    assert_eq!(
        names(folder.path()),
        ["000001.bin", "000001.json", "000001.png"]
    );
    for name in names(folder.path()) {
        assert_eq!(
            fs::read(folder.path().join(&name)).unwrap(),
            rig.get(&format!("/api/jobs/{name}")).body
        );
    }
    let before = rig.jobs();
    drop(rig);

    let rig = Rig::with(spooling(folder.path()));
    assert_eq!(rig.jobs(), before);
    rig.print(&receipt("Two"));
    assert_eq!(rig.job(2)["text"], "Two\n");
}

#[test]
fn cleared_jobs_stay_on_disk_and_off_the_list() {
    let folder = tempfile::tempdir().unwrap();
    let rig = Rig::with(spooling(folder.path()));
    rig.print(&receipt("One"));
    rig.http("DELETE", "/api/jobs", b"");
    rig.print(&receipt("Two"));
    drop(rig);
    assert_eq!(Rig::with(spooling(folder.path())).texts(), ["Two"]);
    assert!(folder.path().join("000001.png").exists());
}

#[test]
fn damaged_and_partial_jobs_are_skipped_but_keep_their_numbers() {
    let folder = tempfile::tempdir().unwrap();
    Rig::with(spooling(folder.path())).print(&["1", "2", "3", "4", "5"].map(receipt).concat());
    for name in ["000002.json", "000003.png", "000004.bin"] {
        fs::write(folder.path().join(name), "?").unwrap();
    }
    fs::remove_file(folder.path().join("000005.json")).unwrap();
    let rig = Rig::with(spooling(folder.path()));
    rig.wait_for_trouble("000002.json: the report is damaged");
    rig.print(&receipt("6"));
    assert_eq!(
        (rig.texts(), rig.job(6)["text"].as_str()),
        (vec!["1".to_owned(), "6".to_owned()], Some("6\n"))
    );
}

#[test]
fn what_is_held_when_the_server_stops_is_kept_as_unprinted() {
    let folder = tempfile::tempdir().unwrap();
    let rig = Rig::with(spooling(folder.path()));
    rig.set("paper", "out");
    rig.print(&receipt("Held"));
    drop(rig);
    let rig = Rig::with(spooling(folder.path()));
    assert!(codes(&rig.job(1)).contains(&"unprinted-data"));
    assert_eq!(rig.get("/api/jobs/1.bin").body, receipt("Held"));
}

#[test]
fn a_job_that_cannot_be_written_is_reported_and_waits_unlisted() {
    let folder = tempfile::tempdir().unwrap();
    let rig = Rig::with(spooling(folder.path()));
    let obstacle = folder.path().join("000001.png");
    fs::create_dir(&obstacle).unwrap();
    assert_eq!(rig.http("POST", "/api/jobs", b"Waiting\n").status, 507);
    rig.wait_for_trouble("cannot write to the spool");
    assert_eq!(rig.jobs().len(), 0);

    fs::remove_dir(&obstacle).unwrap();
    assert_eq!(rig.job(1)["text"], "Waiting\n");
    assert_eq!(rig.server.stop().unsaved, 0);
}

#[test]
fn two_servers_cannot_share_a_spool() {
    let folder = tempfile::tempdir().unwrap();
    let _first = Rig::with(spooling(folder.path()));
    assert!(
        Server::start(spooling(folder.path()))
            .err()
            .unwrap()
            .to_string()
            .contains("another tallyroll")
    );
}
