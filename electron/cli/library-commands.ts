import type { Command } from 'commander';
import { exportCommand } from './export';
import { listCommand } from './list';
import type { Reporter } from './reporter';

/** The commands that work on the library. */
export const LIBRARY_COMMANDS: readonly ((reporter: Reporter) => Command)[] = [listCommand, exportCommand];
