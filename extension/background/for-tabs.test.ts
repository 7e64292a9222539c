import { expect, test } from 'vitest';
import { ERRORS, problem } from '../../shared/errors';
import { REQUESTS } from '../../shared/protocol/requests';
import { mayAsk } from './access';
import { eventForTab, outcomeForTab } from './for-tabs';

const SECRET = '/home/someone/Music';
const failure = problem('folder.unwritable', SECRET);
const job = (videoId: string) => ({
  videoId,
  title: videoId,
  path: `${SECRET}/a.mp3`,
  problem: failure,
  warnings: [`The timed lyrics could not be written: ${SECRET}`, `It could not be upgraded. ${failure.message}`],
});
const summary = { pending: 7, pause: { problem: problem('network.proxy', SECRET), until: 1 } };

test('a tab hears only of its own video, and of no path', () => {
  const heard = eventForTab({ name: 'changed', summary, jobs: [job('mine'), job('other')] }, ['mine', undefined]);
  expect(heard).toMatchObject({
    summary: { pending: 0, pause: { until: 1 } },
    jobs: [{ videoId: 'mine', warnings: ['The timed lyrics could not be written.', 'It could not be upgraded.'] }],
  });
  expect(JSON.stringify(heard)).not.toMatch(/someone|other"/);
  for (const name of ['confirm', 'finished']) expect(eventForTab({ name, run: {} }, ['mine'])).toBeUndefined();
});

test('no answer to a tab names a path', () => {
  const saved = { path: SECRET, title: 'Ebb' };
  const answers = [
    outcomeForTab('lookup', { result: { saved, job: job('mine'), summary } }),
    outcomeForTab('retag', {
      result: { ...saved, warnings: [SECRET], notes: [{ code: 'side-file.left', values: [SECRET] }] },
    }),
    outcomeForTab('run', { result: { run: { problem: failure } } }),
    ...Object.keys(ERRORS)
      .filter((code) => /^(disk|folder|file|store|ffmpeg|network|settings|list|internal)/.test(code))
      .map((code) => outcomeForTab('save', { error: problem(code, SECRET) })),
  ];
  expect(JSON.stringify(answers)).not.toContain('someone');
  expect(answers[1].result.title).toBe('Ebb');
  expect(outcomeForTab('save', { error: problem('video.live', 'In 3 hours') }).error.message).toContain('3 hours');
});

test('YouTube’s tabs may ask only about a video or list and its save, or pass on a yes to yt-dlp, and other sites nothing', () => {
  const allowed = (url: string) => Object.keys(REQUESTS).filter((name) => mayAsk(name, url, 'extension://ours/'));
  expect(allowed('https://www.youtube.com/watch').sort()).toEqual(
    'get-yt-dlp list-run list-size lookup preview retag retry reveal run save undo warm'.split(' '),
  );
  expect(allowed('https://www.youtube.com.example/')).toEqual([]);
  expect(allowed('extension://ours/options.html')).toEqual(Object.keys(REQUESTS));
});

test('a tab hears of a list’s failures and of an undo, and of no path in them', () => {
  const failure = { code: 'folder.unwritable', message: 'No room in /home/ann' };
  const run = {
    problem: failure,
    failures: [{ title: 'Ebb', problem: failure }],
    follows: [{ outsideFolder: '/home/ann' }],
  };
  const undone = {
    left: 0,
    rows: [{ status: 'failed', path: '/home/ann/a.mp3', error: failure, warnings: ['/home/ann'] }],
  };
  const heard = JSON.stringify([
    outcomeForTab('list-run', { result: { run } }),
    outcomeForTab('undo', { result: undone }),
  ]);
  expect(heard).toMatch(/Ebb.*folder.unwritable.*failed/);
  expect(heard).not.toContain('/home');
});
