import type { Progress } from '#shared/work/progress';
import { describeLeftovers } from '../platform/temporary';
import type { Services } from './services';

interface Erasure {
  label: string;
  /** Opens the warning, if there is one. */
  outcome: string;
  /** Returns notes on the places that it could not reach. */
  work: (progress: Progress) => Promise<string[]>;
}

/** Erases something from the library, then from the workers' memory and temporary files, and says what is left. */
export async function eraseEverywhere(services: Services, { label, outcome, work }: Erasure): Promise<void> {
  const { activity, editor, engines, draggedFiles, sweepTemporaryFiles } = services;
  const erase = async (progress: Progress): Promise<void> => {
    const notes: string[] = [];
    let isWhole = false;
    try {
      notes.push(...(await work(progress)));
      isWhole = true;
    } finally {
      // Work that fails or is cancelled may have erased some of it.
      engines.rest();
      draggedFiles.clear();
      notes.push(...describeLeftovers(sweepTemporaryFiles()));
      if (notes.length > 0) activity.change({ warning: (isWhole ? [outcome, ...notes] : notes).join(' ') });
    }
  };
  await activity.run(label, (progress) => editor.erase(() => erase(progress), progress));
}
