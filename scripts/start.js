// `npm start -- ARGS` sets up what is missing, and is then `flatleaf ARGS`.
import './ready.js';

// npm has moved to the project's root, but the arguments are relative to where it was called.
if (process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
await import(new URL('../out/main/cli.js', import.meta.url).href);
