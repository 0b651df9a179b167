import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { detectors } from '#electron/engine/forms/align/features/method';
import { alignScan, openScan } from '#electron/engine/forms/align/index';
import { prepareTemplate } from '#electron/engine/forms/align/prepare';
import { cv } from '#electron/engine/opencv/index';
import { Scope } from '#electron/engine/opencv/scope';
import { luma } from '#electron/imaging/channels';
import { resize } from '#electron/imaging/resize';
import type { Alignment } from '#shared/forms/alignment';
import { FEATURE_CHOICES, type Correspondence, type FeatureChoice } from '#shared/forms/template';
import { shrinkToFit, type Point } from '#shared/maths/geometry';
import type { Homography } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { sourceOf } from '../support/engine';
import { BENDS, drawForm, drift, photographForm } from '../support/forms';
import type { Bench } from './bench';

/** Percent of the diagonal. On bent paper a pair is also solved within this share of what the best homography leaves. */
const SOLVED = 0.2;
const OF_FLAT_ERROR = 0.7;

interface Pair {
  scan: Raster;
  template: Raster;
  /** None for a scan of another form. */
  points?: Correspondence[];
  allowed?: number;
}

/** Does once what can be done once for a template, and returns what is done for each page. */
type Aligner = (template: Raster) => Promise<(scan: Raster) => Promise<Alignment | null>>;

function flatleaf(features: FeatureChoice): Aligner {
  return async (template) => {
    const prepared = await prepareTemplate(template, features);
    return async (scan) => {
      const outcome = alignScan(await openScan(scan), [prepared]);
      return outcome.aligned ? outcome.alignment : null;
    };
  };
}

/** The usual recipe: AKAZE at 2000 px, the ratio test, and RANSAC. */
const plainAkaze: Aligner = async (template) => {
  const describe = (picture: Raster) => {
    using scope = new Scope();
    const small = scope.matOf(resize(luma(picture), shrinkToFit(picture, 2000)));
    const [keypoints, rows] = [scope.own(new cv.KeyPointVector()), scope.mat()];
    scope.own(new detectors.AKAZE()).detectAndCompute(small, scope.mat(), keypoints, rows);
    const points = Array.from({ length: keypoints.size() }, (_, index) => {
      const { x, y } = keypoints.get(index).pt;
      return [x, y].map((n) => ((n + 0.5) * picture.width) / small.cols);
    });
    return { points, rows: { width: rows.cols, height: rows.rows, channels: 1, data: rows.data.slice() } as const };
  };
  const known = describe(template);
  return async (scan) => {
    using scope = new Scope();
    const seen = describe(scan);
    const candidates = scope.own(new cv.DMatchVectorVector());
    scope
      .own(new cv.BFMatcher(cv.NORM_HAMMING))
      .knnMatch(scope.matOf(seen.rows), scope.matOf(known.rows), candidates, 2);
    const matches = Array.from({ length: candidates.size() }, (_, index) => scope.own(candidates.get(index)))
      .filter((two) => two.size() === 2 && two.get(0).distance < 0.8 * two.get(1).distance)
      .map((two) => two.get(0));
    if (matches.length < 4) return null;
    const column = (points: number[][]) => scope.own(cv.matFromArray(points.length, 1, cv.CV_32FC2, points.flat()));
    const from = column(matches.map(({ queryIdx }) => seen.points[queryIdx]));
    const to = column(matches.map(({ trainIdx }) => known.points[trainIdx]));
    const found = scope.own(cv.findHomography(from, to, cv.RANSAC, 5));
    const size = { width: template.width, height: template.height };
    return found.empty() ? null : { size, homography: [...found.data64F] as unknown as Homography, mesh: null };
  };
};

async function drawnPairs(): Promise<Pair[]> {
  const size = { width: 1500, height: 2000 };
  const answers = { name: 'Order 4821', agreed: true, marks: ['A', 'C', 'B', 'D', 'A', 'B'] };
  const shots = [
    { shadow: 0.5 },
    { tilt: [25, -12, 95] },
    { fill: 0.45 },
    { bend: BENDS.curl },
    { bend: BENDS.fold },
  ] as const;
  const pairs: Pair[] = [];
  for (const layout of ['survey', 'sparse', 'bubbles'] as const) {
    const [template, filled] = [(await drawForm({ layout })).sheet, (await drawForm({ layout, answers })).sheet];
    for (const shot of shots) {
      const { photo, points } = photographForm(filled, { size, ...shot });
      pairs.push({ scan: photo, template, points });
    }
    const other = await drawForm({ layout: layout === 'bubbles' ? 'survey' : layout, seed: 2 });
    pairs.push({ scan: photographForm(other.sheet, { size }).photo, template });
  }
  return pairs;
}

/** `truth.json` lists `pairs` with check points as [scan x, scan y, template x, template y], and `wrong_pairs`. */
async function corpusPairs(folder: string): Promise<Pair[]> {
  const truth = JSON.parse(readFileSync(join(folder, 'truth.json'), 'utf8'));
  const pictures = new Map<string, Raster>();
  const pairs: Pair[] = [];
  for (const { scan, template, points, homography_error_percent } of [...truth.pairs, ...truth.wrong_pairs]) {
    for (const name of [scan, template].filter((name) => !pictures.has(name))) {
      pictures.set(name, await (await sourceOf(readFileSync(join(folder, 'files', name)), name)).pixels());
    }
    const centre = (x: number, y: number): Point => [x + 0.5, y + 0.5];
    pairs.push({
      scan: pictures.get(scan)!,
      template: pictures.get(template)!,
      points: points?.map(([a, b, c, d]: number[]) => ({ scan: centre(a, b), template: centre(c, d) })),
      allowed: Math.max(SOLVED, OF_FLAT_ERROR * homography_error_percent),
    });
  }
  return pairs;
}

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

async function score(aligner: Aligner, pairs: Pair[]) {
  const ready = new Map<Raster, Awaited<ReturnType<Aligner>>>();
  const [right, wrong] = [pairs.filter(({ points }) => points), pairs.filter(({ points }) => !points)];
  for (const { template } of pairs) if (!ready.has(template)) ready.set(template, await aligner(template));
  let [solved, accepted, ms] = [0, 0, 0];
  for (const { scan, template, points, allowed = SOLVED } of right) {
    const start = cpuMs();
    const alignment = await ready.get(template)!(scan);
    ms += cpuMs() - start;
    if (alignment && drift(alignment, points!) <= allowed) solved++;
  }
  for (const { scan, template } of wrong) if (await ready.get(template)!(scan)) accepted++;
  return {
    solved: `${solved} of ${right.length} in ${Math.round(ms / right.length)} ms`,
    accepted: `${accepted} of ${wrong.length}`,
  };
}

export default (async function* ({ corpus, long }) {
  const pairs = corpus ? await corpusPairs(join(corpus, 'align')) : await drawnPairs();
  const [subject, kind] = ['align', corpus ? 'real' : 'drawn'];
  const plain = await score(plainAkaze, pairs);
  for (const features of long ? FEATURE_CHOICES : (['auto'] as const)) {
    // Verification is the same for every method, so only `auto` is put to the wrong pairs.
    const isAuto = features === 'auto';
    const { solved, accepted } = await score(flatleaf(features), isAuto ? pairs : pairs.filter(({ points }) => points));
    const beside = (figure: string) => (isAuto ? `AKAZE with RANSAC: ${figure}` : undefined);
    yield {
      subject,
      measure: `${features}: ${kind} pairs solved, mean CPU time a page`,
      flatleaf: solved,
      beside: beside(plain.solved),
    };
    if (isAuto)
      yield {
        subject,
        measure: `auto: ${kind} wrong forms accepted`,
        flatleaf: accepted,
        beside: beside(plain.accepted),
      };
  }
} satisfies Bench);
