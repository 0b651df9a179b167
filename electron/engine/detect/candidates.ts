import type { Box, Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Candidate, Proposal } from '#shared/page/detection';

import { isAmidText } from './flat-scan';
import { outlinesOf } from './maps';
import type { Cover, PageModel, Prediction } from './model';
import { refine } from './refine';
import { confidence, score, gatherEvidence } from './score';
import { cornerGap, isPlausible, span } from './shapes';

/** As a share of the page's diagonal. Proposals closer than this would refine to the same quad. */
const SAME_QUAD = 0.012;

/** Only this many of OpenCV's best proposals are refined and kept. */
const MOST_CLASSICAL = 4;

/** Where the scene model sees the page. */
export interface Opinion {
  cover: Cover;
  corners: Quad;
}

/** The candidate outlines for one picture. Each detector adds refined quads, and one scorer ranks them all. */
export class CandidatePool {
  readonly predictions: Prediction[] = [];
  readonly #covers: Cover[] = [];
  readonly #proposed: Proposal[] = [];
  #ranking: Candidate[] = [];

  constructor(readonly picture: Raster) {}

  /** Best first. */
  get ranking(): readonly Candidate[] {
    return this.#ranking;
  }

  get best(): Candidate | undefined {
    return this.#ranking.at(0);
  }

  runModel(model: PageModel, view: Box): void {
    const prediction = model(this.picture, view);
    this.predictions.push(prediction);
    this.#covers.push(prediction);
    this.#add(outlinesOf(prediction).map((corners) => ({ corners, detector: 'model' })));
  }

  hear({ cover, corners }: Opinion): void {
    this.#covers.push(cover);
    this.#add([{ corners, detector: 'model' }]);
  }

  async runOpenCv(): Promise<void> {
    // OpenCV takes half a second to load, and most pages are settled without it.
    const { classicalProposals } = await import('./classical');
    const plausible = classicalProposals(this.picture).filter(({ corners }) => isPlausible(corners, this.picture));
    const ranked = this.#rank(plausible);
    if (this.predictions.length === 0 && ranked.length > 0 && isAmidText(this.picture, ranked[0].corners)) return;
    this.#add(ranked, MOST_CLASSICAL);
  }

  #add(proposals: readonly Proposal[], most = Infinity): void {
    const added: Proposal[] = [];
    for (const { corners, detector } of proposals) {
      const isKnown = this.#proposed.some((known) => cornerGap(known.corners, corners) < SAME_QUAD * span(corners));
      if (added.length >= most || isKnown || !isPlausible(corners, this.picture)) continue;
      this.#proposed.push({ corners, detector });
      added.push({ corners: refine(this.picture, corners), detector });
    }
    this.#ranking = this.#rank([...this.#ranking, ...added]);
  }

  #rank(proposals: readonly Proposal[]): Candidate[] {
    const candidates = proposals.map(({ corners, detector }) => {
      const evidence = gatherEvidence(this.picture, corners, this.#covers);
      return { corners, detector, score: score(evidence), confidence: confidence(evidence) };
    });
    return candidates.sort((a, b) => b.score - a.score);
  }
}
