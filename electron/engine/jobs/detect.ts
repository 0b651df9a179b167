import type { Detection, DetectMode } from '#shared/detection';
import type { Segment } from '#shared/geometry';
import type { PageRef } from '#shared/original';
import { encodeJpeg, encodePng } from '../codecs/write';
import { searchForPage } from '../detect';
import { findEdges } from '../detect/classical';
import { drawOverlay } from '../detect/overlay';
import type { Workspace } from '../workspace';

const OVERLAY_QUALITY = 88;

interface DetectRequest {
  source: PageRef;
  mode: DetectMode;
  /** Also draw the search, as a file of this format. */
  overlay?: 'png' | 'jpg';
}

interface DetectResult extends Detection {
  /** Of the search alone, without decoding. */
  ms: number;
  overlay?: Uint8Array;
}

export const detectJobs = {
  async detect(workspace: Workspace, { source, mode, overlay }: DetectRequest): Promise<DetectResult> {
    const picture = await (await workspace.source(source)).pixels();
    const start = performance.now();
    const findings = await searchForPage(picture, { mode });
    const result = { ...findings.detection, ms: performance.now() - start };
    if (!overlay) return result;
    const drawn = drawOverlay(picture, findings);
    return { ...result, overlay: overlay === 'png' ? encodePng(drawn) : encodeJpeg(drawn, OVERLAY_QUALITY) };
  },

  /** The picture's strong straight lines, for the corner editor's handles to snap to. */
  async findEdges(workspace: Workspace, { source }: { source: PageRef }): Promise<Segment[]> {
    return findEdges(await (await workspace.source(source)).pixels());
  },
};
