import { Command } from 'commander';
import { template, type TemplatePage } from '../api/template';
import { interruptibly } from './interruption';
import { parseLanguages, inputPasswordOption, readPassword } from './output-options';
import type { Reporter } from './reporter';

interface Flags {
  output: string;
  lang?: string[];
  force?: boolean;
  inputPasswordFile?: string;
}

export function templateCommand(reporter: Reporter): Command {
  return new Command('template')
    .description("find a form's fields, and write a template file")
    .argument('<input...>', 'the blank form, or three or more filled copies')
    .requiredOption('-o, --output <file>', 'a .json file')
    .option('--lang <languages>', 'of the print that names the fields, such as eng+deu (default: eng)', parseLanguages)
    .option('--force', 'replace an output that exists')
    .addOption(inputPasswordOption())
    .action(async (inputs: string[], { output, force, lang, inputPasswordFile }: Flags) => {
      const inputPassword = await readPassword(inputPasswordFile);
      const options = { ...reporter.hooks, output, force, inputPassword, languages: lang };
      for (const page of await interruptibly((signal) => template(inputs, { ...options, signal })))
        reporter.result(page, summary(page));
    });
}

function summary({ file, page, copies, fields: { length } }: TemplatePage): string {
  const made = copies > 1 ? `, on a blank made of ${copies} copies` : '';
  return `${file}: page ${page} has ${length} ${length === 1 ? 'field' : 'fields'}${made}`;
}
