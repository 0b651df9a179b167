import { Command } from 'commander';
import { isDoubtful } from '#shared/forms/fields';
import { extract, type TableRow } from '../api/extract';
import { addTemplateOptions, reportDoubts, templateOptions, type TemplateFlags } from './align';
import { interruptibly } from './interruption';
import { parseLanguages } from './output-options';
import type { Reporter } from './reporter';

export function extractCommand(reporter: Reporter): Command {
  return addTemplateOptions(
    new Command('extract').description("align each page, and read the template's fields into a table"),
  )
    .requiredOption('-o, --output <file>', '.csv or .json; may hold {name}, {n} and {date}')
    .option('--lang <languages>', 'for text fields, such as eng+deu (default: eng)', parseLanguages)
    .action(async (inputs: string[], flags: TemplateFlags & { output: string; lang?: string[] }) => {
      const options = { ...flags, ...(await templateOptions(flags, reporter)), languages: flags.lang };
      for (const row of await interruptibly((signal) => extract(inputs, { ...options, signal }))) {
        if (row.template !== null || reporter.json) reporter.result(row, summary(row));
        reportDoubts(reporter, row);
      }
    });
}

function summary({ file, page, fields }: TableRow): string {
  const doubtful = Object.keys(fields).filter((name) => isDoubtful(fields[name]));
  return `${file}: page ${page} read${doubtful.length > 0 ? `; check ${doubtful.join(', ')}` : ''}`;
}
