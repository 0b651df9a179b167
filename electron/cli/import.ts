import { Command } from 'commander';
import type { ImportedFile, ImportOptions } from '../api/library';
import { dataDirOption } from './data-dir';
import { interruptibly } from './interruption';
import { documentLine, repeated } from './library-options';
import { inputPasswordOption, readPassword } from './output-options';
import type { Reporter } from './reporter';

interface ImportFlags {
  dataDir: string;
  tag?: string[];
  eachItem?: boolean;
  locale?: string;
}

export function importCommand(reporter: Reporter): Command {
  const command = new Command('import')
    .description('make a document of each file in the library, and read it')
    .argument('<input...>', 'pictures, PDFs or folders, with their subfolders');
  return addImportOptions(command)
    .addOption(inputPasswordOption())
    .action(async (inputs: string[], flags: ImportFlags & { inputPasswordFile?: string }) => {
      const { importFiles } = await import('../api/library/import');
      const options = { ...importOptions(flags, reporter), inputPassword: await readPassword(flags.inputPasswordFile) };
      await interruptibly((signal) => importFiles(inputs, { ...options, signal }));
    });
}

export function watchCommand(reporter: Reporter): Command {
  const command = new Command('watch')
    .description('import each file that comes to rest in a folder, until stopped')
    .argument('<folder>', 'its files stay where they are');
  return addImportOptions(command).action(async (folder: string, flags: ImportFlags) => {
    const { watch } = await import('../api/library/import');
    await interruptibly((signal) => watch(folder, { ...importOptions(flags, reporter), signal }));
  });
}

function addImportOptions(command: Command): Command {
  return command
    .option('--tag <tag>', 'give each document this tag; may be repeated', repeated)
    .option('--each-item', 'a document for each scanned page, and for each thing on it')
    .option('--locale <tag>', "such as en-GB, for dates like 03/04/2026 (default: the system's)")
    .addOption(dataDirOption());
}

function importOptions({ dataDir, tag: tags, eachItem, locale }: ImportFlags, reporter: Reporter): ImportOptions {
  const onImport = (imported: ImportedFile): void => {
    const { file, added, id, title } = imported;
    if (added || reporter.json) reporter.result(imported, documentLine(imported));
    if (!added) reporter.note(`${file}: the library holds this already, in document ${id}, "${title}".`);
  };
  return { dataDir, tags, eachItem, locale, onImport, onWarning: reporter.note, onSkip: reporter.fail };
}
