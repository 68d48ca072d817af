// Bundles the web page, src/web, into dist/web.
import { build } from 'esbuild';

await build({
  entryPoints: ['main.ts', 'styles/style.css', 'index.html', 'icon.svg'].map((file) => `src/web/${file}`),
  entryNames: '[name]',
  outdir: 'dist/web',
  bundle: true,
  format: 'esm',
  target: 'es2022',
  loader: { '.html': 'copy', '.svg': 'copy' },
  logLevel: 'warning',
});
