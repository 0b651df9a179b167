import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { rmSync, watch } from 'node:fs';
import { join } from 'node:path';
import { connect } from '#electron/library/connect';
import { Library } from '#electron/library/library';
import { setAsideNames } from '#electron/library/neighbours';
import { libraryFile, openLibrary } from '#electron/library/open';
import { prepareToRunApp } from '../../scripts/display';
import { seeded } from '../support/drawing';
import type { Bench } from './bench';
import { SCENARIOS, type Trial } from './kills/scenarios';

const KILLS = { short: 18, long: 200 };

/**
 * Kills the app at its nth write to the library, or else when the work is done. Counting writes, and not
 * milliseconds, puts the kills where they can do harm on a machine of any speed.
 */
async function killAt(trial: Trial, nth: number) {
  let writes = 0;
  let killed: Promise<unknown> | undefined;
  const watcher = watch(trial.dataDir, (_, name) => {
    if (/^(library\.|\.flatleaf-)/.test(name ?? '') && ++writes === nth) killed = trial.kill();
  });
  await trial.work().catch((error) => killed ?? Promise.reject(error));
  watcher.close();
  const wasInterrupted = killed !== undefined;
  await (killed ?? trial.kill());
  return { writes, wasInterrupted };
}

/** The pages outside the trash whose stored file is still what it was. */
function soundPages({ documents, pages, originals }: Library) {
  const isSound = (key: string) => createHash('sha256').update(originals.read(key)).digest('hex') === key;
  return documents
    .list()
    .flatMap(({ id }) => pages.of(id).flatMap(({ source }) => (isSound(source.key) ? source.name : [])));
}

/** Opens the library as the next start would. A restore that went through keeps the earlier pages in a file beside it. */
async function countLost({ dataDir, acknowledged, check }: Trial) {
  const opened = await openLibrary(dataDir);
  using library = opened.library;
  assert.equal(opened.damagedFile, undefined);
  assert.equal(library.store.db.pragma('integrity_check', { simple: true }), 'ok');
  check?.(library);
  const found = soundPages(library);
  for (const name of setAsideNames(libraryFile(dataDir))) {
    using replaced = new Library(await connect(join(dataDir, name), true));
    found.push(...soundPages(replaced));
  }
  return acknowledged.filter((name) => !found.includes(name) || !found.splice(found.indexOf(name), 1)).length;
}

export default (async function* ({ long }) {
  await prepareToRunApp();
  const random = seeded(15);
  const scenarios = Object.entries(SCENARIOS);
  const kills = long ? KILLS.long : KILLS.short;
  const total = { lost: 0, acknowledged: 0, interrupted: 0 };
  for (const [index, [name, begin]] of scenarios.entries()) {
    let { writes } = await killAt(await begin(), Infinity);
    for (let kill = index; kill < kills; kill += scenarios.length) {
      const trial = await begin();
      const nth = Math.ceil(random() * writes);
      const ending = await killAt(trial, nth);
      if (!ending.wasInterrupted) writes = ending.writes;
      const lost = await countLost(trial);
      await trial.resume?.();
      console.error(`  ${name}, write ${nth}: ${lost} of ${trial.acknowledged.length} lost`);
      total.lost += lost;
      total.acknowledged += trial.acknowledged.length;
      total.interrupted += Number(ending.wasInterrupted);
      rmSync(trial.dataDir, { recursive: true });
    }
  }
  yield {
    subject: 'kills',
    measure: `acknowledged pages lost in ${kills} kills, ${total.interrupted} of them in mid-work`,
    flatleaf: `${total.lost} of ${total.acknowledged}`,
    beside: 'target 0',
  };
} satisfies Bench);
