// The Node half of bindings.py. It prints the job on standard input, and gives the receipts a second of each round.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

const { render } = createRequire(join(process.cwd(), "index.js"))("tallyroll");
const [rounds, receipts] = process.argv.slice(2).map(Number);
const job = readFileSync(0);

for (let round = 0; round < rounds; round++) {
  const start = process.cpuUsage();
  for (let done = 0; done < receipts; done++) await render(job);
  const { user, system } = process.cpuUsage(start);
  console.log((receipts * 1e6) / (user + system));
}
