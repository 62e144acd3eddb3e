//! Print jobs, pictures and folders for the tests.

use std::fs;
use std::io::Cursor;
use std::path::{Path, PathBuf};

use tallyroll::{Dot, Model, Printout};
use tallyroll_check::{Case, Check, Summary, Verdict};
use tempfile::TempDir;

pub const CENTRE: &[u8] = b"\x1ba\x01";

pub fn print(job: &[u8]) -> Printout {
    tallyroll::render(job, &Model::default())
}

/// `GS k` with a length.
pub fn barcode(symbology: u8, data: &[u8]) -> Vec<u8> {
    [b"\x1dk", &[symbology, data.len() as u8][..], data].concat()
}

/// One function of `GS ( k`.
pub fn function(family: u8, body: &[u8]) -> Vec<u8> {
    [
        b"\x1d(k",
        &(body.len() as u16 + 1).to_le_bytes()[..],
        &[family],
        body,
    ]
    .concat()
}

pub fn symbol(family: u8, data: &[u8]) -> Vec<u8> {
    [
        function(family, &[b"P0", data].concat()),
        function(family, b"Q0"),
    ]
    .concat()
}

pub fn qr(data: &str) -> Vec<u8> {
    symbol(b'1', data.as_bytes())
}

/// What a job prints, sent as one `GS v 0` image of the paper's width, as a web till would.
pub fn as_image(job: impl AsRef<[u8]>) -> Vec<u8> {
    let picture = print(job.as_ref()).pictures.remove(0);
    let is_black = |x, y| picture.dot(x, y) == Dot::Black;
    raster(picture.height(), is_black)
}

/// A `GS v 0` image that is 576 dots wide.
pub fn raster(height: u32, is_black: impl Fn(u32, u32) -> bool) -> Vec<u8> {
    let mut image = [b"\x1dv0\0\x48\0", &(height as u16).to_le_bytes()[..]].concat();
    for y in 0..height {
        for left in (0..576).step_by(8) {
            image.push((left..left + 8).fold(0, |byte, x| byte << 1 | u8::from(is_black(x, y))));
        }
    }
    image
}

/// Page mode, with an area of 576 by 600 dots.
pub fn page(direction: u8, contents: &[u8]) -> Vec<u8> {
    [
        b"\x1bL\x1bW\0\0\0\0\x40\x02\x58\x02\x1bT",
        &[direction][..],
        contents,
        b"\x0c",
    ]
    .concat()
}

/// A position on a page.
pub fn at(x: u16, y: u16) -> Vec<u8> {
    [b"\x1b$", &x.to_le_bytes()[..], b"\x1d$", &y.to_le_bytes()].concat()
}

/// Red, green, blue and alpha.
pub struct Image {
    pub width: usize,
    pub pixels: Vec<[u8; 4]>,
}

impl Image {
    pub fn decode(file: &[u8]) -> Image {
        let mut decoder = png::Decoder::new(Cursor::new(file));
        decoder.set_transformations(png::Transformations::ALPHA);
        let mut reader = decoder.read_info().unwrap();
        let mut samples = vec![0; reader.output_buffer_size().unwrap()];
        let info = reader.next_frame(&mut samples).unwrap();
        let pixel = |samples: &[u8]| match *samples {
            [grey, alpha] => [grey, grey, grey, alpha],
            _ => samples.try_into().unwrap(),
        };
        Image {
            width: info.width as usize,
            pixels: samples
                .chunks(info.color_type.samples())
                .map(pixel)
                .collect(),
        }
    }

    pub fn height(&self) -> usize {
        self.pixels.len() / self.width
    }

    pub fn at(&self, x: usize, y: usize) -> [u8; 4] {
        self.pixels[y * self.width + x]
    }

    pub fn encode(&self) -> Vec<u8> {
        let mut file = Vec::new();
        let mut encoder = png::Encoder::new(&mut file, self.width as u32, self.height() as u32);
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_compression(png::Compression::Fastest);
        encoder
            .write_header()
            .unwrap()
            .write_image_data(self.pixels.as_flattened())
            .unwrap();
        file
    }
}

/// A project with `fixtures` and `snapshots`.
pub struct Project(TempDir);

impl Project {
    pub fn new() -> Project {
        Project(TempDir::new().unwrap())
    }

    /// One whose `snapshots/a.png` is this job's.
    pub fn with_golden(job: impl AsRef<[u8]>) -> Project {
        let project = Project::new();
        assert_eq!(
            project.receipt(&Check::new().update(true), job).cases[0].verdict,
            Verdict::Updated
        );
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// The files under a folder.
    pub fn list(&self, folder: &str) -> Vec<String> {
        fn files(path: &Path) -> Vec<PathBuf> {
            let inside = |entries: fs::ReadDir| {
                entries
                    .flat_map(|entry| files(&entry.unwrap().path()))
                    .collect()
            };
            fs::read_dir(path).map_or_else(
                |_| path.exists().then(|| path.to_owned()).into_iter().collect(),
                inside,
            )
        }
        let root = self.path(folder);
        let name = |path: PathBuf| {
            path.strip_prefix(&root)
                .unwrap()
                .to_string_lossy()
                .replace('\\', "/")
        };
        let mut names: Vec<String> = files(&root).into_iter().map(name).collect();
        names.sort();
        names
    }

    pub fn receipt(&self, check: &Check, job: impl AsRef<[u8]>) -> Summary {
        check.receipt(job, self.path("snapshots/a.png")).unwrap()
    }

    pub fn case(&self, job: impl AsRef<[u8]>) -> Case {
        self.receipt(&strict(), job).cases.remove(0)
    }

    pub fn run(&self, check: &Check, paths: &[&str]) -> Result<Summary, String> {
        let paths: Vec<PathBuf> = paths.iter().map(|path| self.path(path)).collect();
        check
            .run(&paths, self.path("snapshots"), |_, _| {})
            .map_err(|error| self.relative(&error))
    }

    /// Removes what the first release did not record from the record of a golden.
    pub fn make_released(&self, record: &str) {
        let mut json: serde_json::Value = serde_json::from_slice(&self.read(record)).unwrap();
        let fields = json.as_object_mut().unwrap();
        fields.retain(|name, _| ["version", "dots", "items"].contains(&name.as_str()));
        self.write(record, json.to_string());
    }

    /// Text without the temporary folder's name.
    pub fn relative(&self, text: &impl ToString) -> String {
        text.to_string()
            .replace(&format!("{}/", self.0.path().display()), "")
    }
}

/// Unmoved by `TALLYROLL_UPDATE`.
pub fn strict() -> Check {
    Check::new().update(false)
}
