import type { ScanSetup } from '#shared/devices/scanner';
import { sniffFormat } from '#shared/files/formats';
import type { ScanRun } from '#shared/ipc/scanners';
import { toFailure } from '#shared/work/errors';
import { trashBlank } from '../documents/blank-pages';
import type { Engine } from '../pool/engine';
import type { Scanner } from '../scanners/scanner';
import { checkedSides } from '../scanners/sides';
import type { Services } from './services';

type Needs = Pick<Services, 'library' | 'importer' | 'preparation' | 'editor'> & {
  engines: { editor: Engine };
  visits?: Services['visits'];
};

interface Run {
  documentId: number;
  setup: ScanSetup;
  dropsBlankBacks: boolean;
  signal: AbortSignal;
}

/** Stores each side as it arrives. Whatever stops the run, the sides before it stay. */
export async function runScanner(
  app: Needs,
  scanner: Scanner,
  { documentId, setup, dropsBlankBacks, signal }: Run,
): Promise<ScanRun> {
  const batch = Symbol('scanner run');
  const sides: number[] = [];
  let trouble: string | undefined;
  try {
    const arriving = checkedSides(scanner, setup, (side) => app.engines.editor.run('receiveSide', side), signal);
    for await (const bytes of arriving) {
      const name = `Scan ${sides.length + 1}.${sniffFormat(bytes) ?? 'bin'}`;
      const side = { name, bytes, to: { documentId }, batch };
      const isBack = setup.source === 'duplex' && sides.length % 2 === 1;
      const stored = await app.importer.addPicture(app.visits?.route(side, isBack) ?? side);
      if (stored) sides.push(...stored.pageIds);
      else {
        trouble = `Side ${sides.length + 1} could not be stored, so the scanner was stopped. Keep that sheet and those after it.`;
        break;
      }
    }
  } catch (error) {
    const { code, message } = toFailure(error);
    trouble = code === 'cancelled' ? cancelled(setup) : message;
  }
  const backs = dropsBlankBacks && setup.source === 'duplex' ? sides.filter((_, index) => index % 2 === 1) : [];
  const blankBacks = await trashBlank(app, backs, signal);
  return { pages: sides.length - blankBacks, blankBacks, trouble };
}

/** A feeder reads ahead, so more sheets may have gone through than have arrived. */
function cancelled({ source }: ScanSetup): string | undefined {
  return source === 'flatbed' ? undefined : 'It was cancelled, and the last sheets that went through may be missing.';
}
