import browser from 'webextension-polyfill';
import { FORMAT_LABELS, type FormatName } from '../../../../shared/formats';
import { linkTo } from '../../../../shared/links';
import type { LibraryTrack, ListedTrack, TrackCorrection } from '../../../../shared/protocol/library';
import { ask } from '../../../bridge/client';
import type { RowAction, RowLook } from '../../../ui/row';
import { type TextKey, t } from '../../../ui/text';
import { isolated } from '../../../ui/wording';
import type { Missing } from './use-album';

export interface TrackActions {
  correct(correction: TrackCorrection): void;
  edit(): void;
  remove(): void;
}

/** Other tools' files come in more formats than ours. */
function formatLabelOf(path: string): string {
  const extension = path.slice(path.lastIndexOf('.') + 1);
  return FORMAT_LABELS[extension.toLowerCase() as FormatName] ?? extension.toUpperCase();
}

/** The ways from a track to its video and its file. */
export function linksOf({ path, videoId }: LibraryTrack): RowAction[] {
  const reveal: RowAction = {
    icon: 'folder',
    label: 'showInFolder',
    run: async () => (await ask('reveal-track', { path })).error,
  };
  if (!videoId) return [reveal];
  const open = (): void => void browser.tabs.create({ url: linkTo({ kind: 'video', id: videoId }) });
  return [
    { icon: 'open', label: 'openVideo', isMinor: true, run: open },
    { ...reveal, isMinor: true },
  ];
}

/** How a track is shown: in any list, on its album, or under "Check these". */
export function trackLook(track: LibraryTrack, shownIn: 'list' | 'album' | 'guesses', actions: TrackActions): RowLook {
  const { path, artist, title, album, videoId, part, isGuess, disc } = track;
  const { correct, edit, remove } = actions;
  const { reason, other } = (shownIn === 'guesses' && track.doubt) || {};
  const isOnAlbum = shownIn === 'album';
  const own: RowAction[] = [
    ...(shownIn === 'guesses' ? [] : linksOf(track)),
    { icon: 'swap', label: 'swapNames', isMinor: shownIn !== 'guesses', run: () => correct({ swap: true }) },
    ...(isGuess
      ? [{ icon: 'check', label: 'namesRight', isMinor: shownIn !== 'guesses', run: () => correct({}) } as const]
      : []),
    { icon: 'edit', label: 'editTags', run: edit },
    { icon: 'remove', label: 'remove', run: remove },
  ];
  return {
    key: path,
    name: isOnAlbum && track.track ? t('numbered', track.track, isolated(title)) : title,
    cover: track,
    icon: 'note',
    details: [
      isOnAlbum && disc && t('discNumber', disc),
      artist,
      !isOnAlbum && album,
      part && t(`part_${part}`),
      formatLabelOf(path),
      isGuess && shownIn !== 'guesses' && t('guessed'),
      !videoId && t('foreign'),
    ],
    note: reason && t(`doubt_${reason.replace('-', '_')}` as TextKey),
    offer: other && { text: t('useOther', isolated(other.artist), isolated(other.title)), run: () => correct(other) },
    actions: videoId ? own : linksOf(track),
  };
}

export function missingLook(lacking: ListedTrack, { saving, save }: Missing): RowLook {
  const { track, title, refusal } = lacking;
  const isSaving = saving.includes(track);
  return {
    key: String(track),
    name: t('numbered', track, isolated(title)),
    icon: isSaving ? 'spinner' : 'dash',
    details: [refusal?.message ?? t(isSaving ? 'inQueue' : 'notSaved')],
    isAbsent: true,
    box: 'none',
    actions: isSaving || refusal ? [] : [{ icon: 'download', label: 'save', run: () => void save([lacking]) }],
  };
}
