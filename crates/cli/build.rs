//! Links release builds for x86-64 Linux statically and at a fixed address, since loading and relocating take a quarter
//! of the time of a receipt. Cargo cannot ask for `crt-static` for one package, so the linker is pointed at the archives.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

/// The libraries that Rust links, and linker scripts that stand in for them.
const STAND_INS: [(&str, &str); 3] = [
    ("libc.so", "GROUP(-l:libc.a -l:libgcc_eh.a -l:libgcc.a)"),
    ("libm.so", "INPUT(-l:libm.a)"),
    ("libgcc_s.so", "INPUT(-l:libgcc_eh.a)"),
];

/// Uses what is most likely to break: threads, unwinding, libm and the resolver.
const TRIAL: &str = r#"fn main() {
    assert!(std::thread::spawn(|| panic!()).join().is_err());
    assert!(std::hint::black_box(2f64).powf(0.5) > 1.4);
    assert!(std::net::ToSocketAddrs::to_socket_addrs("localhost:1").is_ok());
}"#;

fn main() {
    println!("cargo::rerun-if-changed=hot-functions.ld");
    println!("cargo::rerun-if-env-changed=TALLYROLL_DYNAMIC");
    let setting = |name: &str| env::var(name).unwrap_or_default();
    let is_native = ["HOST", "TARGET"]
        .iter()
        .all(|name| setting(name) == "x86_64-unknown-linux-gnu");
    let is_customised = [
        "TALLYROLL_DYNAMIC",
        "CARGO_ENCODED_RUSTFLAGS",
        "RUSTC_LINKER",
    ]
    .iter()
    .any(|name| !setting(name).is_empty());
    if !is_native || is_customised || setting("PROFILE") != "release" {
        return;
    }
    let folder = setting("OUT_DIR");
    let arguments = [
        format!("-L{folder}"),
        "-static".to_owned(),
        "-no-pie".to_owned(),
        format!("-T{}/hot-functions.ld", setting("CARGO_MANIFEST_DIR")),
    ];
    if try_linking(&setting("RUSTC"), Path::new(&folder), &arguments).unwrap_or(false) {
        arguments
            .iter()
            .for_each(|argument| println!("cargo::rustc-link-arg-bins={argument}"));
    }
}

/// Whether a small program links and runs this way. It does not where the archives are not installed.
fn try_linking(rustc: &str, folder: &Path, arguments: &[String]) -> std::io::Result<bool> {
    STAND_INS
        .iter()
        .try_for_each(|(name, script)| fs::write(folder.join(name), script))?;
    let (source, program) = (folder.join("trial.rs"), folder.join("trial"));
    fs::write(&source, TRIAL)?;
    let flags = arguments
        .iter()
        .map(|argument| format!("-Clink-arg={argument}"));
    let built = Command::new(rustc)
        .args(flags)
        .arg(&source)
        .arg("-o")
        .arg(&program)
        .output()?;
    Ok(built.status.success() && Command::new(program).output()?.status.success())
}
