import type { OriginalInfo, OriginalRef } from '#shared/original';
import type { Workspace } from '../workspace';

export const exportJobs = {
  /** Reads a file's header: its format and the size of each page. */
  async inspect(workspace: Workspace, { source }: { source: OriginalRef }): Promise<OriginalInfo> {
    return (await workspace.original(source)).info;
  },
};
