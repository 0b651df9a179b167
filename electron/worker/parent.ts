import { parentPort } from 'node:worker_threads';
import type { ParentPort } from 'electron';
import type { FromWorker, ToWorker } from '../pool/protocol';

export interface Parent {
  send(message: FromWorker): void;
  listen(receive: (message: ToWorker) => void): void;
}

/** Whoever started this worker: the app's main process, or the command's main thread. */
export function connectToParent(): Parent {
  if (parentPort) {
    const thread = parentPort;
    return { send: (message) => thread.postMessage(message), listen: (receive) => thread.on('message', receive) };
  }
  const app = (process as { parentPort: ParentPort }).parentPort;
  return {
    send: (message) => app.postMessage(message),
    listen: (receive) => app.on('message', ({ data }) => receive(data as ToWorker)),
  };
}
