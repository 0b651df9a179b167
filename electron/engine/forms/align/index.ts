import { OTHER_REVISION, type AlignOutcome } from '#shared/forms/template';
import { distance } from '#shared/maths/geometry';
import { project } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { TRUSTED_CONFIDENCE } from '#shared/page/detection';
import { luma } from '../../../imaging/channels';
import { detectPage } from '../../detect';
import { guessesFromOutline, guessFromPairs, pairFeatures, Scan, type Guess } from './guesses';
import { toAlignment } from './mesh';
import type { PreparedTemplate } from './prepare';
import { refine, type Fit } from './refine';

/** Agreement from which a page is this form. A torn or partly covered copy has more; a form of the same layout has less. */
export const SAME_FORM = 0.65;

/** Agreement under which a page is marked for a look. In the library it stands as the page's confidence. */
const GOOD_FIT = TRUSTED_CONFIDENCE;

/** Agreement that no other guess need be tried for. A grid of bubbles laid one row off can score well, but not this well. */
const CERTAIN = 0.95;

/** Agreement under which a refusal does not speak of a likeness. */
const NO_LIKENESS = 0.1;

/** The share of a second guess's keypoints that must lie where the fit says, to confirm it. */
const CONFIRMING = 0.8;

interface Candidate {
  template: number;
  fit: Fit;
  agreement: number;
}

export async function openScan(picture: Raster): Promise<Scan> {
  return new Scan(luma(picture), (await detectPage(picture)).corners);
}

/** Lays the scan on the template that it is a copy of, or says why it is a copy of none. */
export function alignScan(scan: Scan, templates: readonly PreparedTemplate[]): AlignOutcome {
  const best = findBest(scan, templates);
  if (!best || best.agreement < SAME_FORM) {
    return { aligned: false, nearest: best?.template ?? 0, reason: refusal(best?.agreement ?? 0, templates.length) };
  }
  const { template, fit, agreement } = best;
  const warning = `only ${percent(agreement)} of the template's print is in its place. Part of the page may be blurred, covered, creased or changed.`;
  return {
    aligned: true,
    template,
    alignment: toAlignment(fit, templates[template]),
    inliers: fit.correspondences.length,
    agreement,
    ...(agreement < GOOD_FIT && { warning }),
    ...(fit.hasMovedPrint() && { warning: OTHER_REVISION, isRevised: true }),
  };
}

/** Tries ever dearer ways of guessing, each on every template, until the best fit is beyond doubt. */
function findBest(scan: Scan, templates: readonly PreparedTemplate[]): Candidate | undefined {
  let best: Candidate | undefined;
  for (const guessesFor of waysToGuess(scan, templates[0])) {
    let isConfirmed = false;
    for (const [index, template] of templates.entries()) {
      for (const guess of guessesFor(template)) {
        if (best?.template === index && best.agreement >= SAME_FORM && confirms(guess, best.fit)) {
          isConfirmed = true;
          continue;
        }
        const fit = refine(scan.gray, template, guess);
        const agreement = fit?.agreement() ?? 0;
        if (fit && agreement > (best?.agreement ?? 0)) best = { template: index, fit, agreement };
      }
    }
    if (isConfirmed || (best && best.agreement >= CERTAIN)) break;
  }
  return best;
}

function* waysToGuess(scan: Scan, { keypoints }: PreparedTemplate): Generator<(template: PreparedTemplate) => Guess[]> {
  for (const [index, { method }] of keypoints.entries()) {
    for (const area of scan.areas) {
      yield (template) => {
        const guess = guessFromPairs(
          pairFeatures(template.keypoints[index].features, scan.features(area, method)),
          template,
        );
        return guess ? [guess] : [];
      };
    }
  }
  yield (template) => guessesFromOutline(scan, template);
}

function confirms({ toSheet, pairs, slack, isExact }: Guess, fit: Fit): boolean {
  const agreeing = pairs.filter(
    ({ scan, template }) => distance(project(toSheet, fit.locate(template)), project(toSheet, scan)) < slack,
  );
  return isExact && agreeing.length >= CONFIRMING * pairs.length;
}

function refusal(agreement: number, templates: number): string {
  const template = templates > 1 ? 'the nearest template' : 'the template';
  return agreement < NO_LIKENESS
    ? `the print of ${templates > 1 ? 'none of the templates was' : 'the template was not'} found on it. It is another form, or too blurred or small to tell.`
    : `only ${percent(agreement)} of ${template}'s print is on it. It may be another form, or another page of this one.`;
}

function percent(share: number): string {
  return `${Math.floor(100 * share)}%`;
}
