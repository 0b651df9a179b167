import { COMMAND_IDS, COMMANDS, type CommandId } from '#shared/app/commands';

const IS_MAC = window.flatleaf.platform === 'darwin';

/** Other keys that people expect to work for an accelerator's key. */
const EVENT_KEYS: Record<string, string[] | undefined> = {
  Left: ['arrowleft'],
  Right: ['arrowright'],
  Delete: ['delete', 'backspace'],
  '=': ['=', '+'],
};

const SYMBOLS: Record<string, string | undefined> = {
  Left: '←',
  Right: '→',
  PageUp: 'Page Up',
  PageDown: 'Page Down',
  ...(IS_MAC ? { CmdOrCtrl: '⌘', Shift: '⇧', Alt: '⌥', Delete: '⌫' } : { CmdOrCtrl: 'Ctrl' }),
};

/** An accelerator as this platform writes it. */
export function keysLabel(keys: string): string {
  return keys
    .split('+')
    .map((part) => SYMBOLS[part] ?? part)
    .join(IS_MAC ? '' : '+');
}

export function hasCommandKey(event: KeyboardEvent | MouseEvent): boolean {
  return IS_MAC ? event.metaKey : event.ctrlKey;
}

export function commandForKey(event: KeyboardEvent): CommandId | undefined {
  if (!IS_MAC && matches(event, 'Ctrl+Y')) return 'redo';
  return COMMAND_IDS.find((command) => matches(event, COMMANDS[command].keys ?? ''));
}

function matches(event: KeyboardEvent, keys: string): boolean {
  const parts = keys.split('+');
  const key = parts[parts.length - 1];
  // A Cyrillic or Greek layout has no Latin letters, so there the key's place counts.
  const pressed = /^\P{ASCII}$/u.test(event.key) ? event.code.replace(/^(Key|Digit)/, '') : event.key;
  // Some layouts need Shift for digits and signs.
  const shiftFits = /^[^A-Z]$/.test(key) || event.shiftKey === parts.includes('Shift');
  const modifiersFit =
    hasCommandKey(event) === keys.includes('Ctrl') && event.altKey === parts.includes('Alt') && shiftFits;
  return modifiersFit && (EVENT_KEYS[key] ?? [key.toLowerCase()]).includes(pressed.toLowerCase());
}

export function isTyping(): boolean {
  return (
    document.activeElement?.matches('textarea, select, input:not([type=radio], [type=checkbox], [type=range])') ?? false
  );
}
