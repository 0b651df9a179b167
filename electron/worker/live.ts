import type { MessagePortMain, ParentPort } from 'electron';
import type { FrameRequest, LiveMessage } from '#shared/capture/measurement';
import { attempt } from '#shared/work/outcome';
import { takingTurns } from '#shared/work/turns';
import { measureFrame } from '../engine/capture';

// The viewfinder's own process: frames come straight from the window, and no export or OCR can get in their way.

function serve(port: MessagePortMain): void {
  // The model takes one frame at a time.
  const inTurn = takingTurns();
  const measure = (request: FrameRequest): Promise<LiveMessage> => inTurn(() => attempt(() => measureFrame(request)));
  port.on('message', ({ data }) => void measure(data as FrameRequest).then((answer) => port.postMessage(answer)));
  port.on('close', () => process.exit());
  port.start();
}

(process as { parentPort: ParentPort }).parentPort.once('message', ({ ports }) => serve(ports[0]));
