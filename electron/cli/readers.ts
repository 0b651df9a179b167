import { Command } from 'commander';
import type { ReadersRequest } from '../api/readers';
import { interruptibly } from './interruption';
import type { Reporter } from './reporter';

export function readersCommand(reporter: Reporter): Command {
  return new Command('readers')
    .description('list the readers of text, or install PP-OCR, which reads receipts and handwriting better')
    .option('--fetch', 'download PP-OCR from its makers')
    .option('--from <folder>', 'take PP-OCR from a folder')
    .option('--remove', 'remove PP-OCR')
    .action(async (flags: ReadersRequest) => {
      const { readers } = await import('../api/readers');
      for (const line of await interruptibly((signal) => readers({ ...flags, signal }))) {
        reporter.result(line, `${line.reader.padEnd(12)}${line.name}${line.installed ? ' (installed)' : ''}`);
      }
    });
}
