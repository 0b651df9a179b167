import type { Command } from 'commander';
import { alignCommand } from './align';
import { detectCommand } from './detect';
import { extractCommand } from './extract';
import { languagesCommand } from './languages';
import { LIBRARY_COMMANDS } from './library-commands';
import { openCommand } from './open';
import { readCommand } from './read';
import { readersCommand } from './readers';
import type { Reporter } from './reporter';
import { scanCommand } from './scan';
import { acquireCommand, scannersCommand } from './scanners';
import { tablesCommand } from './tables';
import { templateCommand } from './template';

/** Every command, in the order that the help lists them. */
export const COMMANDS: readonly ((reporter: Reporter) => Command)[] = [
  openCommand,
  scanCommand,
  scannersCommand,
  acquireCommand,
  detectCommand,
  readCommand,
  templateCommand,
  alignCommand,
  extractCommand,
  ...LIBRARY_COMMANDS,
  tablesCommand,
  languagesCommand,
  readersCommand,
];
