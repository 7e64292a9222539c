import { withoutSystemCode } from './system-errors';

/** Every error code, with its cause and the next step. Scripts depend on the codes: only ever add to them. */
export const ERRORS = {
  'link.invalid': ['That is not a YouTube video, playlist or channel link.', 'Copy the address from YouTube again.'],
  'list.unavailable': ['This list does not exist or is private.', 'Check that it opens on YouTube.'],
  'list.incomplete': ['Only part of this list could be read.', 'What was found is kept; retry for the rest.'],
  'list.too-long': ['This list has more than 20,000 tracks.', 'Save it as several smaller playlists.'],
  'items.invalid': ['The list has no tracks at those positions.', 'Count from 1, as in 1-5,8.'],
  'song.not-found': ['That song was not found on YouTube Music.', 'Check its names, or search for it in the popup.'],
  'song.search-failed': ['YouTube Music could not be searched.', 'Try again later.'],
  'song.not-a-song': ['This row is not a song.', 'If it is music, search for it in the popup.'],
  'song.left-out': [
    'An earlier import of this list left this song out.',
    'Import the list again, and choose "Search again".',
  ],
  'album.not-found': ['YouTube Music has no album that fits these tracks.', 'Search for it in the popup.'],
  'video.unavailable': ['YouTube does not offer this video.', 'Check that it plays on YouTube.'],
  'video.private': [
    'This video is private.',
    'If your account can see it, let Tunekeep use the account, in its Settings.',
  ],
  'video.age': [
    'This video is age-restricted.',
    'Sign in to YouTube, and let Tunekeep use the account, in its Settings.',
  ],
  'video.region': ['This video is not available in your country.', 'Look for another upload of it.'],
  'video.paid': [
    'This video is for members, Premium subscribers or buyers.',
    'If you are one, let Tunekeep use your account, in its Settings.',
  ],
  'video.live': ['This is a live stream that has no finished recording yet.', 'Try again once it has one.'],
  'video.drm': ['This video is copy-protected, and Tunekeep does not save those.', 'Look for another upload of it.'],
  'youtube.bot-check': [
    'YouTube wants proof that you are not a bot.',
    'Play a video in your browser, then save with the button there, or try later.',
  ],
  'youtube.rate-limited': ['YouTube is limiting requests from your connection.', 'Try again within the hour.'],
  'youtube.changed': [
    'YouTube answered in a way that Tunekeep does not understand.',
    'Update Tunekeep, or run the self-check (under Help, or tunekeep doctor) and report its result.',
  ],
  'token.unavailable': [
    'The browser could not get a token from YouTube.',
    'Open or reload a YouTube tab, then try again.',
  ],
  'tab.signed-in': [
    'Only a YouTube tab can get this audio now, and that tab would use your account.',
    'Allow it for this list in Tunekeep’s popup, or let Tunekeep use the account, in its Settings.',
  ],
  'network.offline': ['YouTube cannot be reached.', 'Check your connection and proxy.'],
  'network.proxy': ['The proxy cannot be used.', 'Start it, or correct its address and password.'],
  'network.certificate': [
    'The connection’s certificate is not trusted.',
    'Check the computer’s clock. If an antivirus or a company proxy inspects traffic, add its certificate to the system.',
  ],
  'download.failed': [
    'The audio could not be downloaded in full.',
    'Try again; if it keeps failing, run the self-check (under Help, or tunekeep doctor).',
  ],
  'yt-dlp.unavailable': ['yt-dlp could not be fetched.', 'Try again later, or install it yourself.'],
  'ffmpeg.missing': ['No usable ffmpeg was found.', 'Install ffmpeg, then try again.'],
  'ffmpeg.failed': ['ffmpeg could not convert the audio.', 'Try again, or install a newer ffmpeg.'],
  'disk.full': ['The disk is full.', 'Free some space or choose another music folder.'],
  'folder.unwritable': [
    'The music folder is missing or cannot be written to.',
    'Plug its drive in, or choose another folder.',
  ],
  'drive.no-room': ['That drive has too little room.', 'Free some space on it, or take fewer tracks.'],
  'device.unwritable': [
    'That folder is missing or cannot be written to.',
    'Plug its drive in, or choose another folder.',
  ],
  'device.unplugged': ['The drive was unplugged.', 'Plug it in and copy again: only the rest is copied.'],
  'device.in-library': ['That folder is inside your music folder.', 'Choose one on the stick or card.'],
  'copy.nothing': ['There is no track to copy.', 'Save some music first.'],
  'transfer.busy': ['Another copy or move is under way.', 'Wait for it to end, or stop it where it was started.'],
  'move.saving': ['Songs are being saved.', 'Wait for them, or move the music in Settings, where the queue waits.'],
  'move.name-taken': ['Another file has its name in the new folder.', 'It is still in the old one: move it yourself.'],
  'move.left-behind': ['It is in the new folder, but could not be deleted from the old.', 'Delete it there yourself.'],
  'move.playlist-left': ['This playlist still names the old places.', 'Correct its lines, or make it again.'],
  'playlist.unknown': [
    'The library has no such playlist, or it names no track.',
    'Check its name under Playlists in the Library.',
  ],
  'file.unreadable': ['The file cannot be read.', 'Check that it opens in your music player.'],
  'file.missing': ['That track is no longer in the music folder.', 'Save it again.'],
  'file.not-ours': [
    'That is not a track that Tunekeep saved in this music folder.',
    'Use your file manager for other files.',
  ],
  'file.damaged': ['The audio in this file has changed since it was saved.', 'Delete it and save the video again.'],
  'file.unplayable': [
    'This file cannot be played here.',
    'Check that this computer has sound, or try it in your music player.',
  ],
  'file.busy': ['The file is open in another program.', 'Close it there, then try again.'],
  'file.read-only': [
    'The file is read-only, so it is left as it is.',
    'Allow writing in its properties, then try again.',
  ],
  'cover.invalid': ['That file is not a picture that can be a cover.', 'Choose a JPEG, PNG or WebP.'],
  'clip.invalid': ['That clip does not fit the video.', 'Give times such as 90, 1:30 or 1:02:03, start before end.'],
  'selection.invalid': ['The selection file cannot be read.', 'Correct it and try again.'],
  'selection.empty': [
    'There is no YouTube link in this file, and no list of songs.',
    'Choose an exported playlist, a table with columns for artist and title, lines of "Artist - Title", or a text with links.',
  ],
  'export.too-large': ['An export holds at most 100,000 tracks and 40 MB.', 'Copy the music folder itself instead.'],
  'settings.invalid': ['A setting is not valid.', 'Correct it and try again.'],
  'store.unreadable': [
    'A stored file is damaged or comes from a newer Tunekeep.',
    'Update Tunekeep, or correct or remove that file.',
  ],
  'follow.unknown': ['That list is not being followed.', 'Run "tunekeep follow" to see the ones that are.'],
  'tidy.busy': ['This music folder is being tidied already.', 'Wait for that to end, or stop it where it was started.'],
  'tidy.stopped': ['The tidy stopped before it was finished.', 'Start it again to go on from there.'],
  'tidy.unplanned': ['There is no plan to carry out.', 'Make a plan first.'],
  'tidy.nothing-to-undo': ['There is no tidy to undo in this music folder.', 'Only the last one can be undone, once.'],
  'undo.nothing': ['There is no change to undo in this music folder.', 'Undo reaches back over the last 100 changes.'],
  'host.missing': [
    'The Tunekeep helper is not set up for this browser.',
    'Install Tunekeep again, or run "tunekeep install".',
  ],
  'host.stopped': ['The Tunekeep helper stopped.', 'Try again; if it keeps stopping, install Tunekeep again.'],
  'host.outdated': ['The helper is older than the extension.', 'Install the newer version of Tunekeep.'],
  'extension.outdated': [
    'The extension is older than the helper.',
    'Reload Tunekeep on your browser’s extensions page.',
  ],
  'request.invalid': ['Tunekeep refused a message that it does not accept.', 'Reload the page and try again.'],
  internal: ['Something went wrong inside Tunekeep.', 'Try again, and report it if it repeats.'],
} as const satisfies Record<string, readonly [cause: string, nextStep: string]>;

export type ErrorCode = keyof typeof ERRORS;

export const NETWORK_FAILURES: ErrorCode[] = ['network.offline', 'network.proxy', 'network.certificate'];

export const OFFERS = ['get-yt-dlp', 'start-afresh'] as const;

/** An error as it is stored, printed and sent. */
export interface Problem {
  code: ErrorCode;
  message: string;
  /** The request or command that may mend it, which runs only on the user's word. */
  offer?: (typeof OFFERS)[number];
  /** For "unavailable" and DRM, which a dead client is told too: YouTube has left no doubt. */
  isConfirmed?: boolean;
  /** The end of the message that says how old this copy is, for whoever may not show all of it. */
  ageNote?: string;
}

const MAX_DETAIL = 600;

export class TunekeepError extends Error {
  offer?: Problem['offer'];
  isConfirmed = false;

  constructor(
    readonly code: ErrorCode,
    readonly detail?: string,
    nextStep: string = ERRORS[code][1],
  ) {
    const [cause] = ERRORS[code];
    const sentence = detail?.slice(0, MAX_DETAIL).replace(/(?<![.!?])$/, '.');
    super([cause, detail && sentence, nextStep].filter(Boolean).join(' '));
  }
}

export function problem(code: ErrorCode, detail?: string): Problem {
  return { code, message: new TunekeepError(code, detail).message };
}

export function messageOf(error: unknown): string {
  return withoutSystemCode(error instanceof Error ? error.message : String(error));
}

export function hasCode(error: unknown, ...codes: ErrorCode[]): error is TunekeepError {
  return error instanceof TunekeepError && codes.includes(error.code);
}

export function problemOf(error: unknown): Problem {
  if (!(error instanceof TunekeepError)) return problem('internal', messageOf(error));
  const { code, message, offer, isConfirmed } = error;
  return { code, message, ...(offer && { offer }), ...(isConfirmed && { isConfirmed }) };
}
