#!/usr/bin/env node
import { startThreadEarly } from '../pool/early-thread';

/** The commands that always need a worker. */
const ON_PICTURES = ['scan', 'detect', 'align', 'extract', 'template', 'export'];

if (ON_PICTURES.includes(process.argv[2])) startThreadEarly();
await import('./program');
