import { TunekeepError } from '../../shared/errors';
import { describeIssues } from '../../shared/settings';
import { formatTime } from '../../shared/time';
import { FollowRules } from '../../shared/tracks';
import { follow, followView, unfollow, wouldSave } from '../follow/follows';
import { type Follow, readFollows } from '../follow/store';
import { contextFor } from '../queue/context';
import { readSettings } from '../system/settings';
import { complain, describeProblem, say, sayJson } from './output';

export interface FollowFlags {
  json?: boolean;
  dryRun?: boolean;
  onlyNew?: boolean;
  folder?: string;
  minLength?: number;
  maxLength?: number;
  exclude?: string[];
  shorts?: boolean;
}

export async function followCommand(link: string | undefined, flags: FollowFlags): Promise<number> {
  const { json, dryRun, onlyNew, folder, minLength, maxLength, exclude, shorts } = flags;
  if (link === undefined) {
    const { follows, damaged } = readFollows();
    for (const followed of follows) show(followed, json);
    for (const { problem } of damaged) complain(describeProblem(problem));
    if (!json && follows.length + damaged.length === 0) say('No list is followed.');
    return damaged.length ? 1 : 0;
  }
  const noShorts = shorts === false || undefined;
  const rules = FollowRules.safeParse({
    onlyNew,
    folder,
    minSeconds: minLength,
    maxSeconds: maxLength,
    exclude,
    noShorts,
  });
  if (!rules.success) throw new TunekeepError('settings.invalid', describeIssues(rules.error));
  const context = contextFor(readSettings(), undefined, new AbortController().signal);
  if (dryRun) {
    const items = await wouldSave(link, rules.data, context);
    for (const { videoId, title } of items)
      json ? sayJson({ videoId, status: 'planned', title, warnings: [] }) : say(`Would save ${title}`);
    if (!json) say(`${items.length} to save. The list is not followed yet.`);
    return 0;
  }
  show(await follow(link, rules.data, context), json);
  if (!json) say('Its tracks are saved while the browser runs, or now by "tunekeep sync".');
  return 0;
}

export async function unfollowCommand(link: string): Promise<number> {
  say(`No longer following ${(await unfollow(link)).title}. Its files are kept.`);
  return 0;
}

function show(followed: Follow, json: boolean | undefined): void {
  const { row: _, ...view } = followView(followed);
  if (json) return sayJson(view);
  const { onlyNew, folder, minSeconds, maxSeconds, exclude, noShorts } = view.rules;
  const rules = [
    onlyNew ? 'only new tracks' : 'everything',
    folder && `into ${folder}`,
    minSeconds && `at least ${formatTime(minSeconds)}`,
    maxSeconds && `at most ${formatTime(maxSeconds)}`,
    exclude?.length && `without "${exclude.join('", "')}"`,
    noShorts && 'no Shorts',
  ];
  say(`Following ${view.title}: ${rules.filter(Boolean).join(', ')}`, `  ${view.link}`);
  if (view.problem) say(`  Last check: ${describeProblem(view.problem)}`);
}
