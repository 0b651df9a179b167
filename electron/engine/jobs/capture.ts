import type { Burst } from '#shared/capture/burst';
import type { QrCode } from '#shared/devices/phone';
import type { PageInfo, PageRef } from '#shared/page/original';
import { encodeBaseline } from '../../formats/jpeg/baseline';
import { qrCode } from '../barcodes';
import { ENLARGEMENT, fuse } from '../capture/fuse';
import type { Workspace } from '../workspace';

const FUSED_QUALITY = 93;

export const captureJobs = {
  /** A capture and its burst as one finer picture. Null if too few frames agree with it. */
  async fuse(
    workspace: Workspace,
    { source, burst }: { source: PageRef; burst: Burst },
  ): Promise<{ jpeg: Uint8Array; info: PageInfo } | null> {
    const fused = fuse(await (await workspace.source(source)).pixels(), burst);
    if (!fused) return null;
    const info = { width: fused.width, height: fused.height, dpi: null, focalLength: null, enlargement: ENLARGEMENT };
    // Chroma can be halved at no loss, since the picture is twice the camera's size.
    return { jpeg: encodeBaseline(fused, FUSED_QUALITY), info };
  },

  qrCode: (_: Workspace, { text }: { text: string }): Promise<QrCode> => qrCode(text),
};
