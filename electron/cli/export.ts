import { Command, InvalidArgumentError } from 'commander';
import { dataDirOption } from './data-dir';
import { interruptibly } from './interruption';
import { addOutputOptions, exportChoices, reportWritten, type OutputFlags } from './output-options';
import type { Reporter } from './reporter';

export function exportCommand(reporter: Reporter): Command {
  const command = new Command('export')
    .description('export a document of the library')
    .argument('<document-id>', 'as `list` shows it', parseId);
  return addOutputOptions(command)
    .addOption(dataDirOption())
    .action(async (id: number, flags: OutputFlags & { dataDir: string }) => {
      const { exportDocument } = await import('../documents/export-document');
      const choices = await exportChoices(flags);
      const control = { force: flags.force, onProgress: reporter.progress };
      reportWritten(
        reporter,
        await interruptibly((signal) =>
          exportDocument(flags.dataDir, id, choices, flags.output, { ...control, signal }),
        ),
      );
    });
}

function parseId(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('An id is a whole number.');
  return Number(text);
}
