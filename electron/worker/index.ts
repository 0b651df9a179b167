import { attempt, unwrap, type Outcome } from '#shared/work/outcome';
import { runJob } from '../engine/jobs';
import { Workspace } from '../engine/workspace';
import { connectToParent } from './parent';
import { tuneV8 } from './v8-flags';

tuneV8();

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
