import { Command } from 'commander';
import { FlatleafError } from '#shared/work/errors';
import type { DocumentEdit } from '../api/library';
import { dataDirOption } from './data-dir';
import { documentLine, repeated, withId } from './library-options';
import type { Reporter } from './reporter';

export function setCommand(reporter: Reporter): Command {
  return new Command('set')
    .description('change the title, facts or tags of documents')
    .argument('<document-id...>', 'as `list` shows them', withId)
    .option('--title <text>', 'in place of the one that is made of its date and sender')
    .option('--date <date>', 'as 2026-03-14, or "" for none')
    .option('--sender <name>', 'or "" for none')
    .option('--total <amount>', 'as 1234.50 or "1234.50 EUR", or "" for none')
    .option('--tag <tag>', 'add a tag; may be repeated', repeated)
    .option('--untag <tag>', 'take a tag off; may be repeated', repeated)
    .addOption(dataDirOption())
    .action(async (ids: number[], flags: DocumentEdit & { dataDir: string }) => {
      const { title, date, sender, total, tag, untag } = flags;
      if ([title, date, sender, total, tag, untag].every((flag) => flag === undefined))
        throw new FlatleafError('usage', 'Say what to change: --title, --date, --sender, --total, --tag or --untag.');
      const { set } = await import('../api/library/set');
      for (const document of await set(ids, flags)) reporter.result(document, documentLine(document));
    });
}
