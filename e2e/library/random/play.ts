import { readdirSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'vitest';
import { closeAfterTest, home, useQuickFfmpeg } from '../../rig/fixtures';
import { ageLocks } from '../../rig/kills';
import { TagEditor } from '../../rig/tag-editor';
import { asVersion1, useSettings } from '../../tidy/older-saves';
import { type Action, actionsOf, SONGS } from './actions';
import { Commands, type Started } from './commands';
import { Expectations } from './expectations';
import { changeIds, isStepUnderWay, lookAtSongs, type Seen } from './look';

/** How often each thing really took place, by name. */
export type Tally = Record<string, number>;

/** Plays a seeded sequence on a new library, and then undoes all of it. The library is checked after every action. */
export async function playRandomly(seed: number, count: number, tally: Tally = {}): Promise<void> {
  const player = new Player(seed, tally);
  await player.saveSongs(seed);
  const played: Action[] = [];
  const play = (action: Action): Promise<void> => {
    played.push(action);
    return player.play(action, played.length).catch((error) => {
      error.message += `\nafter\n${played.map((each) => JSON.stringify(each)).join('\n')}`;
      throw error;
    });
  };
  for (const action of actionsOf(seed, count)) await play(action);
  while (changeIds().length) await play({ kind: 'undo' });
}

class Player {
  private readonly editor = new TagEditor();
  private readonly commands: Commands;
  private readonly expected = new Expectations();
  private songs = new Map<string, Seen>();

  constructor(
    seed: number,
    private readonly tally: Tally,
  ) {
    closeAfterTest({ close: async () => this.editor.close() });
    useQuickFfmpeg();
    useSettings({ paceSeconds: 0 });
    this.commands = new Commands(`Oak${seed}`);
  }

  /** One of the songs is as release 1.0.0 left it, and all are in a playlist of the user's. */
  async saveSongs(seed: number): Promise<void> {
    await this.commands.addVideos();
    for (let song = 0; song < SONGS; song++) await this.commands.start({ kind: 'save', song }).succeeds;
    this.songs = await lookAtSongs(this.editor);
    await asVersion1(this.pathOf(seed % SONGS));
    home.write(
      'Music/Lists/Mine.m3u',
      home
        .songs()
        .map((name) => `../${name}\n`)
        .join(''),
    );
    this.songs = await lookAtSongs(this.editor);
  }

  /** `turn` makes each typed value one that has not been seen. */
  async play(action: Action, turn: number): Promise<void> {
    if (action.kind === 'edit') await this.edit(action, turn);
    else if (action.kind === 'away') await this.tryWhileAway(action.command, turn);
    else if (action.kind === 'kill') await this.command(action.command, turn, action.afterMs);
    else await this.command(action, turn);
    expect(this.songs.size).toBe(SONGS);
    this.expected.expectNothingLost(this.songs);
  }

  private async edit(
    { song, fields, isRich, addsPhoto, id3Version }: Action & { kind: 'edit' },
    turn: number,
  ): Promise<void> {
    const textsOf = (field: string): string[] => {
      if (field === 'year') return [`${1900 + turn}${isRich ? '-11-03' : ''}`];
      return [String(typedValue(field, turn)), ...(field === 'artist' && isRich ? ['Élan'] : [])];
    };
    const photo = addsPhoto ? `photo ${turn}` : undefined;
    const typed = fields.map((field) => [field, textsOf(field)] as const);
    await this.editor.edit(this.pathOf(song), { fields: Object.fromEntries(typed), photo, id3Version });
    const { id } = this.commands.videos[song];
    this.expected.noteTyped(id, Object.fromEntries(typed.map(([field, texts]) => [field, texts.join('/')])), photo);
    this.expected.noteTouched(id, fields);
    this.songs = await lookAtSongs(this.editor);
    this.count('edit');
  }

  private async tryWhileAway(command: Action, turn: number): Promise<void> {
    const ids = changeIds();
    const mount = home.unmount();
    expect(await this.start(command, turn).succeeds).toBe(false);
    expect(readdirSync(home.music)).toEqual([]);
    mount();
    expect([await lookAtSongs(this.editor), changeIds()]).toEqual([this.songs, ids]);
    this.count('away');
  }

  /** One that is killed is given again, as a user would. */
  private async command(command: Action, turn: number, killAfterMs?: number): Promise<void> {
    const [before, oldIds] = [this.songs, changeIds()];
    const isUndone = (): boolean => !this.expected.idsToUndo.some((id) => changeIds().includes(id));
    await this.commands.prepare(command);
    if (killAfterMs !== undefined) await this.kill(this.start(command, turn), killAfterMs);
    if (command.kind !== 'undo') expect(await this.start(command, turn).succeeds).toBe(true);
    for (let tries = 0; command.kind === 'undo' && (!isUndone() || isStepUnderWay()); tries++) {
      expect(tries, 'undo makes no progress').toBeLessThan(3);
      expect(await this.start(command, turn).succeeds).toBe(true);
    }
    expect(isStepUnderWay()).toBe(false);
    this.songs = await lookAtSongs(this.editor);

    const newIds = changeIds().filter((id) => !oldIds.includes(id));
    if (command.kind === 'undo' && oldIds.length) {
      expect(changeIds()).toEqual(oldIds.filter((id) => !this.expected.idsToUndo.includes(id)));
      this.count('exact undo', this.expected.expectUndone(before, this.songs));
    } else if (newIds.length) {
      this.expected.noteChange(newIds, before);
      this.count(command.kind);
    } else this.expectOnlyNotes(before);
    if (command.kind !== 'correct') return;
    const typed = Object.fromEntries(command.fields.map((field) => [field, String(typedValue(field, turn))]));
    for (const song of command.songs) this.expected.noteTyped(this.commands.videos[song].id, typed);
  }

  /** Whatever leaves nothing to undo has changed no field and no name. */
  private expectOnlyNotes(before: Map<string, Seen>): void {
    for (const [videoId, seen] of this.songs) {
      expect({ ...seen, every: [] }).toEqual({ ...before.get(videoId), every: [] });
      if (!isDeepStrictEqual(seen, before.get(videoId))) this.expected.noteTouched(videoId, []);
    }
  }

  private async kill({ process, succeeds }: Started, afterMs: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const aim = setInterval(() => {
      if (isStepUnderWay()) timer ??= setTimeout(() => process.kill('SIGKILL'), afterMs);
    }, 1);
    await succeeds;
    clearInterval(aim);
    clearTimeout(timer);
    if (!process.killed) return;
    await expect.poll(() => process.signalCode ?? process.exitCode, { interval: 10 }).not.toBeNull();
    this.count(isStepUnderWay() ? 'kill within a step' : 'kill between steps');
    ageLocks();
    await expect.poll(() => this.commands.isQueueEmpty(), { interval: 20 }).toBe(true);
  }

  private start(command: Action, turn: number): Started {
    if (command.kind !== 'correct') return this.commands.start(command);
    const correction = Object.fromEntries(command.fields.map((field) => [field, typedValue(field, turn)]));
    return this.commands.start(command, { paths: command.songs.map((song) => this.pathOf(song)), correction });
  }

  private pathOf(song: number): string {
    return home.path('Music', this.songs.get(this.commands.videos[song].id).name);
  }

  private count(name: string, times = 1): void {
    this.tally[name] = (this.tally[name] ?? 0) + times;
  }
}

function typedValue(field: string, turn: number): string | number {
  return field === 'track' || field === 'disc' ? 10 + turn : `My ${field} ${turn}`;
}
