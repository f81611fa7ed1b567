import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

const TESTS = ['**/*.test.{ts,tsx}', '**/testing/**'];
const SAME_EVERYWHERE = 'A run must give the same result at any speed, in Node and in Chrome.';
const banned = (object, properties) => properties.map((property) => ({ object, property, message: SAME_EVERYWHERE }));

export default typescript.config(
  { ignores: ['dist', '.cache', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['src/ui/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['src/{core,devices,project,sim,logs,studies}/**/*.ts'],
    ignores: TESTS,
    rules: {
      'no-restricted-globals': [
        'error',
        ...['window', 'document', 'navigator', 'self', 'process', 'Buffer', 'performance', 'setTimeout', 'setInterval'],
      ],
      'no-restricted-properties': ['error', ...banned('Date', ['now']), ...banned('Math', ['random'])],
    },
  },
  {
    files: ['src/{devices,sim}/**/*.ts'],
    ignores: [...TESTS, '**/analysis/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...banned('Date', ['now']),
        ...banned('Math', ['random', 'exp', 'sin', 'cos', 'log', 'log10', 'pow']),
      ],
    },
  },
);
