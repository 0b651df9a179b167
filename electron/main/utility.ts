import { setPriority } from 'node:os';
import { utilityProcess, type UtilityProcess } from 'electron';
import { builtPath } from '../platform/paths';

/** Starts one of the built entries as a utility process. `priority` is a niceness: higher gives way to the rest. */
export function forkUtility(entry: string, serviceName: string, priority = 0): UtilityProcess {
  const child = utilityProcess.fork(builtPath('main', `${entry}.js`), [], { serviceName });
  child.once('spawn', () => {
    try {
      if (child.pid && priority > 0) setPriority(child.pid, priority);
    } catch {
      // It has ended already, or the whole app runs lower than that.
    }
  });
  return child;
}

/** Ends a utility process even if it is stuck, or has not finished starting. */
export function killUtility(child: UtilityProcess): void {
  if (child.pid === undefined) return void child.once('spawn', () => killUtility(child));
  try {
    process.kill(child.pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}
