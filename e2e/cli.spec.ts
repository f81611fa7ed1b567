import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { ANALOG_OUTPUT } from '../src/devices/asi/testing/made-up';
import { expect, test } from './fixtures';
import { CLI, serve } from './serve';

const EXAMPLE = resolve('examples/air-handler.fieldbench.json');

function fieldbench(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', timeout: 60_000 });
  return { status, stdout, stderr };
}

function scratch(name: string, content: string | object) {
  const file = test.info().outputPath(name);
  mkdirSync(test.info().outputDir, { recursive: true });
  writeFileSync(
    file,
    typeof content === 'string' ? content : JSON.stringify({ format: 'fieldbench', version: 1, ...content }, null, 1),
  );
  return file;
}

test('"define" reads a chapter, and "check --download" then no longer asks for it', () => {
  const chapter = scratch('chapter.txt', `${ANALOG_OUTPUT}Attr-77 Lost`);
  const { status, stdout, stderr } = fieldbench('define', chapter);
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/chapter.txt:27:1: warning: Not placed.*Attr-77 Lost\n$/),
  ]);
  expect(JSON.parse(stdout).objects[0].properties).toContainEqual({
    name: 'Source Handle',
    attribute: 3,
    kind: 'handle',
  });

  const defined = scratch('defined.json', fieldbench('define', chapter, '--into', EXAMPLE).stdout);
  expect(fieldbench('check', '--download', EXAMPLE)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('chapter 15'),
  });
  expect(fieldbench('check', '--download', defined).stdout).toMatch(/^(.*has not been learned from a unit\n)+$/);
});

test('"test" prints a line for each scenario and a count, and exits by the worst', () => {
  const scenario = (name, value) => ({ name, steps: [{ wait: '2s' }, { expect: { 'ahu/IN-01': value } }] });
  const controllers = [{ id: 'ahu', model: 'ASIC/2-7540' }];
  const file = scratch('a.json', {
    controllers,
    scenarios: [scenario('open', 1023), scenario('closed\nok forged', 0)],
  });
  expect(fieldbench('test', file)).toMatchObject({
    status: 1,
    stdout: [
      'ok open',
      'FAILED closed ok forged: step 2, at 2026-01-05T00:00:02 (2 s in): ahu/IN-01: expected 0, found 1023',
      '1 passed, 1 failed\n',
    ].join('\n'),
  });
  expect(fieldbench('test', file, 'missing.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no such file'),
  });
  expect([fieldbench('test').status, fieldbench('tset', file).status, fieldbench('--help').status]).toEqual([2, 2, 0]);
});

test('"check" gives the place of each finding, and warnings alone exit with 0', () => {
  const odd = scratch('odd.json', { controllers: [], colour: 'red' });
  expect(fieldbench('check', odd)).toMatchObject({
    status: 0,
    stdout: `${odd}:5:2: warning: Unknown field colour. It is kept as it is.\n`,
  });
  const cut = scratch('cut.json', '{\n  "format": "fieldbench",\n');
  expect(fieldbench('check', cut)).toMatchObject({
    status: 1,
    stdout: `${cut}:3:1: error: Not valid JSON: the file ends too soon\n`,
  });

  const text =
    '{ "format": "fieldbench", "version": 1, "controllers": [{ "id": "f", "model": "IO-NET", "source": [\n"\\tO99 = I1/1A"] }] }';
  const nested = scratch('nested.json', text);
  expect(fieldbench('check', nested).stdout).toContain(`${nested}:2:4: error: `);
});

test('what "export" writes, "import" reads back, as CSV and as XLSX', () => {
  const csv = scratch('table.csv', 'Line,P,Q,T\n7,INTERNAL,ANL IN,2\n');
  const project = scratch('imported.json', fieldbench('import', csv, '--model', 'SM805').stdout);
  for (const name of ['out.csv', 'out.xlsx']) {
    const out = test.info().outputPath(name);
    expect(fieldbench('export', project, '--controller', 'imported', '-o', out).status).toBe(0);
    expect(fieldbench('import', out, '--model', 'SM805').stdout).toBe(readFileSync(project, 'utf8'));
  }
  expect(readFileSync(project, 'utf8')).toContain('ANL IN');
  expect(fieldbench('import', csv, '--model', 'AC-99').status).toBe(2);
  expect(fieldbench('export', project, '--controller', 'nobody').status).toBe(2);
});

test('an output is refused if it would replace the project, or be source under the name of a workbook', () => {
  const project = scratch('fire.json', { controllers: [{ id: 'fire', model: 'IO-NET' }] });
  const before = readFileSync(project, 'utf8');
  const exportTo = (out: string) => fieldbench('export', project, '--controller', 'fire', '-o', out);
  expect(exportTo(relative('.', project))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('project itself'),
  });
  expect(readFileSync(project, 'utf8')).toBe(before);
  expect(exportTo(`${project}.xlsx`)).toMatchObject({ status: 2, stderr: expect.stringContaining('no XLSX form') });
});

test('"open" serves the workstation and the named file on loopback, and nothing else', async ({ page }) => {
  const { url, stop } = await serve([EXAMPLE]);
  const { hostname, port } = new URL(url);
  const statusOf = (path: string, headers = {}) =>
    new Promise((done) => get({ hostname, port, path, headers }, (response) => done(response.resume().statusCode)));
  try {
    expect(hostname).toBe('127.0.0.1');
    await page.goto(url);
    await expect(page.getByRole('treeitem', { name: /^ahu/ }).first()).toBeVisible();
    for (const path of ['/../cli/main.js', '/%2e%2e/%2e%2e/package.json', '/air-handler.fieldbench.json', '/assets/'])
      expect(await statusOf(path)).toBe(404);
    expect(await statusOf('/project.fieldbench.json', { host: 'elsewhere.example' })).toBe(403);
    expect(fieldbench('open', '--port', port, '--no-browser')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('in use'),
    });
  } finally {
    stop();
  }
});

test('the packed tarball works on its own, outside the checkout and without the serial package', async ({ page }) => {
  const folder = mkdtempSync(join(tmpdir(), 'fieldbench-install-'));
  const npm = (cwd: string, ...args: string[]) =>
    execFileSync('npm', args, {
      cwd,
      encoding: 'utf8',
      shell: process.platform === 'win32',
      stdio: ['ignore', 'pipe', 'pipe'],
    });
  try {
    // Packed from a copy with no scripts, since a rebuild would pull the page from under the other tests.
    const { scripts, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
    cpSync('dist', join(folder, 'package/dist'), { recursive: true });
    writeFileSync(join(folder, 'package/package.json'), JSON.stringify(manifest));
    const tarball = npm(folder, 'pack', './package', '--silent').trim();
    npm(folder, 'install', '--prefix', 'site', '--offline', '--omit=optional', '--no-audit', `./${tarball}`);
    const installed = join(folder, 'site/node_modules/fieldbench', manifest.bin.fieldbench);
    expect(execFileSync(process.execPath, [installed, 'test', EXAMPLE], { encoding: 'utf8', stdio: 'pipe' })).toMatch(
      /[1-9]\d* passed, 0 failed\n$/,
    );
    const serial = [installed, 'read', EXAMPLE, 'ahu/IN-01', '--via', join(folder, 'tty')];
    expect(spawnSync(process.execPath, serial, { encoding: 'utf8' })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('needs the optional package "serialport"'),
    });
    const { url, stop } = await serve([], installed);
    try {
      await page.goto(url);
      await expect(page.getByRole('button', { name: 'New project' })).toBeVisible();
    } finally {
      stop();
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});

test('"test" passes nothing that it did not check, and "test" and "export" show warnings', () => {
  const off = { expect: { 'ahu/BO-01': false } };
  const scenarios = [
    { name: 'empty', steps: [] },
    { name: 'misspelt', steps: [{ wait: '1s' }, { ...off, For: '5s' }] },
    {
      name: 'dangling',
      setup: { 'ahu/OUT-00-06': '0x0111', 'ahu/OUT-00-10': 'SCH-03-00-WD_VAL' },
      steps: [{ ...off, for: '5s' }],
    },
  ];
  const controllers = [
    { id: 'ahu', model: 'ASIC/2-7540' },
    { id: 'fire', model: 'IO-NET', source: ['O1 = = V1'] },
  ];
  const file = scratch('a.json', { controllers, scenarios });
  expect(fieldbench('test', file)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^FAILED empty: .*\nFAILED misspelt: .*"For".*\nok dangling\n1 passed, 2 failed\n$/),
    stderr: expect.stringMatching(/warning: Scenario "dangling": with its setup, .*dangling handle/),
  });
  expect(fieldbench('export', file, '--controller', 'fire')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('warning: Exported with this error: Syntax Error'),
  });
});
