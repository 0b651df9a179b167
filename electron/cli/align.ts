import { Command, Option } from 'commander';
import { FEATURE_CHOICES, type FeatureChoice } from '#shared/forms/template';
import { exitStatus } from '#shared/work/errors';
import { align, type TemplateOptions } from '../api/align';
import { noMatchError } from '../forms/match';
import { interruptibly } from './interruption';
import { inputPasswordOption, readPassword } from './output-options';
import type { Reporter } from './reporter';

export interface TemplateFlags {
  template: string[];
  features: FeatureChoice;
  force?: boolean;
  keepGoing?: boolean;
  inputPasswordFile?: string;
}

export function alignCommand(reporter: Reporter): Command {
  return addTemplateOptions(new Command('align').description('align each page to a template'))
    .option(
      '-o, --output <file>',
      "write the pages, unfiltered, at the template's size; may hold {name}, {n} and {date}",
    )
    .option('--matches <file>', 'write a .png or .jpg of the keypoints and their matches')
    .action(async (inputs: string[], flags: TemplateFlags & { output?: string; matches?: string }) => {
      const options = { ...flags, ...(await templateOptions(flags, reporter)) };
      for (const page of await interruptibly((signal) => align(inputs, { ...options, signal }))) {
        if (page.template !== null || reporter.json)
          reporter.result(page, `${page.file}: page ${page.page} is ${page.template ?? ''}`);
        reportDoubts(reporter, page);
      }
    });
}

/** What `align` and `extract` share. */
export function addTemplateOptions(command: Command): Command {
  return command
    .argument('<input...>', 'pictures, PDFs or folders')
    .requiredOption(
      '--template <file>',
      'a picture or PDF of the form, or a template file; repeat it, and the best match wins',
      (file: string, earlier?: string[]) => [...(earlier ?? []), file],
    )
    .addOption(new Option('--features <name>', 'the keypoints to match').choices(FEATURE_CHOICES).default('auto'))
    .option('--force', 'replace an output that exists')
    .addOption(inputPasswordOption())
    .option('--keep-going', 'skip inputs that cannot be read');
}

export async function templateOptions(flags: TemplateFlags, reporter: Reporter): Promise<TemplateOptions> {
  return {
    ...reporter.hooks,
    templates: flags.template,
    inputPassword: await readPassword(flags.inputPasswordFile),
    onSkip: flags.keepGoing ? reporter.fail : undefined,
  };
}

/** A refused page has its own result line already, so it is only mentioned here, and sets the exit status. */
export function reportDoubts(
  reporter: Reporter,
  { file, page, reason, warning }: { file: string; page: number; reason?: string; warning?: string },
): void {
  if (warning) reporter.note(`${file}: page ${page} fits badly: ${warning}`);
  if (!reason) return;
  reporter.note(noMatchError({ name: file, index: page - 1 }, reason).message);
  process.exitCode ||= exitStatus('no-match');
}
