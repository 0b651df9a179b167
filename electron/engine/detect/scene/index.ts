import { bounds, boxWithin, widened, type Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { sum } from '#shared/maths/statistics';
import type { Kind } from '#shared/page/recipe';
import { centreOfCell } from '../maps';
import { withBlocksParted } from './blocks';
import { withGapsSeen } from './gaps';
import { withMissedPrints } from './missed';
import { glanceAt, stareAt, USUAL_SIDE, type SceneMaps } from './model';
import { regionsOf } from './regions';
import { kindOf, thingOf, type Thing } from './thing';

/** Of the picture: a stamp on a scanner's glass. */
const SMALLEST_THING = 0.003;

/** A closer look takes in all that may be a thing by this much, and this share more on each side. */
const CLOSER = { thing: 0.3, margin: 0.12 };

/** From this many things on, each has too few cells, and the closer look has a finer grid. */
const CROWD = { things: 12, side: 96 };

/** The share of all things' area from which the largest is the only one that matters. */
const ONLY = 0.85;

/** Everything that lies in a picture. */
export interface Scene {
  maps: SceneMaps;
  /** Largest first. */
  things: Thing[];
  /** Of the largest thing, or else of the whole picture. */
  kind: Kind;
}

export async function lookAtScene(picture: Raster, isScan: boolean): Promise<Scene> {
  const scene = await look(picture);
  const things = withGapsSeen(withBlocksParted(scene.things, scene.maps, picture), scene.maps, picture);
  return { ...scene, things: isScan ? withMissedPrints(things, scene.maps, picture) : things };
}

/** One look at the whole picture, on a grid of so many cells. */
export async function glanceAtScene(picture: Raster, side = USUAL_SIDE): Promise<Scene> {
  return sceneOf(await glanceAt(picture, { view: [0, 0, picture.width, picture.height], side }), picture);
}

/** One look settles a single page. Several things get a closer one. */
async function look(picture: Raster): Promise<Scene> {
  const first = await glanceAtScene(picture);
  if (first.things.length < 2) return first;
  const side = first.things.length < CROWD.things ? USUAL_SIDE : CROWD.side;
  return sceneOf(await stareAt(picture, { view: closerView(first.maps, picture), side }), picture);
}

/** The thing that the picture is of, if there is just one. */
export function onlyThing({ things }: Scene): Thing | undefined {
  const largest = things.at(0);
  return largest?.isSolid && largest.share >= ONLY * sum(things.map(({ share }) => share)) ? largest : undefined;
}

function sceneOf(maps: SceneMaps, picture: Raster): Scene {
  const things = regionsOf(maps, picture)
    .filter(({ length }) => length >= SMALLEST_THING * maps.side ** 2)
    .map((region) => thingOf(maps, region, picture));
  return { maps, things, kind: things.at(0)?.kind ?? kindOf(maps, [...maps.thing.keys()]) };
}

function closerView(maps: SceneMaps, picture: Raster): Box {
  const cells = [...maps.thing.keys()].filter((cell) => maps.thing[cell] > CLOSER.thing);
  const box = bounds(cells.map((cell) => centreOfCell(maps, cell)));
  return boxWithin(picture, widened(box, CLOSER.margin * box[2], CLOSER.margin * box[3]));
}
