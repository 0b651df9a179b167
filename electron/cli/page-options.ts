import { InvalidArgumentError, Option, type Command } from 'commander';
import { frameCorners, mapQuad, type Quad } from '#shared/maths/geometry';
import { DETECT_MODES, type DetectMode } from '#shared/page/detection';
import { FILTERS, type Filter } from '#shared/page/recipe';
import type { ScanRequest } from '../api/scan';
import { addOutputOptions, exportChoices, reportDropped, type OutputFlags } from './output-options';
import type { Reporter } from './reporter';

const STEPS = {
  deskew: 'straighten the lines of text (default)',
  orient: 'turn the page upright (default)',
  dewarp: 'flatten a curved page, and leave a flat one as it is (default)',
  fingers: 'fill in fingers at the edge with paper (default)',
  split: 'cut a spread in two',
  items: 'make a page of each separate thing in a picture (default)',
};

export interface PageFlags extends OutputFlags, Partial<Record<keyof typeof STEPS, boolean>> {
  crop: 'auto' | 'none';
  mode: DetectMode;
  corners?: Quad;
  template?: string[];
  filter: Filter;
  book?: boolean;
  keepGoing?: boolean;
}

/** The options that `scan` and `acquire` share. */
export function addPageOptions(command: Command): Command {
  command
    .addOption(new Option('--crop <mode>', 'none keeps the whole frame').choices(['auto', 'none']).default('auto'))
    .addOption(
      new Option('--mode <mode>', 'with opencv, OpenCV finds the page and warps it')
        .choices(DETECT_MODES)
        .default('auto'),
    )
    .option('--corners <x1,y1,…,x4,y4>', 'use these corners, clockwise from the top left', parseCorners)
    .option('--template <file>', 'align to this form instead of cropping; may be repeated', collect)
    .addOption(new Option('--filter <name>', 'how to clean the page').choices(FILTERS).default('auto'));
  for (const [step, help] of Object.entries(STEPS)) command.option(`--${step}`, help).option(`--no-${step}`, 'do not');
  command.option('--book', 'split spreads, and give all pages one size, one scale and even margins');
  return addOutputOptions(command).option('--keep-going', 'skip inputs that cannot be read or match no template');
}

export async function scanRequest(flags: PageFlags, reporter: Reporter): Promise<ScanRequest> {
  return {
    ...flags,
    ...(await exportChoices(flags)),
    ...reporter.hooks,
    crop: flags.corners ?? flags.crop,
    templates: flags.template,
    onDrop: (page) => reportDropped(reporter, page),
    onSkip: flags.keepGoing ? reporter.fail : undefined,
  };
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function parseCorners(text: string): Quad {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (numbers.length !== 8 || !numbers.every(Number.isFinite)) {
    throw new InvalidArgumentError('Give eight numbers, separated by commas.');
  }
  return mapQuad(frameCorners({ width: 1, height: 1 }), (_, corner) => [numbers[2 * corner], numbers[2 * corner + 1]]);
}
