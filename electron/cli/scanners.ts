import { Command, InvalidArgumentError, Option } from 'commander';
import { SCANNER_COLORS, SCANNER_SOURCES, type ScanSetup } from '#shared/devices/scanner';
import { acquire, scanners } from '../api/acquire';
import { interruptibly } from './interruption';
import { reportWritten } from './output-options';
import { addPageOptions, scanRequest, type PageFlags } from './page-options';
import type { Reporter } from './reporter';

export function scannersCommand(reporter: Reporter): Command {
  return new Command('scanners').description('list the scanners that answer').action(async () => {
    const found = await interruptibly((signal) => scanners({ signal, onWarning: reporter.note }));
    for (const scanner of found)
      reporter.result(scanner, `${scanner.id}\t${scanner.name}\t${scanner.sources.join(', ')}`);
    if (found.length === 0) reporter.note('No scanner answered.');
  });
}

export function acquireCommand(reporter: Reporter): Command {
  const command = new Command('acquire')
    .description('scan with a scanner, and then do what scan does')
    .option('--scanner <id>', 'an eSCL address, or sane: and a device name (default: the only one)')
    .addOption(new Option('--source <source>', 'default: the first that it has').choices(SCANNER_SOURCES))
    .option('--dpi <number>', 'or the nearest that it has (default: 300)', parseDpi)
    .addOption(new Option('--color <mode>', 'default: color').choices(SCANNER_COLORS));
  return addPageOptions(command).action(async (flags: PageFlags & Partial<ScanSetup> & { scanner?: string }) => {
    const request = await scanRequest(flags, reporter);
    await interruptibly(async (signal) => {
      try {
        const { pages, failure } = await acquire({ ...flags, ...request, signal });
        reportWritten(reporter, pages);
        if (failure) reporter.fail(failure);
      } catch (error) {
        // After a signal the process ends with this function, and the message may say where the scans are kept.
        reporter.fail(error);
      }
    });
  });
}

function parseDpi(text: string): number {
  if (!/^[1-9]\d{0,4}$/.test(text)) throw new InvalidArgumentError('Give a whole number, such as 300.');
  return Number(text);
}
