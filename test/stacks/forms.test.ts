// A real form in Chromium, with every kind of input left alone, filled in and cleared.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest';
import { launchChromium } from './chromium.js';

const load = createRequire(join(inject('project'), 'package.json'));
const { PropTypes: P } = load('propguard');
const { fieldErrors, parseProps } = load('propguard/schema');

/** The inputs that are typed into: the type, what is typed, the spec, and what that becomes. */
const TYPED = {
  text: ['text', 'Åda + co', P.string],
  search: ['search', '[urgent]', P.string],
  password: ['password', ' a&b=c ', P.string],
  tel: ['tel', '+47 555', P.string],
  email: ['email', 'ada@shop.example', P.email],
  url: ['url', 'https://shop.example/?a=1', P.url],
  count: ['number', '1E3', P.integer, 1000],
  ratio: ['number', '.5', P.finite, 0.5],
  date: ['date', '2026-03-04', P.date, new Date('2026-03-04')],
  local: ['datetime-local', '2026-03-04T09:30', P.isoLocalDateTime],
  time: ['time', '09:30', P.stringMatching(/^\d\d:\d\d$/)],
  month: ['month', '2026-03', P.stringMatching(/^\d{4}-\d\d$/)],
  week: ['week', '2026-W10', P.stringMatching(/^\d{4}-W\d\d$/)],
};
const mapTyped = (pick) => Object.fromEntries(Object.entries(TYPED).map(([name, row]) => [name, pick(row)]));

const pageFor = (attributes) => `<!doctype html><meta charset="utf-8"><form action="/sent" ${attributes}>
  ${Object.entries(TYPED)
    .map(([name, [type]]) => `<input type="${type}" name="${name}" step="any">`)
    .join('')}
  <input type="date" name="due">
  <input type="range" name="volume"><input type="color" name="colour">
  <input type="checkbox" name="plain">
  <input type="hidden" name="before" value="0"><input type="checkbox" name="before" value="1">
  <input type="checkbox" name="after" value="true"><input type="hidden" name="after" value="false">
  <input type="checkbox" name="days[]" value="1"><input type="checkbox" name="days[]" value="2">
  <input type="radio" name="size" value="1"><input type="radio" name="size" value="2">
  <select name="plan"><option value="">Choose</option><option>pro</option></select>
  <select name="tags" multiple><option>a</option><option>b</option></select>
  <textarea name="note"></textarea>
  <input name="address.city">
  ${[0, 1, 2].map((index) => `<input type="number" name="rows[${index}].qty">`).join('')}
  <input type="file" name="photo"><input type="file" name="papers" multiple>
  <button name="action" value="save">Save</button>
</form>`;

const specFor = (file) => ({
  ...mapTyped(([, , spec]) => spec),
  due: P.date.isRequiredOrNull,
  volume: P.integerRange(0, 100).isRequired,
  colour: P.stringMatching(/^#[\da-f]{6}$/).isRequired,
  plain: P.boolean.default(false),
  before: P.boolean.isRequired,
  after: P.boolean.isRequired,
  days: P.arrayOf(P.integer.isRequired).default([]),
  size: P.oneOf([1, 2]),
  plan: P.oneOf(['pro']),
  tags: P.arrayOf(P.string.isRequired).default([]),
  note: P.stringLength(0, 3).coerce((text) => text.replaceAll('\r\n', '\n')),
  address: P.shape({ city: P.string }).isRequired,
  rows: P.arrayOf({ qty: P.integer }).isRequired,
  photo: file,
  papers: P.arrayOf(file.isRequired).default([]),
});

const upload = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });

/** Fills every input in, or with `isOn` false clears each that a user can clear. */
async function setAll(page, isOn) {
  const at = (name) => page.locator(`[name="${name}"]:not([type=hidden])`);
  const texts = { ...mapTyped(([, text]) => text), due: '2026-03-05', note: 'a\nb', 'address.city': 'Oslo' };
  for (const [name, text] of Object.entries({ ...texts, 'rows[0].qty': '1', 'rows[2].qty': '3' })) {
    await at(name).fill(isOn ? text : '');
  }
  for (const box of await page.locator('[type=checkbox]').all()) await box.setChecked(isOn);
  await at('plan').selectOption(isOn ? 'pro' : '');
  await at('tags').selectOption(isOn ? ['b'] : []);
  await at('photo').setInputFiles(isOn ? [upload('me.txt', '')] : []);
  await at('papers').setInputFiles(isOn ? [upload('a.txt', 'a'), upload('b.txt', 'b')] : []);
  if (!isOn) return;
  await at('size').last().check();
  await at('volume').fill('7');
  await at('colour').fill('#ff0000');
  await at('rows[1].qty').evaluate((input) => input.remove());
}

let browser: Awaited<ReturnType<typeof launchChromium>>;
let received: FormData | URLSearchParams;
const server = createServer(async (request, response) => {
  const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
  if (pathname === '/sent') {
    const headers = { 'content-type': request.headers['content-type'] };
    received =
      request.method === 'GET' ? searchParams : await new Response(await buffer(request), { headers }).formData();
  }
  response.setHeader('Content-Type', 'text/html');
  response.end(pathname === '/' ? pageFor(searchParams.get('form')) : '');
});

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  browser = await launchChromium();
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

describe.each([
  ['urlencoded', 'method=post'],
  ['as multipart', 'method=post enctype=multipart/form-data'],
  ['as a query', 'method=get'],
])('a form that is sent %s', (_name, attributes) => {
  // Only multipart sends a file. The others send its name.
  const hasFiles = attributes.includes('multipart');
  const spec = specFor(hasFiles ? P.instanceOf(Blob) : P.stringLength(1));
  const parse = (input, blanks?) => parseProps(spec, { from: 'form', strip: true, blanks })(input);

  async function submit(...stages) {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/?${new URLSearchParams({ form: attributes })}`);
    for (const isOn of stages) await setAll(page, isOn);
    await Promise.all([page.waitForURL(/\/sent/), page.click('button')]);
    await page.close();
    return received;
  }

  const EMPTY = { due: null, plain: false, before: false, after: false, days: [], tags: [], papers: [] };
  const UNTOUCHED = { ...EMPTY, volume: 50, colour: '#000000', address: {}, rows: [{}, {}, {}] };
  const BLANKS = { text: '', search: '', password: '', tel: '', note: '', address: { city: '' } };

  test('left alone', async () => {
    const sent = await submit();
    expect(parse(sent)).toStrictEqual({ ...UNTOUCHED, ...BLANKS });
    const required = { text: P.string.isRequired, count: P.integer.isRequired, photo: spec.photo.isRequired };
    const { issues } = parseProps(required, { from: 'form', blanks: 'absent' })['~standard'].validate(sent);
    expect({ ...fieldErrors(issues) }).toEqual({
      text: ['expected string, but the value is blank'],
      count: ['expected integer, but the value is blank'],
      photo: [expect.stringMatching(/^expected /)],
    });
  });

  test('filled in', async () => {
    const { photo, papers, ...rest } = parse(await submit(true));
    expect([photo, ...papers].map((file) => (hasFiles ? file.name : file))).toEqual(['me.txt', 'a.txt', 'b.txt']);
    expect(rest).toStrictEqual({
      ...mapTyped(([, text, , value = text]) => value),
      due: new Date('2026-03-05'),
      volume: 7,
      colour: '#ff0000',
      plain: true,
      before: true,
      after: true,
      days: [1, 2],
      size: 2,
      plan: 'pro',
      tags: ['b'],
      note: 'a\nb',
      address: { city: 'Oslo' },
      rows: [{ qty: 1 }, { qty: 3 }],
    });
  });

  test('cleared', async () => {
    const sent = await submit(true, false);
    const kept = { ...EMPTY, volume: 7, colour: '#ff0000', size: 2 };
    expect(parse(sent)).toStrictEqual({ ...kept, ...BLANKS, rows: [{}, {}] });
    expect(parse(sent, 'null')).toStrictEqual({
      ...kept,
      ...mapTyped(() => null),
      ...(!hasFiles && { photo: null }),
      plan: null,
      note: null,
      address: { city: null },
      rows: [{ qty: null }, { qty: null }],
    });
  });
});
