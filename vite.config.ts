import { readdirSync, readFileSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { leanMonaco } from './scripts/lean-monaco.ts';
import { noteLibraries, thirdPartyNotices } from './scripts/notices.ts';
import { CONTENT_SECURITY_POLICY } from './src/core/policy.ts';

/** What the welcome page says of each example. The whole site comes first. */
function examples() {
  return readdirSync('examples')
    .filter((file) => file.endsWith('.fieldbench.json'))
    .sort((a, b) => Number(b.startsWith('site')) - Number(a.startsWith('site')))
    .map((file) => {
      const { name, description, controllers } = JSON.parse(readFileSync(`examples/${file}`, 'utf8'));
      return { file, name, description, models: [...new Set(controllers.map(({ model }) => model))] };
    });
}

/** In the built page only: the development server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY } },
  ],
};

const installable = VitePWA({
  injectRegister: false,
  manifest: {
    name: 'Fieldbench',
    short_name: 'Fieldbench',
    description: 'Configure, simulate and connect to legacy building and plant controllers.',
    theme_color: '#245fd9',
    background_color: '#f3f4f6',
    icons: [
      { src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' },
      { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
      { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
    ],
    file_handlers: [{ action: './', accept: { 'application/json': ['.fieldbench.json', '.json'] } }],
  },
  workbox: {
    globPatterns: ['**/*.{html,js,css,woff2,ttf,txt,webp}'],
    // The source editor is one large script.
    maximumFileSizeToCacheInBytes: 16 * 1024 * 1024,
    clientsClaim: true,
    inlineWorkboxRuntime: true,
    navigateFallback: null,
    ignoreURLParametersMatching: [/^open$/],
  },
});

/** The service worker is bundled apart, after the page. */
const notices = thirdPartyNotices(['workbox-core', 'workbox-precaching', 'workbox-routing', 'workbox-strategies']);

export default defineConfig({
  base: './',
  cacheDir: '.cache/vite',
  plugins: [react({ jsxImportSource: '#jsx' }), contentSecurityPolicy, leanMonaco, installable, notices],
  define: { EXAMPLES: JSON.stringify(examples()) },
  worker: { format: 'es', plugins: () => [noteLibraries] },
  build: {
    outDir: 'dist/app',
    target: 'es2023',
    // The policy allows no font as a data URL.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 5000,
    reportCompressedSize: false,
  },
});
