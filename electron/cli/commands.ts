import type { Command } from 'commander';
import { detectCommand } from './detect';
import type { Reporter } from './reporter';
import { scanCommand } from './scan';

/** Every command, in the order that the help lists them. */
export const COMMANDS: readonly ((reporter: Reporter) => Command)[] = [scanCommand, detectCommand];
