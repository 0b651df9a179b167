import { median } from '#shared/maths/statistics';

/** One line of the benchmark's table. */
export interface Row {
  subject: string;
  measure: string;
  /** With its unit. */
  flatleaf: string;
  /** A peer's figure from the same run, or the target. */
  beside?: string;
}

export interface BenchOptions {
  /** A folder of labelled corpora (`detect/`, `align/`), for the accuracy rows. */
  corpus?: string;
  /** Run the slow measurements at their full length. */
  long: boolean;
}

/** What each `*.bench.ts` file exports by default. */
export type Bench = (options: BenchOptions) => AsyncIterable<Row>;

/** The median milliseconds of several runs, after one to warm up. */
export async function medianMs(runs: number, work: (run: number) => unknown): Promise<number> {
  const times = [];
  for (let run = 0; run <= runs; run++) {
    const start = performance.now();
    await work(run);
    times.push(performance.now() - start);
  }
  return median(times.slice(1));
}
