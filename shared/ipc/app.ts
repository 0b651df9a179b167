import { z } from 'zod';
import type { Activity } from '../app/activity';
import { commandIdSchema } from '../app/commands';
import { settingsChangeSchema, type Settings } from '../app/settings';
import { action, call, id, nothing } from './call';

export const appCalls = {
  settings: call(nothing).returns<Settings>(),
  changeSettings: action(settingsChangeSchema),

  activity: call(nothing).returns<Activity>(),
  cancelTask: action(id),
  dismiss: action(z.enum(['failures', 'warning'])),

  /** Keeps the native menu in step with what the screen offers. */
  enableCommands: action(z.array(commandIdSchema)),
  /** Passes a menu command on to the text field that has the focus. */
  editText: action(z.enum(['undo', 'redo', 'selectAll'])),

  /** The answer to `closing`: the window holds nothing that main has not been given. */
  handedOver: action(nothing),

  backUpLibrary: action(nothing),
  restoreLibrary: action(nothing),
  showLog: action(nothing),
};
