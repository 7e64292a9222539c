import { rmSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { FORMAT_NAMES } from '../../shared/formats';
import { home, shortVideo, startHost, useQuickFfmpeg } from '../rig/fixtures';
import { TagEditor } from '../rig/tag-editor';

const editor = new TagEditor();
afterAll(() => editor.close());

const TYPED = { genre: 'Fado', disc: 2 };
const eachField = (value) => Object.fromEntries(Object.entries(TYPED).map(([field, typed]) => [field, value(typed)]));

test.each(FORMAT_NAMES)(
  'what only the user types is kept by an upgrade and an export, and can be removed: %s',
  async (format) => {
    useQuickFfmpeg();
    const video = await shortVideo({ best: format === 'm4a' ? 'aac' : 'opus', kbps: 130, thumbnail: 'none' });
    const host = startHost();
    const { path } = await host.save(video.url, { format });
    const expectTyped = async () =>
      expect((await editor.read(path)).fields).toMatchObject(eachField((typed) => [String(typed)]));

    expect((await host.get('correct-tracks', { paths: [path], correction: TYPED })).failures).toEqual([]);
    await expectTyped();
    const query = { text: '', order: 'title', onlyGuesses: false, offset: 0, limit: 1 };
    expect((await host.get('search-library', query)).rows).toMatchObject([TYPED]);

    await shortVideo({ ...video, kbps: 230 });
    expect((await host.save(video.url, { format })).state).toBe('upgraded');
    await expectTyped();

    const { text } = await host.get('export-selection', { offset: 0 });
    rmSync(path);
    const { runId } = await host.get('import-selection', { base64: Buffer.from(text).toString('base64') });
    await host.finished(runId);
    await expectTyped();

    await host.get('correct-tracks', { paths: [path], correction: eachField(() => null) });
    expect((await editor.read(path)).fields).toMatchObject(eachField(() => []));
    expect(home.songs()).toHaveLength(1);
  },
);
