import fc from 'fast-check';
import { afterEach } from 'vitest';
import { assertNoLeaks, watchOpenCvObjects } from './leaks';

fc.configureGlobal({ seed: 20261221 });
watchOpenCvObjects();
afterEach(assertNoLeaks);
