import type { MessagePortMain, ParentPort } from 'electron';
import type { FrameRequest, LiveMessage } from '#shared/capture/measurement';
import { attempt } from '#shared/outcome';
import { measureFrame } from '../engine/capture';

// The viewfinder's own process: frames come straight from the window, and no export or OCR can get in their way.

function serve(port: MessagePortMain): void {
  // The model takes one frame at a time.
  let turn = Promise.resolve();
  port.on('message', ({ data }) => {
    turn = turn.then(async () => {
      const answer: LiveMessage = await attempt(() => measureFrame(data as FrameRequest));
      port.postMessage(answer);
    });
  });
  port.on('close', () => process.exit());
  port.start();
}

(process as { parentPort: ParentPort }).parentPort.once('message', ({ ports }) => serve(ports[0]));
