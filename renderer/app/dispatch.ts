import { COMMANDS, type CommandId } from '#shared/app/commands';
import { commandHandler, runCommand } from '../ui/commands.svelte';
import { isOverlayOpen } from '../ui/dialogs';
import { commandForKey, isTyping } from '../ui/keys';
import { api } from './api';

function isTextCommand(command: CommandId): command is 'undo' | 'redo' | 'selectAll' {
  return command === 'undo' || command === 'redo' || command === 'selectAll';
}

/** A drop-down list takes letters, but has nothing of its own to undo or select. */
function isEditingText(): boolean {
  return isTyping() && !(document.activeElement instanceof HTMLSelectElement);
}

export function dispatchKey(event: KeyboardEvent): void {
  const command = commandForKey(event);
  if (!command || event.defaultPrevented || isOverlayOpen() || !commandHandler(command)) return;
  const belongsToField = isTextCommand(command)
    ? isEditingText()
    : isTyping() && !COMMANDS[command].keys?.startsWith('CmdOrCtrl');
  if (belongsToField) return;
  event.preventDefault();
  runCommand(command);
}

export function dispatchMenuCommand(command: CommandId): void {
  if (isTextCommand(command) && isEditingText()) void api.editText(command);
  else if (!isOverlayOpen()) runCommand(command);
}
