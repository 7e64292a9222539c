import type { Home } from '../rig/home';
import { NativeHost } from '../rig/native-host';
import type { Scene } from './scene';

/** One request or command, and what came back. */
export interface Exchange {
  name: string;
  answer: unknown;
}

/** Asks a new user's host all that needs no browser, or only what `earlier` holds. Unknown requests are left out. */
export async function converse(home: Home, { song, followedLink }: Scene, earlier?: Exchange[]): Promise<Exchange[]> {
  const host = new NativeHost(home);
  const exchanges: Exchange[] = [];
  const ask = async (name, params = {}) => {
    if (earlier?.every((exchange) => exchange.name !== name)) return undefined;
    const { result, error } = await host.ask(name, params);
    if (error?.code !== 'request.invalid') exchanges.push({ name, answer: { result, error: error?.code } });
    return result;
  };
  const page = { offset: 0, limit: 100 };
  const videoId = song.id;

  for (const name of ['hello', 'status', 'format', 'warm']) await ask(name);
  await ask('preview', { videoId });
  const { runId } = await ask('save', { link: song.url });
  exchanges.push({ name: 'finished', answer: await host.finished(runId) });
  exchanges.push({ name: 'changed', answer: host.jobs.at(-1) });
  await ask('run', { runId });
  await ask('choices', { runId, ...page });
  await ask('rows', { list: 'history', ...page });
  await ask('lookup', { videoId });
  const { path } = await ask('retag', { videoId, artist: 'Kite', title: 'Ebb', album: 'Tides' });
  await ask('retag', { videoId: 'aaaaaaaaaaa', artist: 'Kite', title: 'Ebb', album: 'Tides' });
  await ask('correct-tracks', { paths: [path, home.path('Music/None.mp3')], correction: { swap: true } });
  await ask('search-library', { text: '', order: 'title', onlyGuesses: false, ...page });
  await ask('tidy', page);
  await ask('undo-tidy');
  await ask('export-selection', { offset: 0 });
  await ask('change-settings', { mixLimit: 30 });
  await ask('browse-folders', { path: home.music });
  await ask('preview-follow', { link: followedLink });
  await ask('pause');
  await ask('upgrade-library');
  await ask('follow', { link: followedLink, rules: { onlyNew: true } });
  await ask('rows', { list: 'follows', ...page });
  await ask('unfollow', { link: followedLink });
  await host.close();

  const { status, lines } = await home.json('sync', home.write('notes.txt', 'Nothing to save\n'));
  return [...exchanges, { name: 'sync', answer: { status, lines } }];
}
