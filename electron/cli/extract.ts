import { Command } from 'commander';
import { isDoubtful } from '#shared/forms/reading';
import { PUPIL_DOUBT_WORDS, pupilText } from '#shared/forms/roster';
import { missingWords } from '#shared/forms/sheets';
import { extract, type ExtractOptions, type TableRow } from '../api/extract';
import { addTemplateOptions, reportDoubts, templateOptions, type TemplateFlags } from './align';
import { interruptibly } from './interruption';
import { parseLanguages } from './output-options';
import type { Reporter } from './reporter';

type Flags = TemplateFlags & Omit<ExtractOptions, 'templates'> & { lang?: string[] };

export function extractCommand(reporter: Reporter): Command {
  return addTemplateOptions(
    new Command('extract').description("align each page, and read the template's fields into a table"),
  )
    .requiredOption('-o, --output <file>', '.csv or .json; may hold {name}, {n} and {date}')
    .option('--lang <languages>', 'for text fields, such as eng+deu (default: eng)', parseLanguages)
    .option(
      '--key <file>',
      'score by a CSV of the right answers, or by a sheet that has them; repeat it for a sheet of each version',
      collect,
    )
    .option('--points <number>', 'for a right answer, where the key does not say (default: 1)', Number)
    .option('--penalty <number>', 'for a wrong answer, where the key does not say (default: 0)', Number)
    .option('--version-field <name>', "the field that gives each sheet's version")
    .option('--skip <field>', 'with a sheet as the key, a field that does not count; may be repeated', collect)
    .option('--count <field>', 'the same for one that counts, although it is named like a form code', collect)
    .option('--roster <file>', 'match each sheet to a pupil in this CSV of the class')
    .option('--gradebook <file>', "write a .csv of each pupil's score")
    .option('--questions <file>', 'write a .csv or .json of how each question went')
    .option('--marked <file>', 'write a .pdf of the sheets, marked; may hold {name}, {n} and {date}')
    .action(async (inputs: string[], flags: Flags) => {
      const options = { ...flags, ...(await templateOptions(flags, reporter)), languages: flags.lang };
      for (const row of await interruptibly((signal) => extract(inputs, { ...options, signal }))) {
        if (row.template !== null || reporter.json) reporter.result(row, summary(row));
        reportDoubts(reporter, row);
        if (row.pupilDoubt) reporter.note(`${row.file}: page ${row.page}: ${PUPIL_DOUBT_WORDS[row.pupilDoubt]}`);
        if (row.missingPages) reporter.note(`${row.file}: page ${row.page}: ${missingWords(row.missingPages)}`);
        else if (row.unscored) reporter.note(`${row.file}: page ${row.page} is not scored: ${row.unscored}`);
      }
    });
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function summary({ file, page, fields, score, pupil }: TableRow): string {
  const doubtful = Object.keys(fields).filter((name) => isDoubtful(fields[name]));
  const scored = score ? `, ${score.points} of ${score.of}` : '';
  return `${file}: page ${page} read${pupil ? `, ${pupilText(pupil)}` : ''}${scored}${doubtful.length > 0 ? `; check ${doubtful.join(', ')}` : ''}`;
}
