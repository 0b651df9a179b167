import {
  SCANNER_COLORS,
  type Abilities,
  type ScannerColor,
  type ScannerSource,
  type ScanSetup,
} from '#shared/devices/scanner';
import { MM_PER_INCH } from '#shared/page/sheet';
import { longestScan, usualDpis } from '../scanner';

/** Each backend has its own words for these. */
const MODES: Record<ScannerColor, RegExp> = { color: /colou?r/i, gray: /^(true )?gr[ae]y|8.?bit gr[ae]y/i };
const DUPLEX = /duplex/i;
const FEEDER = /adf|feeder/i;
const NEITHER = /back|transparen|film|slide|negative|tpu|card/i;

/** A device with no choice of source is a feeder if it has one of these. */
const FEEDER_OPTIONS = ['--duplex', '--feeder-mode', '--page-height'];

/** What each active option takes, as `scanimage -A` prints it: `Color|Gray`, `50..600dpi` or `yes|no`. */
export type Options = ReadonlyMap<string, string>;

export function readOptions(help: string): Options {
  const lines = help.matchAll(/^ +(--?[\w-]+)(?:\[=\((.+?)\)\]| (.+?))(?: \(in steps of [^)]*\))? \[(?!inactive)/gm);
  return new Map(Array.from(lines, ([, name, yesOrNo, values]) => [name, yesOrNo || values]));
}

/** The arguments that choose each source that the device names. */
export function sourceArguments(options: Options): Partial<Record<ScannerSource, string[]>> {
  const names = choices(options, '--source').filter((name) => !NEITHER.test(name));
  if (names.length === 0) return FEEDER_OPTIONS.some((name) => options.has(name)) ? { feeder: [] } : { flatbed: [] };
  const choose = (name: string | undefined): string[] | undefined => (name ? [`--source=${name}`] : undefined);
  return {
    flatbed: choose(names.find((name) => !FEEDER.test(name) && !DUPLEX.test(name))),
    feeder: choose(names.find((name) => FEEDER.test(name) && !DUPLEX.test(name))),
    duplex: choose(names.find((name) => DUPLEX.test(name))),
  };
}

/** Where both sides are an option of the feeder, and no source of their own. It is active once the feeder is chosen. */
export function duplexArgument(feederOptions: Options): string | undefined {
  const mode = choices(feederOptions, '--adf-mode').find((name) => DUPLEX.test(name));
  if (mode) return `--adf-mode=${mode}`;
  return choices(feederOptions, '--duplex').includes('yes') ? '--duplex=yes' : undefined;
}

export function abilitiesIn(options: Options, source: ScannerSource): Abilities {
  const range = rangeOf(options, '--resolution');
  const dpis = range
    ? usualDpis(...range)
    : choices(options, '--resolution')
        .map((dpi) => parseInt(dpi))
        .filter((dpi) => dpi > 0);
  const colors = SCANNER_COLORS.filter((color) => modeFor(options, color));
  return { source, dpis: dpis.length > 0 ? dpis : [300], colors: colors.length > 0 ? colors : ['color'] };
}

/** Each step changes the limits of the next, so the options are read again between them. */
export const SETUP_STEPS: readonly ((options: Options, setup: ScanSetup) => string[])[] = [
  modeArguments,
  pageArguments,
  areaArguments,
];

function modeArguments(options: Options, { source, dpi, color }: ScanSetup): string[] {
  const mode = modeFor(options, color);
  const feedsAll = source !== 'flatbed' && choices(options, '--feeder-mode').includes('continuous');
  return [
    ...(mode ? [`--mode=${mode}`] : []),
    ...(options.has('--resolution') ? [`--resolution=${dpi}`] : []),
    ...(feedsAll ? ['--feeder-mode=continuous'] : []),
  ];
}

/** fujitsu, canon_dr and epjitsu scan no more than the page, which starts shorter than A4. Panasonic's start at A4. */
function pageArguments(options: Options, { dpi }: ScanSetup): string[] {
  return [
    ...(choices(options, '--paper-size').includes('user_def') ? ['--paper-size=user_def'] : []),
    ...largestSize(options, ['--page-width', '--page-height'], dpi).map(([name, length]) => `${name}=${length}`),
  ];
}

/** Some backends scan less than they can see unless they are told. */
function areaArguments(options: Options, { dpi }: ScanSetup): string[] {
  return largestSize(options, ['-x', '-y'], dpi).flat();
}

/** The greatest value of each option that the device has, short of a picture too large to open. */
function largestSize(options: Options, [across, down]: [string, string], dpi: number): [string, string][] {
  const [width, height] = [across, down].map((name) => rangeOf(options, name)?.[1]);
  const isMetric = options.get(down)?.endsWith('mm');
  const longest = isMetric ? Math.floor(longestScan((width ?? 0) / MM_PER_INCH, dpi) * MM_PER_INCH) : Infinity;
  const size: [string, string][] = [];
  if (width) size.push([across, String(width)]);
  if (height) size.push([down, String(Math.min(height, longest))]);
  return size;
}

function modeFor(options: Options, color: ScannerColor): string | undefined {
  const modes = choices(options, '--mode').filter(
    (mode) => MODES[color].test(mode) && !/diffusion|lineart|halftone/i.test(mode),
  );
  return modes.at(0);
}

function choices(options: Options, name: string): string[] {
  return options.get(name)?.split('|') ?? [];
}

function rangeOf(options: Options, name: string): [least: number, most: number] | undefined {
  const match = /(\d+(?:\.\d+)?)\.\.(\d+(?:\.\d+)?)/.exec(options.get(name) ?? '');
  return match ? [Number(match[1]), Number(match[2])] : undefined;
}
