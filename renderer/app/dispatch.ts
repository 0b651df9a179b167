import { COMMANDS, type CommandId } from '#shared/app/commands';
import { commandHandler, runCommand } from '../ui/commands.svelte';
import { isOverlayOpen } from '../ui/dialogs';
import { commandForKey, isTyping } from '../ui/keys';
import { api } from './api';

function isTextCommand(command: CommandId): command is 'undo' | 'redo' | 'selectAll' {
  return command === 'undo' || command === 'redo' || command === 'selectAll';
}

export function dispatchKey(event: KeyboardEvent): void {
  const command = commandForKey(event);
  if (!command || event.defaultPrevented || isOverlayOpen() || !commandHandler(command)) return;
  const belongsToText = isTextCommand(command) || !COMMANDS[command].keys?.startsWith('CmdOrCtrl');
  if (belongsToText && isTyping()) return;
  event.preventDefault();
  runCommand(command);
}

export function dispatchMenuCommand(command: CommandId): void {
  if (isTextCommand(command) && isTyping()) void api.editText(command);
  else if (!isOverlayOpen()) runCommand(command);
}
