import type { MessagePortMain, ParentPort } from 'electron';
import type { FrameRequest, LiveMessage } from '#shared/capture/measurement';
import { attempt } from '#shared/outcome';
import { FrameMeter } from '../engine/capture';

// The viewfinder's own process: frames come straight from the window, and no export or OCR can get in their way.

const meter = new FrameMeter();

function serve(port: MessagePortMain): void {
  const send = (message: LiveMessage): void => port.postMessage(message);
  port.on('message', ({ data }) => void attempt(() => meter.measure(data as FrameRequest)).then(send));
  port.on('close', () => process.exit());
  port.start();
}

(process as { parentPort: ParentPort }).parentPort.once('message', ({ ports }) => serve(ports[0]));
