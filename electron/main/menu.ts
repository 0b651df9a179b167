import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { COMMAND_IDS, COMMANDS, MENUS, type CommandId } from '#shared/app/commands';
import type { AppWindow } from './window';

const IS_MAC = process.platform === 'darwin';
const CLIPBOARD: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }];

export function installMenus(window: AppWindow): void {
  const item = (command: CommandId): Item => {
    const { label, keys } = COMMANDS[command];
    // The page handles the keys, since it knows when someone is typing. macOS cannot show a key without taking it.
    const accelerator = IS_MAC && !keys?.startsWith('CmdOrCtrl') ? undefined : keys;
    return {
      id: command,
      label,
      accelerator,
      registerAccelerator: false,
      click: () => window.send({ kind: 'command', command }),
    };
  };
  const groups = (name: keyof typeof MENUS): Item[][] => MENUS[name].map((group) => group.map(item));
  const menu = (label: string, parts: Item[][]): Item => ({
    label: `&${label}`,
    submenu: parts.flatMap((part, index): Item[] => (index > 0 ? [{ type: 'separator' }, ...part] : part)),
  });

  const [files, settings] = [groups('File').slice(0, -1), [item('settings')]];
  const macApp = menu('Flatleaf', [
    [{ role: 'about' }],
    settings,
    [{ role: 'hide' }, { role: 'hideOthers' }],
    [{ role: 'quit' }],
  ]);
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(IS_MAC ? [macApp] : []),
      menu('File', IS_MAC ? [...files, [{ role: 'close' }]] : [...files, settings, [{ role: 'quit' }]]),
      menu('Edit', groups('Edit').toSpliced(1, 0, CLIPBOARD)),
      menu('Page', groups('Page')),
      menu('Document', groups('Document')),
      menu('View', [...groups('View'), [{ role: 'togglefullscreen' }]]),
      ...(IS_MAC ? [{ role: 'windowMenu' } as const] : []),
      menu('Help', IS_MAC ? groups('Help') : [...groups('Help'), [{ role: 'about' }]]),
    ]),
  );

  window.browser.webContents.on('context-menu', (_, { isEditable, selectionText }) => {
    if (isEditable) Menu.buildFromTemplate([...CLIPBOARD, { type: 'separator' }, { role: 'selectAll' }]).popup();
    else if (selectionText) Menu.buildFromTemplate([{ role: 'copy' }]).popup();
  });
}

export function enableCommands(enabled: readonly CommandId[]): void {
  // These three also serve text fields, whatever the screen offers.
  const always: CommandId[] = ['undo', 'redo', 'selectAll'];
  for (const command of COMMAND_IDS) {
    const item = Menu.getApplicationMenu()?.getMenuItemById(command);
    if (item) item.enabled = enabled.includes(command) || always.includes(command);
  }
}
