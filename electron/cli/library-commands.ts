import type { Command } from 'commander';
import { exportCommand } from './export';
import { importCommand, watchCommand } from './import';
import { listCommand } from './list';
import { mirrorCommand } from './mirror';
import type { Reporter } from './reporter';
import { setCommand } from './set';

/** The commands that work on the library. */
export const LIBRARY_COMMANDS: readonly ((reporter: Reporter) => Command)[] = [
  importCommand,
  watchCommand,
  listCommand,
  setCommand,
  exportCommand,
  mirrorCommand,
];
