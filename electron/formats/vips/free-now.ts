import { MessageChannel } from 'node:worker_threads';

const { port1: nowhere } = new MessageChannel();
nowhere.close();

/**
 * Empties a buffer without waiting for the garbage collector, so that the next one gets the same memory rather than
 * fresh pages, which take as long to come by as a JPEG takes to decode. Node 20 has no `ArrayBuffer.transfer`.
 */
export function freeNow(buffer: ArrayBuffer): void {
  nowhere.postMessage(null, [buffer]);
}
