//! The WebAssembly part of Tallyroll's npm package. For any other target, this crate is empty.

#[cfg(target_arch = "wasm32")]
mod exports;
