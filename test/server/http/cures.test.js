import { expect, test } from 'vitest';
import { withControls, withoutCures } from '../../../client/parts/cures.js';
import { asCsv, smallCorpus } from '../../support/corpora.js';
import { startServer } from '../../support/server.js';

const NO_CAPTIONS = 'holds no captions: each has a line such as "00:00:01.000 --> 00:00:04.000".';

test('the cure of a skipped file comes with the preview, the run, and what is classified and added', async () => {
  const server = await startServer();
  const upload = (records) => server.upload({ 'a.csv': asCsv(records), 'b.vtt': 'WEBVTT\n\nnothing\n' });
  const first = await upload(smallCorpus());
  const { skipped, cures } = await server.post(`/uploads/${first}/preview`);
  expect(withControls(skipped[0].reason, cures[skipped[0].reason])).toBe(
    `b.vtt ${NO_CAPTIONS} Export it again, or give --input-format text. (--input-format is a flag of the topictree command.)`,
  );

  const told = `Skipped b.vtt: b.vtt ${NO_CAPTIONS}`;
  const { run } = await server.waitFor(await server.post('/jobs', { upload: first, k: 3 }));
  expect(withoutCures(await server.get(`/runs/${run}`))).toContain(told);

  const more = smallCorpus().map(({ id, text }) => ({ id: `new-${id}`, text: `${text} again` }));
  const classified = await server.post(`/runs/${run}/classify`, { upload: await upload(more) });
  expect(classified.cures).toMatchObject(cures);
  const added = await server.waitFor(await server.post(`/runs/${run}/add`, { upload: await upload(more) }));
  expect(withoutCures((await server.get(`/runs/${added.run}/addition`)).addition)).toContain(told);
});

test('a refusal has its cure beside its message', async () => {
  const server = await startServer();
  const upload = await server.upload({ 'a.csv': asCsv(smallCorpus()) });
  const response = await server.ask('POST', `/uploads/${upload}/preview`, { read: { encoding: '--id' } });
  expect(response.body).toEqual({
    error: 'There is no encoding "--id". Give --encoding a name such as utf-8 or windows-1252.',
    cure: [
      { text: 'Give ' },
      { text: '--encoding', flag: 'encoding' },
      { text: ' a name such as utf-8 or windows-1252.' },
    ],
  });
});

test('a missing column is refused in the name of its control', async () => {
  const server = await startServer();
  const upload = await server.upload({ 'a.csv': asCsv(smallCorpus()) });
  const { body } = await server.ask('POST', `/uploads/${upload}/preview`, { read: { date: 'when' } });
  expect(body.error).toMatch(/^There is no column "when" for --date\. The columns are /);
  expect(withControls(body.error, body.cure)).toMatch(/^There is no column "when" for “Date”\. The columns are /);
});
