import type { XmlElement } from '@rgrove/parse-xml';
import { SCANNER_COLORS, SCANNER_SOURCES, type Abilities, type ScanSetup } from '#shared/devices/scanner';
import type { Size } from '#shared/maths/geometry';
import { longestScan, plainName, usualDpis } from '../scanner';
import { findAll, readXml, textsOf } from './xml';

const SOURCE_TAGS = { flatbed: 'PlatenInputCaps', feeder: 'AdfSimplexInputCaps', duplex: 'AdfDuplexInputCaps' };
const COLOR_MODES = { color: 'RGB24', gray: 'Grayscale8' };
/** In order of preference. Every device is meant to have the first. */
const FORMATS = ['image/jpeg', 'image/png', 'application/pdf'];
/** eSCL measures in these to the inch. */
const UNITS = 300;

export interface SourceCapabilities extends Abilities {
  /** In `UNITS`. */
  largest: Size;
  format: string;
  hasFormatExt: boolean;
  /** The lowest `CompressionFactor`, where the device takes one. */
  leastCompression?: number;
}

export interface Capabilities {
  name: string;
  abilities: SourceCapabilities[];
}

export function readCapabilities(body: Buffer): Capabilities | undefined {
  const root = readXml(body);
  const least = textsOf(findAll(root, 'CompressionFactorSupport').at(0), 'Min').find((text) => /^\d+$/.test(text));
  const leastCompression = least === undefined ? undefined : Number(least);
  const abilities = SCANNER_SOURCES.flatMap((source) =>
    findAll(root, SOURCE_TAGS[source])
      .slice(0, 1)
      .map((caps) => ({ source, leastCompression, ...readSource(caps) })),
  ).filter(({ dpis, colors, largest }) => dpis.length > 0 && colors.length > 0 && largest.width * largest.height > 0);
  return abilities.length > 0 ? { name: plainName(textsOf(root, 'MakeAndModel').at(0) ?? ''), abilities } : undefined;
}

function readSource(caps: XmlElement): Omit<SourceCapabilities, 'source'> {
  const numbers = (name: string, within = caps): number[] =>
    textsOf(within, name)
      .map(Number)
      .filter((value) => Number.isInteger(value) && value > 0);
  const down = numbers('YResolution');
  const listed = numbers('XResolution').filter((dpi) => down.includes(dpi));
  const ranged = findAll(caps, 'XResolutionRange').flatMap((range) =>
    usualDpis(numbers('Min', range)[0], numbers('Max', range)[0]),
  );
  const [plain, extended] = [textsOf(caps, 'DocumentFormat'), textsOf(caps, 'DocumentFormatExt')];
  return {
    dpis: [...new Set([...listed, ...ranged])].sort((a, b) => a - b),
    colors: SCANNER_COLORS.filter((color) => textsOf(caps, 'ColorMode').includes(COLOR_MODES[color])),
    largest: { width: numbers('MaxWidth')[0], height: numbers('MaxHeight')[0] },
    format: FORMATS.find((format) => [...plain, ...extended].includes(format)) ?? FORMATS[0],
    hasFormatExt: extended.length > 0,
  };
}

/** Asks for all that the source can see, so that no sheet is cut short. Only numbers and our own words go in. */
export function scanSettings(
  { source, dpi, color }: ScanSetup,
  { largest, format, hasFormatExt, leastCompression }: SourceCapabilities,
): string {
  const height = Math.min(largest.height, Math.floor(longestScan(largest.width / UNITS, dpi) * UNITS));
  return `<?xml version="1.0" encoding="UTF-8"?>
<scan:ScanSettings xmlns:scan="http://schemas.hp.com/imaging/escl/2011/05/03" xmlns:pwg="http://www.pwg.org/schemas/2010/12/sm">
  <pwg:Version>2.0</pwg:Version>
  <pwg:ScanRegions>
    <pwg:ScanRegion>
      <pwg:ContentRegionUnits>escl:ThreeHundredthsOfInches</pwg:ContentRegionUnits>
      <pwg:XOffset>0</pwg:XOffset>
      <pwg:YOffset>0</pwg:YOffset>
      <pwg:Width>${largest.width}</pwg:Width>
      <pwg:Height>${height}</pwg:Height>
    </pwg:ScanRegion>
  </pwg:ScanRegions>
  <pwg:InputSource>${source === 'flatbed' ? 'Platen' : 'Feeder'}</pwg:InputSource>
  <scan:ColorMode>${COLOR_MODES[color]}</scan:ColorMode>
  <pwg:DocumentFormat>${format}</pwg:DocumentFormat>
  ${hasFormatExt ? `<scan:DocumentFormatExt>${format}</scan:DocumentFormatExt>` : ''}
  <scan:XResolution>${dpi}</scan:XResolution>
  <scan:YResolution>${dpi}</scan:YResolution>
  ${source === 'flatbed' ? '' : `<scan:Duplex>${String(source === 'duplex')}</scan:Duplex>`}
  ${leastCompression === undefined ? '' : `<scan:CompressionFactor>${leastCompression}</scan:CompressionFactor>`}
</scan:ScanSettings>`;
}
