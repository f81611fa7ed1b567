const LAYERS = ['core', 'devices', 'project', 'sim', 'logs', 'link', 'studies', 'worker', 'ui', 'cli'];
const TESTS = '\\.test\\.tsx?$|/testing/';
const error = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    ...LAYERS.slice(0, -1).map((layer, index) =>
      error(
        `${layer}-imports-upward`,
        { path: `^src/${layer}/` },
        { path: `^src/(${LAYERS.slice(index + 1).join('|')})/` },
      ),
    ),
    error('cli-has-no-ui', { path: '^src/cli/' }, { path: '^src/ui/' }),
    error(
      'ui-takes-only-types',
      { path: '^src/ui/' },
      { path: '^src/(sim|link|worker)/', dependencyTypesNot: ['type-only'] },
    ),
    error('only-cli-knows-node', { path: '^src/(?!cli/)' }, { dependencyTypes: ['core'] }),
    error('only-ui-knows-react', { path: '^src/(?!ui/)' }, { path: 'node_modules/(react|react-dom|zustand)/' }),
    error(
      'families-stand-apart',
      { path: '^src/devices/([^/]+)/', pathNot: '^src/devices/ascon/' },
      { path: '^src/devices/', pathNot: '^src/devices/$1/' },
    ),
    error('ascon-builds-on-modbus', { path: '^src/devices/ascon/' }, { path: '^src/devices/(?!ascon/|modbus/)' }),
    error(
      'engine-knows-no-family',
      { path: '^src/(project|sim|logs|link|studies|worker|cli|ui/(shell|controls|state|site|online))/' },
      { path: '^src/devices/[^/]+/' },
    ),
    error('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only', 'dynamic-import'] } }),
  ],
  options: {
    exclude: { path: TESTS },
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
