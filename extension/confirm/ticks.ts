/** Which tracks are ticked, put so that it also holds for those that are still being listed. */
export interface Ticks {
  byDefault: boolean;
  exceptions: ReadonlySet<string>;
}

export function everyTick(isTicked: boolean): Ticks {
  return { byDefault: isTicked, exceptions: new Set() };
}

export function hasTick({ byDefault, exceptions }: Ticks, videoId: string): boolean {
  return byDefault !== exceptions.has(videoId);
}

export function withTicks(ticks: Ticks, tracks: { videoId: string }[], isTicked: boolean): Ticks {
  const exceptions = new Set(ticks.exceptions);
  for (const { videoId } of tracks) exceptions[isTicked === ticks.byDefault ? 'delete' : 'add'](videoId);
  return { ...ticks, exceptions };
}
