import { Command } from 'commander';
import { scan } from '../api/scan';
import { interruptibly } from './interruption';
import { inputPasswordOption, readPassword, reportWritten } from './output-options';
import { addPageOptions, scanRequest, type PageFlags } from './page-options';
import type { Reporter } from './reporter';

export function scanCommand(reporter: Reporter): Command {
  const command = new Command('scan')
    .description('find, flatten and clean each page, and write them in the order given')
    .argument('<input...>', 'pictures, PDFs or folders');
  return addPageOptions(command)
    .addOption(inputPasswordOption())
    .action(async (inputs: string[], flags: PageFlags & { inputPasswordFile?: string }) => {
      const request = {
        ...(await scanRequest(flags, reporter)),
        inputPassword: await readPassword(flags.inputPasswordFile),
      };
      reportWritten(reporter, await interruptibly((signal) => scan(inputs, { ...request, signal })));
    });
}
