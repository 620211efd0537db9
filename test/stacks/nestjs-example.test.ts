import { cpSync } from 'node:fs';
import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { outputOf, run, scratchFolder, write } from '../support/programs.js';
import { compile } from '../support/tsc.js';
import { launchChromium } from './chromium.js';
import { request, start } from './servers.js';

const cwd = scratchFolder();
let server: Awaited<ReturnType<typeof start>>;
let origin: string;

beforeAll(async () => {
  cpSync('examples/nestjs', cwd, { recursive: true, filter: (path) => !/\/(node_modules|dist)$/.test(path) });
  outputOf('npm', ['install', '--no-audit', inject('tarball')], { cwd });
  outputOf('npm', ['run', 'build'], { cwd });
  server = await start(cwd, ['dist/main.js'], { PORT: '0' });
  expect(server.line).toMatch(/^Swagger UI is at http:\/\/127\.0\.0\.1:\d+\/docs$/);
  origin = new URL(server.line.split(' ').at(-1)).origin;
});

afterAll(() => server?.stop());

test('creates, updates and lists tasks', async () => {
  const patch = (path, body) => request(`${origin}/tasks/${path}`, body, { method: 'PATCH' });
  const task = { id: 1, title: 'Tea', due: '2025-03-04T00:00:00.000Z', priority: 'normal', isDone: false };
  expect(await request(`${origin}/tasks`, { title: ' Tea ', due: '2025-03-04', id: 7 })).toEqual([201, task]);
  await request(`${origin}/tasks`, { title: 'Cake' });
  expect(await patch(1, { isDone: true })).toEqual([200, { ...task, isDone: true }]);
  expect(await request(`${origin}/tasks?page=2&size=1`)).toMatchObject([200, { items: [{ id: 2 }], total: 2 }]);
  expect(await request(`${origin}/tasks?dueBefore=2026-01-01`)).toMatchObject([200, { total: 1 }]);

  const refusals = [await patch('one', { assignee: 'me' }), await patch(1, {}), await patch(9, { title: 'a' })];
  expect(refusals.map(([status, { message }]) => [status, message])).toEqual([
    [
      400,
      [
        'id: expected integer above 0, received string (write it in digits)',
        'assignee: expected email address, received string (wrong format)',
      ],
    ],
    [400, ['give at least one field']],
    [404, 'There is no task 9'],
  ]);
  expect((await request(`${origin}/tasks`, {}, { authorization: '' }))[0]).toBe(403);
});

test('a client that is generated from the document compiles, and calls each route', async () => {
  const project = inject('project');
  const [, document] = await request(`${origin}/docs-json`);
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  const file = write(project, 'fixtures/client/tasks.json', JSON.stringify(document));
  outputOf('npx', ['openapi-typescript', file, '--default-non-nullable=false', '-o', 'fixtures/client/tasks.d.ts'], {
    cwd: project,
  });
  compile('typescript', [], ['fixtures/client/main.ts'], project);
  const task = { id: 3, title: 'Milk', priority: 'high', isDone: true, attachment: 'list.txt' };
  expect(JSON.parse(outputOf(process.execPath, ['fixtures/client/main.js', origin], { cwd: project }))).toEqual({
    items: [task],
    total: 1,
  });
});

test('an upload of the wrong type is refused by the name of its field', async () => {
  const form = new FormData();
  form.set('attachment', new File(['a'], 'a.png', { type: 'image/png' }));
  expect(await request(`${origin}/tasks/1/attachment`, form, { method: 'PUT' })).toMatchObject([
    400,
    { message: [expect.stringMatching(/^attachment\.mimetype: expected/)] },
  ]);
});

test("wrong settings stop the start, and so does a job that breaks the service's contract", () => {
  const failure = (env) => {
    const { status, stdout, stderr } = run(process.execPath, ['dist/main.js'], { cwd, env });
    return status === 0 ? '' : stdout + stderr;
  };
  const output = failure({ PORT: 'eighty', API_TOKEN: 'zq1' });
  expect(output).toMatch(/PORT: expected integer.*API_TOKEN: expected string/s);
  expect(output).not.toMatch(/eighty|zq1/);
  expect(failure({ PORT: '0', MAX_OPEN_TASKS: '1', FIRST_TASKS: 'Tea, Cake' })).toContain('too many open tasks');
});

test('Swagger UI shows the operations and the named schemas', async () => {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 1100, height: 800 } });
    await page.goto(`${origin}/docs`);
    await page.locator('.opblock-post .opblock-summary').click();
    await page.getByText('Water the plants').first().waitFor();
    expect(await page.locator('.opblock').count()).toBe(4);
    const models = await page.locator('section.models .model-title').allInnerTexts();
    expect(models.sort()).toEqual(['NewTask', 'Task', 'TaskPage', 'TaskPatch']);
    expect(await page.locator('.errors-wrapper').count()).toBe(0);
  } finally {
    await browser.close();
  }
});
