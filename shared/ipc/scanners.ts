import { z } from 'zod';
import { scanSetupSchema, type ScannerInfo } from '../devices/scanner';
import { action, call, id, nothing } from './call';

const scannerId = z.string().min(1).max(500);

/** How a run of the scanner ended. Its pages are stored either way. */
export interface ScanRun {
  pages: number;
  blankBacks: number;
  /** Why it is not complete. */
  trouble?: string;
}

export const scannerCalls = {
  /** Asks the network, SANE and the addresses that were added. `troubles` say why some are missing. */
  findScanners: call(nothing).returns<{ scanners: ScannerInfo[]; troubles: string[] }>(),
  openScanner: call(scannerId).returns<ScannerInfo>(),
  runScanner: call(
    z.object({ scannerId, documentId: id, setup: scanSetupSchema, dropsBlankBacks: z.boolean() }),
  ).returns<ScanRun>(),
  /** Resolves when the scanner has stopped. */
  stopScanner: action(nothing),
};
