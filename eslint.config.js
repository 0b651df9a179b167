import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** For each folder, the other folders of `electron/` that it may import. Everything may import `shared/`. */
const LAYERS = {
  platform: [],
  imaging: ['platform'],
  formats: ['imaging', 'platform'],
  engine: ['formats', 'imaging', 'platform'],
  library: ['engine', 'platform'],
  pool: ['engine', 'platform'],
  worker: ['pool', 'engine', 'platform'],
  export: ['pool', 'engine', 'formats', 'platform'],
  forms: ['library', 'export', 'pool', 'engine', 'formats', 'platform'],
  documents: ['library', 'forms', 'export', 'pool', 'engine', 'formats', 'platform'],
  watch: ['documents', 'library', 'pool', 'platform'],
  mirror: ['documents', 'library', 'export', 'pool', 'platform'],
  api: [
    'watch',
    'mirror',
    'documents',
    'library',
    'scanners',
    'forms',
    'export',
    'pool',
    'engine',
    'formats',
    'platform',
  ],
  cli: ['api', 'documents', 'library', 'forms', 'export', 'pool', 'platform'],
  main: [
    'watch',
    'mirror',
    'phone',
    'scanners',
    'documents',
    'library',
    'forms',
    'export',
    'pool',
    'engine',
    'formats',
    'platform',
  ],
  phone: ['platform'],
  scanners: ['platform'],
  preload: [],
};

/** @param {string[]} names */
const folders = (names) => `^(\\.\\./)+(${names.join('|')})(/|$)`;

/** All of the engine but the part that moves words with a page's geometry, which is plain arithmetic. */
const PIXEL_ENGINE = '^(\\.\\./)+engine($|/(?!ocr/edited-text$))';

/** @param {string} layer @param {string[]} allowed */
function importRules(layer, allowed) {
  const forbidden = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  // The engine has a `forms` folder of its own.
  const outside = layer === 'engine' ? forbidden.filter((name) => name !== 'forms') : forbidden;
  /** @type {object[]} */
  const patterns = [{ regex: `${folders(outside)}|^#electron/|/renderer/`, message: 'See docs/architecture.md.' }];
  if (!['main', 'preload'].includes(layer)) {
    patterns.push({ regex: '^electron$', allowTypeImports: true, message: 'Only main and preload may use Electron.' });
  }
  if (!['imaging', 'formats', 'engine', 'worker'].includes(layer)) {
    // The table of formats loads nothing by itself, and spreadsheets have no pixels.
    const regex = `${PIXEL_ENGINE}|^(\\.\\./)+formats/(?!spreadsheet)`;
    patterns.push({ regex, allowTypeImports: true, message: 'Run pixel work as a job.' });
  }
  return {
    files: [`electron/${layer}/**`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results'] },
  js.configs.recommended,
  ts.configs.strictTypeChecked,
  svelte.configs.recommended,
  {
    languageOptions: {
      globals: { ...globals.node, ...globals.browser },
      parserOptions: { projectService: true, extraFileExtensions: ['.svelte'] },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': 'off',
      eqeqeq: 'error',
    },
  },
  {
    files: ['electron/engine/**'],
    // OpenCV.js's declarations give its constants the type `any`.
    rules: { '@typescript-eslint/no-unsafe-argument': 'off', '@typescript-eslint/no-unsafe-assignment': 'off' },
  },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['renderer/**'],
    // ESLint sees no types in a component's props or markup, so these would misfire. svelte-check does see them.
    rules: Object.fromEntries(
      ['argument', 'assignment', 'call', 'member-access', 'return']
        .map((use) => `no-unsafe-${use}`)
        .concat('no-unnecessary-condition', 'no-unnecessary-type-assertion')
        .map((rule) => [`@typescript-eslint/${rule}`, 'off']),
    ),
  },
  ...Object.entries(LAYERS).map(([layer, allowed]) => importRules(layer, allowed)),
  {
    files: ['renderer/**', 'shared/**'],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^(node:|electron$|#electron/)|/electron/|/renderer/', message: 'Use shared/ only.' }] },
      ],
    },
  },
  {
    files: ['test/**', '**/*.js', 'electron/imaging/kernels/assembly/**'],
    extends: [ts.configs.disableTypeChecked],
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
);
