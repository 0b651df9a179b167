import type { Alignment } from '#shared/forms/alignment';
import type { Correspondence } from '#shared/forms/template';
import { diagonal } from '#shared/maths/geometry';
import { chain, project } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { FlatleafError } from '#shared/work/errors';
import { luma } from '../../../imaging/channels';
import { SAME_FORM } from '.';
import { estimateHomography, isPlausible } from './homography';
import { normalised, toAlignment } from './mesh';
import type { PreparedTemplate } from './prepare';
import { refine } from './refine';

/** How far off a click may be, as a share of the sheet's diagonal. */
const CLICK_SLACK = 0.01;

/** Aligns by points that a person chose. The result is refined if the ink confirms it, and else used as it is. */
export function alignByPoints(
  picture: Raster,
  template: PreparedTemplate,
  points: readonly Correspondence[],
): Alignment {
  const homography = estimateHomography(points);
  const toSheet = homography && chain(homography, template.toSheet);
  if (!toSheet || !isPlausible(toSheet, template.sheet)) {
    throw new FlatleafError(
      'usage',
      'These points describe no page. Spread them out, and put each number on the same spot in both pictures.',
    );
  }
  const pairs = points.map((pair) => ({ ...pair, template: project(template.toSheet, pair.template) }));
  const fit = refine(luma(picture), template, {
    toSheet,
    pairs,
    slack: CLICK_SLACK * diagonal(template.sheet),
    isExact: false,
  });
  if (fit && fit.agreement() >= SAME_FORM) return toAlignment(fit, template);
  return { size: template.size, homography: normalised(homography), mesh: null };
}
