import { Command, Option } from 'commander';
import { DETECT_MODES, TRUSTED_CONFIDENCE } from '#shared/page/detection';
import { detect, type DetectedPage, type DetectOptions } from '../api/detect';
import { interruptibly } from './interruption';
import type { Reporter } from './reporter';

export function detectCommand(reporter: Reporter): Command {
  return new Command('detect')
    .description("report each page's corners")
    .argument('<input...>', 'pictures, PDFs or folders')
    .addOption(new Option('--mode <mode>', 'the model, OpenCV, or both').choices(DETECT_MODES).default('auto'))
    .option('--overlay <file>', 'draw the candidates and the winner in a .png or .jpg; may hold {name} and {n}')
    .option('--force', 'replace an overlay that exists')
    .action((inputs: string[], flags: Pick<DetectOptions, 'mode' | 'overlay' | 'force'>) =>
      interruptibly(async (signal) => {
        // Each page's answer stands by itself, so a bad input is reported and the rest go on.
        for await (const page of detect(inputs, { ...flags, ...reporter.hooks, signal, onSkip: reporter.fail })) {
          reporter.result(page, describe(page));
        }
      }),
    );
}

/** The corners are written as `scan --corners` takes them. */
function describe({ file, page, corners, confidence }: DetectedPage): string {
  const name = page > 1 ? `${file}, page ${page}` : file;
  if (!corners) return `${name}: nothing to crop`;
  const doubt = confidence < TRUSTED_CONFIDENCE ? ', worth a look' : '';
  return `${name}: ${corners.flat().map(Math.round).join(',')} (confidence ${confidence.toFixed(2)}${doubt})`;
}
