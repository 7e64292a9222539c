import { existsSync, mkdirSync, readdirSync, utimesSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { readTrack } from '../../host/library/track';
import { isAudioIntact } from '../../host/library/verify';
import type { FormatName } from '../../shared/formats';
import { home, shortVideo, shortVideos, startHost, useQuickFfmpeg } from './fixtures';
import { heard, probe } from './listen';

/** A dead host's locks go stale in five seconds. Ageing them spares the test that wait at every kill. */
export function ageLocks(): void {
  for (const folder of [home.data, path.join(home.data, 'queue'), home.path('Music/.tunekeep')]) {
    for (const name of existsSync(folder) ? readdirSync(folder) : [])
      if (name.endsWith('.lock')) utimesSync(path.join(folder, name), 1, 1);
  }
}

/** Kills the host at seeded points of saves and upgrades, and checks the library after each. */
export async function killWhileSaving(kills: number, format: FormatName, seed: number): Promise<void> {
  useQuickFfmpeg();
  await home.run('config', 'format', format);
  const best = format === 'm4a' ? 'aac' : 'opus';
  mkdirSync(home.path('Music/Stand-in Band'), { recursive: true });
  const videos = await shortVideos(kills / 2, () => ({ best, kbps: 130 }));
  const points = fc.sample(fc.record({ share: fc.integer({ min: 0, max: 100 }), atCommit: fc.boolean() }), {
    seed,
    numRuns: kills,
    unbiased: true,
  });
  const seen = new Set<string>();
  let saveMs = 0;
  let interrupted = 0;

  for (const [round, { share, atCommit }] of points.entries()) {
    const video = videos[Math.floor(round / 2)];
    if (round % 2) await shortVideo({ ...video, kbps: 230 });
    const host = startHost();
    await host.get('warm', {});
    // What the last kill interrupted is resumed and finished first.
    await expect
      .poll(async () => (await host.get('rows', { list: 'queue', offset: 0, limit: 0 })).total, { interval: 20 })
      .toBe(0);
    if (round === 0) {
      const startedAt = Date.now();
      await host.save((await shortVideo({ title: 'Gauge', thumbnail: 'none', kbps: 130 })).url);
      saveMs = Date.now() - startedAt;
    }
    const kill = () => host.child.kill('SIGKILL');
    await host.get('save', { link: video.url });
    // Half the kills fall anywhere in the save; the others are aimed at the commit, which is over in milliseconds.
    const aim = setInterval(
      () => atCommit && existsSync(home.path('Music/.tunekeep/commit.lock')) && setTimeout(kill, share % 4),
      1,
    );
    const timer = setTimeout(kill, atCommit ? saveMs * 3 : (saveMs * share) / 100);
    await host.exited;
    clearInterval(aim);
    clearTimeout(timer);
    ageLocks();
    if (readdirSync(path.join(home.data, 'queue')).some((name) => name.endsWith('.jsonl'))) interrupted++;

    const ids: string[] = [];
    for (const name of home.songs()) {
      const { provenance: ours } = await readTrack(home.path('Music', name));
      expect(await isAudioIntact(home.path('Music', name)), name).toBe(true);
      ids.push(ours.videoId);
    }
    expect(new Set(ids).size).toBe(ids.length);
    expect(ids).toEqual(expect.arrayContaining([...seen]));
    for (const id of ids) seen.add(id);
  }

  const host = startHost();
  await host.get('warm', {});
  await expect.poll(async () => (await host.get('rows', { list: 'queue', offset: 0, limit: 0 })).total).toBe(0);
  await host.save(videos[0].url);
  expect(interrupted).toBeGreaterThan(kills / 4);
  expect(home.files()).toHaveLength(videos.length + 1);
  for (const { title } of videos) {
    const file = home.path(`Music/Stand-in Band/Stand-in Band - ${title}.${format}`);
    const { TUNEKEEP_SOURCE_KBPS: kbps } = probe(file).tags;
    expect({ isUpgraded: Number(kbps) > 170, ...heard(file) }).toEqual({ isUpgraded: true, seconds: 3, tone: 440 });
  }
}
