// A thread that is slow to load, and leaves a file when it has loaded.
import { writeFileSync } from 'node:fs';
import { takeTurns } from '../../../src/jobs/thread/turns.ts';
import { perform } from '../../../src/jobs/work/perform.ts';

Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
writeFileSync(process.env.LOADED_MARK, 'loaded');

export default takeTurns(perform, []);
