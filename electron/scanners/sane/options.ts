import {
  SCANNER_COLORS,
  type Abilities,
  type ScannerColor,
  type ScannerSource,
  type ScanSetup,
} from '#shared/devices/scanner';
import { usualDpis } from '../scanner';

/** Each backend has its own words for these. */
const MODES: Record<ScannerColor, RegExp> = { color: /colou?r/i, gray: /^(true )?gr[ae]y|8.?bit gr[ae]y/i };
const DUPLEX = /duplex/i;
const FEEDER = /adf|feeder/i;
const NEITHER = /back|transparen|film|slide|negative|tpu/i;

/** What each active option takes, as `scanimage -A` prints it: `Color|Gray`, or `50..600dpi`. */
export type Options = ReadonlyMap<string, string>;

export function readOptions(help: string): Options {
  const lines = help.matchAll(/^\s+(--?[\w-]+) (.+?)(?: \(in steps of [^)]*\))? \[(?!inactive)/gm);
  return new Map(Array.from(lines, ([, name, values]) => [name, values]));
}

/** The arguments that choose each source that the device has. One with no choice is a flatbed. */
export function sourceArguments(options: Options): [ScannerSource, string[]][] {
  const names = choices(options, '--source').filter((name) => !NEITHER.test(name));
  const choose = (name: string | undefined): string[] | undefined => (name ? [`--source=${name}`] : undefined);
  const feeder = choose(names.find((name) => FEEDER.test(name) && !DUPLEX.test(name)));
  const duplexMode = choices(options, '--adf-mode').find((mode) => DUPLEX.test(mode));
  const sources = {
    flatbed: names.length === 0 ? [] : choose(names.find((name) => !FEEDER.test(name) && !DUPLEX.test(name))),
    feeder,
    duplex:
      choose(names.find((name) => DUPLEX.test(name))) ?? (duplexMode && feeder?.concat(`--adf-mode=${duplexMode}`)),
  };
  return Object.entries(sources).filter((entry): entry is [ScannerSource, string[]] => Array.isArray(entry[1]));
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

/** Some backends scan less than they can see unless they are told. */
export function setupArguments(options: Options, { dpi, color }: ScanSetup): string[] {
  const mode = modeFor(options, color);
  return [
    ...(mode ? [`--mode=${mode}`] : []),
    ...(options.has('--resolution') ? [`--resolution=${dpi}`] : []),
    ...['-x', '-y'].flatMap((side) => {
      const range = rangeOf(options, side);
      return range ? [side, String(range[1])] : [];
    }),
  ];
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
