// Run as a process, to be killed: migrates the library in argv[2] by a step that takes a while.
import { connectForWriting } from '#electron/library/connect';
import { migrate, MIGRATIONS } from '#electron/library/migrations';

const db = await connectForWriting(process.argv[2]);
const rewrite = `UPDATE documents SET title = 'migrated';
  CREATE TABLE filler AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 10000) SELECT randomblob(4000) FROM n;`;
console.log('starting');
await migrate(db, [...MIGRATIONS, rewrite]);
