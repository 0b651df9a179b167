import type { Quad, Segment } from '#shared/maths/geometry';
import type { Detection, DetectMode } from '#shared/page/detection';
import type { PageRef } from '#shared/page/original';
import { encodeJpeg } from '../../formats/jpeg/write';
import { encodePng } from '../../formats/png/write';
import { findItems, sight } from '../plan/find';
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
  /** The corners of each separate thing, or of the one page. */
  items: Quad[];
  overlay?: Uint8Array;
}

export const detectJobs = {
  async detect(workspace: Workspace, { source, mode, overlay }: DetectRequest): Promise<DetectResult> {
    const page = await workspace.source(source);
    const picture = await page.pixels();
    const start = performance.now();
    const sighting = await sight(page, mode);
    const [{ findings }, ms] = [sighting, performance.now() - start];
    const [{ detection }, items] = [findings, page.info.digital ? [] : await findItems(page, sighting)];
    const result = {
      ...detection,
      ms,
      items: (items.length > 0 ? items : [detection]).flatMap(({ corners }) => (corners ? [corners] : [])),
    };
    if (!overlay) return result;
    const drawn = (await import('../detect/overlay')).drawOverlay(picture, findings);
    return { ...result, overlay: overlay === 'png' ? encodePng(drawn) : encodeJpeg(drawn, OVERLAY_QUALITY) };
  },

  /** The picture's strong straight lines, for the corner editor's handles to snap to. */
  async findEdges(workspace: Workspace, { source }: { source: PageRef }): Promise<Segment[]> {
    const { findEdges } = await import('../detect/classical');
    return findEdges(await (await workspace.source(source)).pixels());
  },
};
