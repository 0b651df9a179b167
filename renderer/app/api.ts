import type { Client } from '#shared/ipc/call';
import type { AppEvent, Bridge, Calls } from '#shared/ipc/index';
import { unwrap } from '#shared/work/outcome';

declare global {
  interface Window {
    flatleaf: Bridge;
  }
}

/** The main process. Pass it plain data: a `$state` proxy cannot cross. */
export const api = new Proxy({} as Client<Calls>, {
  get: (_, name: keyof Calls) => async (input: unknown) => unwrap(await window.flatleaf.invoke(name, input)),
});

/** Returns a way to stop listening. */
export function onAppEvent<Kind extends AppEvent['kind']>(
  kind: Kind,
  react: (event: Extract<AppEvent, { kind: Kind }>) => unknown,
): () => void {
  return window.flatleaf.listen((event) => {
    if (event.kind === kind) react(event as Extract<AppEvent, { kind: Kind }>);
  });
}
