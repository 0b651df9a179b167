import { Command } from 'commander';
import { doubtfulFacts, read, type ReadDocument, type ReadRequest } from '../api/read';
import { interruptibly } from './interruption';
import {
  addReadingOptions,
  readingChoices,
  inputPasswordOption,
  readPassword,
  type ReadingFlags,
} from './output-options';
import type { Reporter } from './reporter';

type Flags = ReadingFlags & Pick<ReadRequest, 'locale' | 'output' | 'force'> & { inputPasswordFile?: string };

export function readCommand(reporter: Reporter): Command {
  return addReadingOptions(new Command('read'))
    .description("report each document's date, sender and total")
    .argument('<input...>', 'pictures, PDFs or folders')
    .option('--locale <tag>', "such as de-DE, for dates like 03/04/2026 (default: the system's)")
    .option('-o, --output <file>', 'also write a .csv')
    .option('--force', 'replace an output that exists')
    .addOption(inputPasswordOption())
    .action(async (inputs: string[], flags: Flags) => {
      const inputPassword = await readPassword(flags.inputPasswordFile);
      // Each document's answer stands by itself, so a bad input is reported and the rest go on.
      const request = { ...flags, ...readingChoices(flags), ...reporter.hooks, inputPassword, onSkip: reporter.fail };
      for (const document of await interruptibly((signal) => read(inputs, { ...request, signal }))) {
        reporter.result(document, describe(document));
        if (document.warning) reporter.note(`${document.file}: ${document.warning}`);
      }
    });
}

function describe(document: ReadDocument): string {
  const { file, date, sender, total, currency } = document;
  const amount = total.value && [total.value, currency].filter(Boolean).join(' ');
  const facts = [date.value, sender.value, amount].filter(Boolean).join(', ') || 'no date, sender or total';
  const doubtful = doubtfulFacts(document);
  return `${file}: ${facts}${doubtful.length > 0 ? `; check ${doubtful.join(', ')}` : ''}`;
}
