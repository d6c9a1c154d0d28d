import { describe, expect, test } from 'vitest';
import { useChromium } from '../support/browser.js';
import { chromiumPath } from '../support/chromium.js';
import { muddledCorpus } from '../support/corpora.js';
import { startServer } from '../support/server.js';
import { NO_ROOM, scratchWorkspace } from '../support/workspace.js';

describe.skipIf(!chromiumPath)('a streamed run', () => {
  const open = useChromium();

  test('says that its tree was grown on a sample', async () => {
    const { workspace, fitDocuments } = scratchWorkspace();
    const { run, streamed } = await fitDocuments(muddledCorpus(), { k: 6 }, { memory: NO_ROOM });
    const { url } = await startServer({ db: workspace.file });
    const page = await open(`${url}?run=${run}`);
    expect(await page.getByText('grown and named').innerText()).toContain(`a sample of ${streamed.sample} documents`);
  });
});
