// The types of the package. The results have the fields of the program's JSON.

export type Bytes = Uint8Array | Uint8ClampedArray | ArrayBuffer | readonly number[];

/** The bytes that a printer receives. A string is a capture, such as hex, and needs the `input` option. */
export type Job = Bytes | string;

export interface SharedOptions {
  typeface?: "receipt" | "terminal" | undefined;
  /** A unit sold with this character ROM, which starts in Kanji mode. */
  multibyte?: "gb18030" | "big5" | "shift-jis" | "euc-kr" | undefined;
  /** Paper with a black mark every so many millimetres. */
  markPitch?: number | undefined;
  /** The most paper that the job may feed, in metres. */
  maxPaper?: number | undefined;
  /** The form of the capture, such as "hex", or "auto" to detect it. The default is "raw". */
  input?: string | undefined;
}

/** The options of `tallyroll render`. */
export interface RenderOptions extends SharedOptions {
  /** A built-in printer, or the text of a printer file. In Node, also the path of a `.toml` file. */
  printer?: string | { toml: string; name?: string } | undefined;
  /** The NV memory at power-on: the contents of an NV file, or the `nv` of an earlier printout. */
  nv?: Bytes | undefined;
  /** The contents of PNG, JPEG or BMP files to store in NV memory first, by key. */
  logos?: Record<string, Bytes> | undefined;
  /** Whether each cut ends a picture. */
  split?: boolean | undefined;
  /** The bare dots, or a picture for people with the paper's margins and cut edges. */
  style?: "dots" | "paper" | undefined;
  /** Pixels to the dot, from 1 to 8. */
  scale?: number | undefined;
}

/** A rectangle of dots, from the top left of its picture. */
export type Box = [x: number, y: number, width: number, height: number];

/** Some bytes of the job. */
export interface Span {
  offset: number;
  length: number;
}

/** The bytes of a file. A `Blob` takes them as they are. */
export type FileBytes = ReturnType<typeof Uint8Array.of>;

export interface Picture {
  png: FileBytes;
  width: number;
  height: number;
}

/** A barcode or 2D symbol that a command printed. */
export interface PrintedSymbol extends Span {
  /** Such as "ean13" or "qr". */
  kind: string;
  data: string;
  box: Box;
  /** The index of its picture. */
  picture: number;
}

/** Something that the printer did, other than print. */
export type PrinterEvent = { offset: number } & (
  | { kind: "cut"; partial: boolean }
  | { kind: "drawer"; pin: number; on_ms: number; off_ms: number }
  | { kind: "buzzer"; times: number; ms: number }
  | { kind: "reply"; bytes: number[] }
);

/** Something that was dropped, clipped, ignored or approximated. */
export interface Diagnostic extends Span {
  /** Such as "image-clipped". */
  code: string;
  severity: "note" | "warning" | "error";
  /** What happened on this printer. */
  message: string;
  /** What to send instead. */
  hint: string;
  /** The offset of the diagnostic that caused this one. */
  follows?: number;
}

/** A printed job. Its `png`, `width` and `height` are those of its first picture. */
export interface Printout extends Picture {
  printer: string;
  /** The form that the job was read as. */
  input: string;
  /** A line for each printed line. Tabs and positions become spaces. */
  text: string;
  /** One picture, or one for each receipt with `split`. */
  pictures: Picture[];
  symbols: PrintedSymbol[];
  events: PrinterEvent[];
  diagnostics: Diagnostic[];
  /** How many of each code there were beyond the first 200. */
  omitted_diagnostics?: Record<string, number>;
  /** What the printer received. Offsets count these bytes. */
  job: FileBytes;
  /** The NV memory as the job left it, for the `nv` option of the next. */
  nv: FileBytes;
}

/** One command, or one run of text. */
export interface Step extends Span {
  /** Its name in the manuals, such as "ESC a". Empty for text. */
  mnemonic: string;
  meaning: string;
  effect: string;
  /** The codes that were raised as it ran. */
  diagnostics: string[];
}

/** A run of text, an image or a symbol on the paper, with the bytes that it came from. */
export interface Placement extends Span {
  kind: "text" | "image" | "symbol";
  box: Box;
  picture: number;
}

/** A printed job, with its first 10,000 commands and the source of their dots. */
export interface Inspection extends Printout {
  steps: Step[];
  placements: Placement[];
  /** False if there were more steps or placements. */
  complete: boolean;
}

/** A built-in printer. */
export interface Printer {
  name: string;
  description: string;
  /** The printable width in dots. */
  width: number;
  dpi: number;
  /** The characters on a line, for each font. */
  columns: number[];
}
