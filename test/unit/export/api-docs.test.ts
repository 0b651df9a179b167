import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot, resourcePath } from '#electron/platform/paths';
import { tempFolder } from '../../support/folders';
import { saved } from '../../support/swatches';

const FILES = {
  'receipt.jpg': 'samples/2 receipt.jpg',
  'form.jpg': 'samples/3 form.jpg',
  'sample-form.json': 'sample-form.json',
  'sample-form.png': 'sample-form.png',
};

const manual = readFileSync(join(packageRoot, 'docs/command-line.md'), 'utf8');
const examples = Array.from(manual.matchAll(/^```js\n([^]*?)^```/gm), ([, code]) => [/{ (.+?) }/.exec(code)![1], code]);

test.each(examples)("the manual's example of %s prints what its comments say", (_, code) => {
  const cwd = tempFolder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(packageRoot, join(cwd, 'node_modules/flatleaf'), 'junction');
  for (const [name, resource] of Object.entries(FILES)) copyFileSync(resourcePath(resource), join(cwd, name));
  const printed = execFileSync(process.execPath, [saved('example.mjs', code, cwd)], { cwd, encoding: 'utf8' });
  expect(printed.trim().split('\n')).toEqual(code.match(/(?<=^\/\/ ).*/gm));
});
