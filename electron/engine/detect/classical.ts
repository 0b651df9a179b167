import { rescaleQuad, type Point, type Segment } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Proposal } from '#shared/page/detection';
import { withChannels } from '../../imaging/channels';
import { thumbnail } from '../../imaging/pyramid';
import { Scope } from '../opencv/scope';
import { contourQuads } from './contours';
import { channelsOf } from './edge-maps';
import { lineQuads, straightLines } from './lines';
import { polish } from './refine';

/** The thumbnail's long side, in pixels. Enough to tell a page's edge from its margin; refinement does the rest. */
const SEARCH_SIDE = 360;

/** The lines that the corner editor snaps to are found on a larger thumbnail, and only the longest are kept. */
const SNAP_SIDE = 640;
const MOST_SNAP_LINES = 40;

/** Outlines that might be the page, found without the model. */
export function classicalProposals(picture: Raster): Proposal[] {
  using scope = new Scope();
  const small = withChannels(thumbnail(picture, SEARCH_SIDE), 3);
  const channels = channelsOf(scope, small);
  const proposals = [
    ...contourQuads(channels).map((corners): Proposal => ({ corners, detector: 'contour' })),
    ...lineQuads(straightLines(channels)).map((corners): Proposal => ({ corners, detector: 'lines' })),
  ];
  return proposals.map(({ corners, detector }) => ({ corners: rescaleQuad(corners, small, picture), detector }));
}

/** The picture's strong straight edges, longest first, each fitted at full resolution. */
export function findEdges(picture: Raster): Segment[] {
  using scope = new Scope();
  const small = withChannels(thumbnail(picture, SNAP_SIDE), 3);
  const [scaleX, scaleY] = [picture.width / small.width, picture.height / small.height];
  const enlarge = ([x, y]: Point): Point => [x * scaleX, y * scaleY];
  return straightLines(channelsOf(scope, small))
    .slice(0, MOST_SNAP_LINES)
    .map(([from, to]) => polish(picture, [enlarge(from), enlarge(to)], scaleX * 1.5));
}
