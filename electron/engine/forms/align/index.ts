import { OTHER_REVISION, type AlignOutcome } from '#shared/forms/template';
import { distance } from '#shared/maths/geometry';
import { project } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { TRUSTED_CONFIDENCE } from '#shared/page/detection';
import { luma } from '../../../imaging/channels';
import { detectPage } from '../../detect';
import type { Fit } from './fit';
import { hypothesesFromOutline, hypothesisFromPairs, pairFeatures, Scan, type Hypothesis } from './hypotheses';
import { toAlignment } from './mesh';
import type { PreparedTemplate } from './prepare';
import { refine } from './refine';

/** From this agreement a page is this form. A torn or partly covered copy has more, and a look-alike form less. */
export const SAME_FORM = 0.65;

/** Under this agreement a page is marked for review. The library stores agreement as the page's confidence. */
const GOOD_FIT = TRUSTED_CONFIDENCE;

/** At this agreement the search stops. A grid of bubbles aligned one row off can score well, but not this well. */
const CERTAIN = 0.95;

/** Under this agreement a refusal says that the template was not found at all. */
const NO_LIKENESS = 0.1;

/** A second hypothesis confirms a fit if this share of its keypoints lie where the fit puts them. */
const CONFIRMING_SHARE = 0.8;

interface Candidate {
  template: number;
  fit: Fit;
  agreement: number;
}

export async function openScan(picture: Raster): Promise<Scan> {
  return new Scan(luma(picture), (await detectPage(picture)).corners);
}

/** Aligns the scan to the template that it is a copy of, or says why it matches none. */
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
    ...(fit.hasLayoutMoved() && { warning: OTHER_REVISION, isRevised: true }),
  };
}

/** Tries each strategy on every template, the cheapest first, until the best fit is certain or confirmed. */
function findBest(scan: Scan, templates: readonly PreparedTemplate[]): Candidate | undefined {
  let best: Candidate | undefined;
  for (const hypothesesFor of strategies(scan, templates[0])) {
    let isConfirmed = false;
    for (const [index, template] of templates.entries()) {
      for (const hypothesis of hypothesesFor(template)) {
        if (best?.template === index && best.agreement >= SAME_FORM && confirms(hypothesis, best.fit)) {
          isConfirmed = true;
          continue;
        }
        const fit = refine(scan.gray, template, hypothesis);
        const agreement = fit?.agreement() ?? 0;
        if (fit && agreement > (best?.agreement ?? 0)) best = { template: index, fit, agreement };
      }
    }
    if (isConfirmed || (best && best.agreement >= CERTAIN)) break;
  }
  return best;
}

function* strategies(
  scan: Scan,
  { keypoints }: PreparedTemplate,
): Generator<(template: PreparedTemplate) => Hypothesis[]> {
  for (const [index, { method }] of keypoints.entries()) {
    for (const area of scan.areas) {
      yield (template) => {
        const hypothesis = hypothesisFromPairs(
          pairFeatures(template.keypoints[index].features, scan.features(area, method)),
          template,
        );
        return hypothesis ? [hypothesis] : [];
      };
    }
  }
  yield (template) => hypothesesFromOutline(scan, template);
}

function confirms({ toSheet, pairs, slack, isExact }: Hypothesis, fit: Fit): boolean {
  const agreeing = pairs.filter(
    ({ scan, template }) => distance(project(toSheet, fit.locate(template)), project(toSheet, scan)) < slack,
  );
  return isExact && agreeing.length >= CONFIRMING_SHARE * pairs.length;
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
