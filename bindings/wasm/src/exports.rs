//! What `bindings/javascript/src/module.ts` calls.

use std::mem;

use tallyroll_binding::{Error, ErrorKind, Files, Setup};
use tallyroll_fonts::LargePack;
use wasm_bindgen::prelude::wasm_bindgen;

/// A refused call, which is thrown.
#[wasm_bindgen(getter_with_clone)]
pub struct Refusal {
    /// `type`, `value`, `limit` or `left-out`.
    #[wasm_bindgen(readonly)]
    pub kind: String,
    #[wasm_bindgen(readonly)]
    pub message: String,
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Refusal {
        let kind = match error.kind {
            ErrorKind::Type => "type",
            ErrorKind::Value => "value",
            ErrorKind::Limit => "limit",
            ErrorKind::LeftOut => "left-out",
        };
        Refusal {
            kind: kind.to_owned(),
            message: error.message,
        }
    }
}

/// A call that is being put together.
#[wasm_bindgen]
#[derive(Default)]
pub struct Request(Files);

#[wasm_bindgen]
impl Request {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Request {
        Request::default()
    }

    #[wasm_bindgen(js_name = setNv)]
    pub fn set_nv(&mut self, file: Vec<u8>) {
        self.0.nv = Some(file);
    }

    #[wasm_bindgen(js_name = addLogo)]
    pub fn add_logo(&mut self, key: String, picture: Vec<u8>) {
        self.0.logos.push((key, picture));
    }

    pub fn print(self, job: Vec<u8>, options: &str, inspect: bool) -> Result<Rendered, Refusal> {
        let setup = Setup::read(options, self.0)?;
        let print = if inspect {
            tallyroll_binding::inspect
        } else {
            tallyroll_binding::render
        };
        Ok(Rendered(print(job, &setup)?))
    }
}

/// A printed job. Each part can be taken once.
#[wasm_bindgen]
pub struct Rendered(tallyroll_binding::Rendered);

#[wasm_bindgen]
impl Rendered {
    #[wasm_bindgen(js_name = takeJson)]
    pub fn take_json(&mut self) -> String {
        mem::take(&mut self.0.json)
    }

    #[wasm_bindgen(js_name = takePng)]
    pub fn take_png(&mut self, index: usize) -> Vec<u8> {
        self.0
            .pngs
            .get_mut(index)
            .map(mem::take)
            .unwrap_or_default()
    }

    #[wasm_bindgen(js_name = takeBytes)]
    pub fn take_bytes(&mut self) -> Vec<u8> {
        mem::take(&mut self.0.bytes)
    }

    #[wasm_bindgen(js_name = takeNv)]
    pub fn take_nv(&mut self) -> Vec<u8> {
        mem::take(&mut self.0.nv)
    }
}

#[wasm_bindgen]
pub fn printers() -> String {
    tallyroll_binding::printers()
}

/// The font files that were needed but absent since the last call.
#[wasm_bindgen(js_name = takeWantedFonts)]
pub fn take_wanted_fonts() -> Vec<String> {
    let packs = LargePack::take_wanted().into_iter();
    packs.map(|pack| pack.file_name().to_owned()).collect()
}

#[wasm_bindgen(js_name = supplyFont)]
pub fn supply_font(name: &str, file: Vec<u8>) -> Result<(), Refusal> {
    let pack = LargePack::from_file_name(name)
        .ok_or_else(|| Error::of(format_args!("no font file is called {name}")))?;
    Ok(pack.supply(file).map_err(Error::of)?)
}
