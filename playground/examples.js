// Jobs to start from, in the notation of the printers' manuals. The first is on show when the page opens.

/** @type {{name: string, commands: string, printer?: string, beside?: string}[]} */
export const EXAMPLES = [
  {
    name: "A café receipt",
    commands: `ESC "@"             # reset
ESC "a" 1           # centre
GS "!" 17           # double size
"CORNER CAFE" LF
GS "!" 0
"12 High Street" LF LF

ESC "a" 0           # left
ESC "D" 42 0        # a tab stop
"Flat white" HT "  3.40" LF
"Croissant" HT "  2.80" LF
"Orange juice" HT "  2.40" LF
ESC "E" 1           # bold
"TOTAL" HT "  8.60" LF
ESC "E" 0 LF

# A QR code: size, data, print
ESC "a" 1
GS "(" "k" 3 0 49 67 6
GS "(" "k" 22 0 49 80 48
"https://example.com"
GS "(" "k" 3 0 49 81 48

LF "Thank you!" LF
GS "V" 66 30        # feed and cut
`,
  },
  {
    name: "Letters and sizes",
    commands: `ESC "@"
"Font A" LF
ESC "M" 1 "Font B" LF ESC "M" 0
ESC "E" 1 "Emphasised" LF ESC "E" 0
ESC "-" 1 "Underlined" LF ESC "-" 0
GS "B" 1 " Reversed " LF GS "B" 0
ESC "{" 1 "Upside down" LF ESC "{" 0
GS "!" 16 "Wide" LF
GS "!" 1 "Tall" LF
GS "!" 51 "Huge" LF
`,
  },
  {
    name: "Barcodes",
    commands: `ESC "@"
ESC "a" 1
GS "H" 2
GS "h" 80
"EAN-13" LF
GS "k" 67 12 "400638133393" LF
"Code 128" LF
GS "k" 73 11 "{BOrder-142" LF
"Code 39" LF
GS "k" 69 6 "TILL-7" LF
`,
  },
  {
    name: "Three mistakes",
    commands: `ESC "@"
"Centred too late"
ESC "a" 1 LF
GS "k" 67 13 "4006381333932" LF
"The last line has no LF"
`,
  },
  {
    name: "80 mm and 58 mm paper",
    beside: "generic-58",
    commands: `ESC "@"
"Flat white                                  3.40" LF
"Croissant                                   2.80" LF
"------------------------------------------------" LF
"TOTAL                                       6.20" LF
`,
  },
  {
    name: "Chinese",
    commands: `ESC "@"
FS "&"
ESC "a" 1
GS "!" 17
0xBB 0xB6 0xD3 0xAD 0xB9 0xE2 0xC1 0xD9 LF
GS "!" 0
0xC2 0xCC 0xB2 0xE8 "  12.00" LF
`,
  },
];
