import { setPriority } from 'node:os';
import { utilityProcess, type UtilityProcess } from 'electron';
import { builtPath } from '../platform/paths';

/** Milliseconds. Electron says nothing when the system refuses it a process, and announces one within a tenth of this. */
const LAUNCH_TIMEOUT = 5000;

interface UtilityOptions {
  name: string;
  /** A niceness: higher gives way to the rest. */
  priority?: number;
  /** Called once, if the process ends or never starts, unless it was killed. */
  onLost: (reason: string, exitCode?: number) => void;
}

export interface Utility {
  readonly child: UtilityProcess;
  /** Ends the process even if it is stuck, or has not finished starting. */
  kill: () => void;
}

/** Starts one of the built entries as a utility process. */
export function forkUtility(entry: string, { name, priority = 0, onLost }: UtilityOptions): Utility {
  const child = utilityProcess.fork(builtPath('main', `${entry}.js`), [], { serviceName: name });
  let isWanted = true;
  const kill = (): void => {
    if (isWanted) withPid(child, (pid) => process.kill(pid, 'SIGKILL'));
    isWanted = false;
  };
  const lose = (reason: string, exitCode?: number): void => {
    if (!isWanted) return;
    isWanted = false;
    onLost(reason, exitCode);
  };
  const launch = setTimeout(() => {
    // Should it turn up after all, another has taken its place.
    withPid(child, (pid) => process.kill(pid, 'SIGKILL'));
    lose('its process could not be started');
  }, LAUNCH_TIMEOUT);
  child.once('spawn', () => clearTimeout(launch));
  child.once('exit', (code) => lose(`its process ended with code ${code}`, code));
  if (priority > 0) withPid(child, (pid) => setPriority(pid, priority));
  return { child, kill };
}

/** Acts on the process as soon as there is one. */
function withPid(child: UtilityProcess, act: (pid: number) => void): void {
  const attempt = (): void => {
    try {
      if (child.pid) act(child.pid);
    } catch {
      // It has ended already, or the whole app runs at a lower priority than was asked for.
    }
  };
  if (child.pid === undefined) child.once('spawn', attempt);
  else attempt();
}
