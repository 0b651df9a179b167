import fc from 'fast-check';
import { expect, test } from 'vitest';
import { COMMAND_IDS, COMMANDS, MENUS } from '#shared/app/commands';
import { readSettings, settingsChangeSchema } from '#shared/app/settings';

test('a setting that makes no sense takes its default, and the others are kept', () => {
  expect(readSettings({ theme: 'dark', gridZoom: 99, view: 'elsewhere' })).toEqual({
    ...readSettings({}),
    theme: 'dark',
  });
});

test('any JSON at all reads as the defaults', () => {
  fc.assert(fc.property(fc.jsonValue(), (value) => void expect(readSettings(value)).toEqual(readSettings({}))));
});

test('a change names only what it changes, and never a password or a folder', () => {
  const change = { export: { ...readSettings({}).export, password: 'secret' }, exportFolder: '/elsewhere' };
  expect(settingsChangeSchema.parse(change)).toEqual({ export: readSettings({}).export });
});

test('every command is in the menu bar once, and no two share a key', () => {
  expect(Object.values(MENUS).flat(2).toSorted()).toEqual(COMMAND_IDS.toSorted());
  const keys = COMMAND_IDS.flatMap((id) => COMMANDS[id].keys ?? []);
  expect(keys).toEqual([...new Set(keys)]);
});
