//! Tests of Tallyroll's two promises. This crate has no code of its own, and is not published.
//!
//! 1. A program written against a release keeps working. `tests/public_items` names every public
//!    item of `tallyroll` and `tallyroll-check`, so it stops compiling if one is removed or
//!    changed.
//! 2. Files stored with a release keep opening. `releases/COMMIT` holds such files, and
//!    `tests/stored_files.rs` opens them.
//!
//! The commands, flags, JSON fields and spool need the program itself, so their tests are in
//! `crates/cli/tests/released.rs`.
//!
//! If one of these tests fails, change the product. Never edit the test or the stored files to
//! match it. For a new release, add a folder and name its new items.
