import type { Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Candidate, Proposal } from '#shared/page/detection';

import { isAmidText } from './flat-scan';
import { outlinesOf } from './maps';
import type { Prediction, PageModel } from './model';
import { refine } from './refine';
import { confidence, score, weigh } from './score';
import { cornerGap, isPlausible, span } from './shapes';

/** Of the page's diagonal: proposals this near each other would refine to the same quad. */
const SAME_QUAD = 0.012;

/** How many of OpenCV's proposals are refined and go on to the final. */
const CLASSICAL_FINALISTS = 4;

/** The search for one picture's page. Detectors enter refined quads, and one scorer ranks them on all that is known. */
export class Contest {
  readonly predictions: Prediction[] = [];
  readonly #proposed: Proposal[] = [];
  #ranking: Candidate[] = [];

  constructor(readonly picture: Raster) {}

  /** Best first. */
  get ranking(): readonly Candidate[] {
    return this.#ranking;
  }

  get leader(): Candidate | undefined {
    return this.#ranking.at(0);
  }

  consultModel(model: PageModel, view: Box): void {
    const prediction = model(this.picture, view);
    this.predictions.push(prediction);
    this.#enter(outlinesOf(prediction).map((corners) => ({ corners, detector: 'model' })));
  }

  async consultOpenCv(): Promise<void> {
    // OpenCV takes half a second to load, and most pages are settled without it.
    const { classicalProposals } = await import('./classical');
    const plausible = classicalProposals(this.picture).filter(({ corners }) => isPlausible(corners, this.picture));
    const ranked = this.#rank(plausible);
    if (this.predictions.length === 0 && ranked.length > 0 && isAmidText(this.picture, ranked[0].corners)) return;
    this.#enter(ranked, CLASSICAL_FINALISTS);
  }

  #enter(proposals: readonly Proposal[], most = Infinity): void {
    const entrants: Proposal[] = [];
    for (const { corners, detector } of proposals) {
      const isKnown = this.#proposed.some((known) => cornerGap(known.corners, corners) < SAME_QUAD * span(corners));
      if (entrants.length >= most || isKnown || !isPlausible(corners, this.picture)) continue;
      this.#proposed.push({ corners, detector });
      entrants.push({ corners: refine(this.picture, corners), detector });
    }
    this.#ranking = this.#rank([...this.#ranking, ...entrants]);
  }

  #rank(proposals: readonly Proposal[]): Candidate[] {
    const candidates = proposals.map(({ corners, detector }) => {
      const evidence = weigh(this.picture, corners, this.predictions);
      return { corners, detector, score: score(evidence), confidence: confidence(evidence) };
    });
    return candidates.sort((a, b) => b.score - a.score);
  }
}
