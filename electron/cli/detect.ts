import { Command } from 'commander';
import { detect } from '../api/detect';
import type { Reporter } from './reporter';

export function detectCommand(reporter: Reporter): Command {
  return new Command('detect')
    .description("report each page's corners")
    .argument('<input...>', 'pictures, PDFs or folders')
    .action(async (inputs: string[]) => {
      for await (const page of detect(inputs, reporter.hooks)) {
        reporter.result(page, `${page.file}: ${page.corners?.flat().map(Math.round).join(',') ?? 'no page found'}`);
      }
    });
}
