/**
 * Whether a SABR request belongs to a player response. Media addresses do not name the video,
 * but an ad, or the video before, has another stream id and event id.
 */
export function isSamePlayback(requested: string, offered: string | undefined): boolean {
  if (!offered || !URL.canParse(requested) || !URL.canParse(offered)) return false;
  const [ours, theirs] = [new URL(requested).searchParams, new URL(offered).searchParams];
  return Boolean(theirs.get('id')) && ['id', 'ei', 'sabr'].every((name) => ours.get(name) === theirs.get(name));
}
