//! The status port, watched files and the serial port.

use std::fs;

use tallyroll::Model;
use tallyroll_server::{Config, Server};

use crate::rig::*;

fn refusal(config: Config) -> String {
    Server::start(config).err().unwrap().to_string()
}

#[test]
fn a_port_in_use_is_named_with_its_option() {
    let rig = Rig::new();
    let web = rig.server.addresses().web;
    let message = refusal(Config { web, ..config() });
    assert!(
        [&web.to_string(), "in use", "--web"]
            .iter()
            .all(|part| message.contains(part)),
        "{message}"
    );
}

#[test]
fn the_status_port_answers_esc_v_and_prints_nothing() {
    let model = Model::named("gprinter-80").unwrap();
    let rig = Rig::with(Config {
        model,
        status: Some(config().listen),
        ..config()
    });
    let mut stream = connect(rig.server.addresses().status.unwrap());
    assert_eq!(ask(&mut stream, b"Text\n\x1bv\x1b"), [0x14, 0, 0, 0]);
    rig.set("paper", "out");
    assert_eq!(ask(&mut stream, b"v"), [0x1C, 0, 0x0F, 0]);
    assert_eq!(rig.server.stop().jobs, 0);
}

#[test]
fn a_watched_capture_prints_at_the_start_and_at_each_save() {
    let folder = tempfile::tempdir().unwrap();
    let (path, draft) = (folder.path().join("job.hex"), folder.path().join("draft"));
    fs::write(&path, "1B 40 41 0A").unwrap();
    let rig = Rig::with(Config {
        watch: vec![path.clone()],
        ..config()
    });
    rig.job(1);
    fs::write(&path, "1B 40 42 0A").unwrap();
    rig.job(2);
    fs::write(&path, "b'\\x1b@\\xZZ\\n'").unwrap();
    rig.wait_for_trouble("job.hex: line 1");
    fs::write(&draft, "1B 40 43 0A").unwrap();
    fs::rename(&draft, &path).unwrap();
    rig.job(3);
    assert_eq!(rig.texts(), ["A", "B", "C"]);
}

#[test]
fn a_watched_folder_prints_its_captures_and_each_new_or_saved_one() {
    let folder = tempfile::tempdir().unwrap();
    let save = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    save("b.hex", "1B 40 42 0A");
    save("a.bin", "\x1b@A\n");
    for other in [".hidden", "a.bin~", "a.png", "notes.md"] {
        save(other, "\x1b@No capture\n");
    }
    let rig = Rig::with(Config {
        watch: vec![folder.path().to_owned()],
        spool: Some(folder.path().join("spool")),
        ..config()
    });
    rig.job(2);
    fs::create_dir(folder.path().join("later")).unwrap();
    save("later/c.bin", "\x1b@C\n");
    assert!(rig.job(3)["source"].as_str().unwrap().ends_with("c.bin"));
    save("a.bin", "\x1b@A again\n");
    rig.job(4);
    assert_eq!(rig.texts(), ["A", "B", "C", "A again"]);
}

#[test]
fn neither_the_spool_nor_a_device_can_be_watched() {
    let folder = tempfile::tempdir().unwrap();
    let message = refusal(Config {
        watch: vec![folder.path().to_owned()],
        spool: Some(folder.path().to_owned()),
        ..config()
    });
    assert!(message.contains("it is the spool"), "{message}");
    if cfg!(unix) {
        let watch = vec!["/dev/null".into()];
        assert!(refusal(Config { watch, ..config() }).contains("not a regular file"));
    }
}

#[cfg(unix)]
#[test]
fn the_serial_port_passes_every_byte_and_answers_each_application() {
    let folder = tempfile::tempdir().unwrap();
    let link = folder.path().join("printer");
    std::os::unix::fs::symlink(folder.path().join("gone"), &link).unwrap();
    let rig = Rig::with(Config {
        serial: Some(link.clone()),
        ..config()
    });
    let job = [
        b"\x1dv0\x00\x40\x00\x04\x00".as_slice(),
        &(0..=255).collect::<Vec<u8>>(),
        STATUS,
        CUT,
    ]
    .concat();
    for id in 1..=2 {
        let mut port = fs::File::options()
            .read(true)
            .write(true)
            .open(&link)
            .unwrap();
        assert_eq!(ask(&mut port, &job), [READY]);
        rig.job(id);
        assert_eq!(rig.get(&format!("/api/jobs/{id}.bin")).body, job);
    }
    drop(rig);
    assert!(!link.is_symlink());
}

#[cfg(unix)]
#[test]
fn the_serial_link_replaces_neither_a_file_nor_a_link_to_one() {
    let folder = tempfile::tempdir().unwrap();
    let (file, link) = (folder.path().join("notes"), folder.path().join("link"));
    fs::write(&file, "mine").unwrap();
    std::os::unix::fs::symlink(&file, &link).unwrap();
    for path in [file, link] {
        assert!(
            refusal(Config {
                serial: Some(path.clone()),
                ..config()
            })
            .contains("already")
        );
        assert_eq!(fs::read_to_string(path).unwrap(), "mine");
    }
}
