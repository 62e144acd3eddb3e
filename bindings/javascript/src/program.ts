// Finds the `tallyroll` program, which comes in a package of its own for each platform.

import { TallyrollError } from "./errors.js";

/** The path of the `tallyroll` program. The variable TALLYROLL_PROGRAM names another one. */
export function programPath(): string {
  if (process.env.TALLYROLL_PROGRAM) return process.env.TALLYROLL_PROGRAM;
  const platform = `${process.platform}-${process.arch}`;
  const file = process.platform === "win32" ? "tallyroll.exe" : "tallyroll";
  try {
    return require.resolve(`@tallyroll/${platform}/bin/${file}`);
  } catch (cause) {
    throw new TallyrollError(
      `the tallyroll program for ${platform} is not installed: install the package @tallyroll/${platform} ` +
        `(the file tallyroll-${platform}-VERSION.tgz), or build the program with cargo and set TALLYROLL_PROGRAM to it`,
      { cause },
    );
  }
}
