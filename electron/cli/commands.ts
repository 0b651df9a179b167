import type { Command } from 'commander';
import { alignCommand } from './align';
import { detectCommand } from './detect';
import { exportCommand } from './export';
import { extractCommand } from './extract';
import { languagesCommand } from './languages';
import { listCommand } from './list';
import { openCommand } from './open';
import type { Reporter } from './reporter';
import { scanCommand } from './scan';
import { acquireCommand, scannersCommand } from './scanners';
import { templateCommand } from './template';

/** Every command, in the order that the help lists them. */
export const COMMANDS: readonly ((reporter: Reporter) => Command)[] = [
  openCommand,
  scanCommand,
  scannersCommand,
  acquireCommand,
  detectCommand,
  templateCommand,
  alignCommand,
  extractCommand,
  listCommand,
  exportCommand,
  languagesCommand,
];
