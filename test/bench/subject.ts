import type { Bench } from './bench';

// One subject in a process of its own, so that what the others leave in memory does not slow it.

const [subject, options] = process.argv.slice(2);
const bench: Bench = (await import(`./${subject}.bench.ts`)).default;
for await (const row of bench(JSON.parse(options))) await new Promise((sent) => process.send!(row, sent));
process.exit();
