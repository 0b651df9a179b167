import { Command } from 'commander';
import { UNWATCHED } from '#shared/work/progress';
import { interruptibly } from './interruption';
import { parseLanguages } from './output-options';
import type { Reporter } from './reporter';

export function languagesCommand(reporter: Reporter): Command {
  return new Command('languages')
    .description('list the languages that OCR can read, or fetch some')
    .option('--fetch <languages>', "download these from Tesseract's own data, such as ell+rus", parseLanguages)
    .action(async ({ fetch: wanted }: { fetch?: string[] }) => {
      const [{ listLanguages }, { fetchLanguage }] = await Promise.all([
        import('../platform/languages'),
        import('../platform/fetch-language'),
      ]);
      for (const code of wanted ?? []) await interruptibly((signal) => fetchLanguage(code, { ...UNWATCHED, signal }));
      for (const { id: code, name, bytesToFetch } of listLanguages().filter(({ id }) => wanted?.includes(id) ?? true)) {
        const installed = bytesToFetch === 0;
        reporter.result({ code, name, installed }, `${code.padEnd(10)}${name}${installed ? ' (installed)' : ''}`);
      }
    });
}
