import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findTarget, linksIn, linkTo, parseLink } from './links';

const seeded = { seed: 1, numRuns: 300 };
const videoId = fc.stringMatching(/^[A-Za-z0-9_-]{11}$/);
const FORMS = [
  'ID',
  'https://www.youtube.com/watch?v=ID',
  'http://m.youtube.com/watch?feature=share&v=ID&t=42s#comments',
  'music.youtube.com/watch?v=ID&si=abc',
  'HTTPS://WWW.YOUTUBE.COM/shorts/ID?feature=share',
  'https://youtu.be/ID?t=3',
  '//www.youtube-nocookie.com/embed/ID',
  'https://youtube.com/live/ID/',
  '<https://www.youtube.com/watch?app=desktop&amp;v=ID>',
  'https://www.google.co.uk/url?sa=t&url=https%3A%2F%2Fwww.youtube.com%2Fwatch%3Fv%3DID&usg=x',
];

test('every form of link gives its video, whatever surrounds it', () => {
  const padding = fc.constantFrom('', ' ', '\t', '\r\n', '\u00a0', '\u200b');
  fc.assert(
    fc.property(videoId, fc.constantFrom(...FORMS), padding, padding, (id, form, before, after) => {
      expect(parseLink(before + form.replace('ID', id) + after)).toEqual({ kind: 'video', id });
    }),
    seeded,
  );
});

test('no look-alike host is accepted', () => {
  const hosts = [
    'youtube.com.X.example',
    'Xyoutube.com',
    'youtube.com@X.example',
    'X.example/youtube.com',
    'youtu.be.X.example',
    'www.youtube.com:8443',
    'X.example/url?q=youtube.com',
    'google.com/url?q=https://X.example',
    'yоutube.com',
  ];
  fc.assert(
    fc.property(videoId, fc.constantFrom(...hosts), fc.stringMatching(/^[a-z]{1,8}$/), (id, host, word) => {
      expect(() => parseLink(`https://${host.replace('X', word)}/watch?v=${id}`)).toThrow(
        expect.objectContaining({ code: 'link.invalid' }),
      );
    }),
    seeded,
  );
});

test('any text is either refused or has one spelling that reads back the same', () => {
  const piece = fc.constantFrom(
    'https://',
    'youtube.com/',
    'youtu.be/',
    'watch?',
    'v=',
    'list=',
    '&',
    'aaaaaaaaaaa',
    'RD',
    'PL',
    '@',
    'c/',
    '%',
    '/',
    'playlist?',
  );
  fc.assert(
    fc.property(
      fc.array(fc.oneof({ weight: 6, arbitrary: piece }, { weight: 1, arbitrary: fc.string({ unit: 'binary' }) })),
      (pieces) => {
        const target = findTarget(`youtube.com/${pieces.join('')}`);
        if (target) expect(findTarget(linkTo(target))).toEqual(target);
      },
    ),
    { ...seeded, numRuns: 3000 },
  );
});

test('a link to both a video and a list means the list, unless told otherwise', () => {
  const link = 'https://www.youtube.com/watch?v=aaaaaaaaaaa&list=PL0123456789ab';
  expect([parseLink(link), parseLink(link, true)]).toEqual([
    { kind: 'playlist', id: 'PL0123456789ab' },
    { kind: 'video', id: 'aaaaaaaaaaa' },
  ]);
  expect(parseLink('youtube.com/embed/videoseries?list=OLAK5uy_0123456789').kind).toBe('album');
  expect(parseLink('youtube.com/playlist?list=RDaaaaaaaaaaa')).toMatchObject({ kind: 'mix', videoId: 'aaaaaaaaaaa' });
});

test.each([
  ['Listen to "Drift" https://youtu.be/aaaaaaaaaaa?si=Xy12', ['aaaaaaaaaaa']],
  ['(youtu.be/aaaaaaaaaaa), https://www.youtube.com/watch?v=bbbbbbbbbbb.', ['aaaaaaaaaaa', 'bbbbbbbbbbb']],
  ['https://youtu.be/aaaaaaaaaaahttps://youtu.be/bbbbbbbbbbb', ['aaaaaaaaaaa', 'bbbbbbbbbbb']],
  ['https://www.youtube.com/watch_videos?video_ids=aaaaaaaaaaa,bbbbbbbbbbb', ['aaaaaaaaaaa', 'bbbbbbbbbbb']],
  ['masterpiece https://example.com/watch?v=aaaaaaaaaaa', [undefined]],
])('the videos in %s', (text, ids) => {
  expect(linksIn(text).map((link) => findTarget(link)?.id)).toEqual(ids);
});

test('a tab is known in any case, and a clip or a list of lists is refused for what it is', () => {
  expect(parseLink('youtube.com/@kite/Releases')).toMatchObject({ tab: 'releases' });
  expect(() => parseLink('https://youtube.com/clip/UgkxAbCdEf')).toThrow('Watch full video');
  expect(() => parseLink('https://youtube.com/@kite/playlists')).toThrow('several lists');
});
