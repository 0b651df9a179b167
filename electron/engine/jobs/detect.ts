import type { Detection, DetectMode } from '#shared/detection';
import type { PageRef } from '#shared/original';
import { detectPage } from '../detect';
import type { Workspace } from '../workspace';

export const detectJobs = {
  async detect(workspace: Workspace, { source, mode }: { source: PageRef; mode: DetectMode }): Promise<Detection> {
    return detectPage(await (await workspace.source(source)).pixels(), mode);
  },
};
