import { chmodSync } from 'node:fs';
import { defineConfig } from 'vite';
import { thirdPartyNotices } from './scripts/notices.ts';

/** The command line as one bundle beside the page, so that an installed package needs no other but for serial ports. */
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  plugins: [
    thirdPartyNotices(),
    // npx marks it only when it first links to it, and each build writes a new file.
    { name: 'executable', writeBundle: () => chmodSync('dist/cli/main.js', 0o755) },
  ],
  ssr: { noExternal: true, external: ['serialport'] },
  // ws would look for two native helpers, and take the bundler's empty stand-ins for them.
  define: { 'process.env.WS_NO_BUFFER_UTIL': 'true', 'process.env.WS_NO_UTF_8_VALIDATE': 'true' },
  resolve: { alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' } },
  build: {
    ssr: 'src/cli/main.ts',
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: { output: { chunkFileNames: '[name]-[hash].js' } },
  },
});
