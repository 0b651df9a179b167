import { setFlagsFromString } from 'node:v8';
import { attempt, unwrap, type Outcome } from '#shared/work/outcome';
import { runJob } from '../engine/jobs';
import { Workspace } from '../engine/workspace';
import { connectToParent } from './parent';

// Most of a page's code runs once for each page. Unless V8 notes types from the first call, it optimises it several times over.
setFlagsFromString('--no-lazy-feedback-allocation');
// Pixels count towards the limit of a heap that is otherwise small, which would cause several full collections a page.
setFlagsFromString('--heap-growing-percent=400');

const parent = connectToParent();
const reads = new Map<number, (outcome: Outcome<Uint8Array>) => void>();
let readCount = 0;

const workspace = new Workspace(async (ref) => {
  const id = ++readCount;
  parent.send({ kind: 'read', id, ref });
  const outcome = await new Promise<Outcome<Uint8Array>>((resolve) => reads.set(id, resolve));
  reads.delete(id);
  return unwrap(outcome);
});

parent.listen((message) => {
  if (message.kind === 'original') return reads.get(message.id)?.(message.outcome);
  void attempt(() => runJob(workspace, message.name, message.request)).then((outcome) =>
    parent.send({ kind: 'done', outcome }),
  );
});
