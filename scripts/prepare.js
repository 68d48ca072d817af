// npm runs this at `npm ci`, before packing, for an install from git, and at the first `npx congruum` in
// a clone, which should not have to wait for a second build.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const builtForNpx = process.env.npm_command === 'exec' && existsSync('dist/cli/main.js');
if (!builtForNpx) execSync('npm run build', { stdio: 'inherit' });
