import { withoutBracketed } from './brackets';
import { anyWordOf, collapseSpaces, fold, wordsOf } from './words';

/** What lines such as "Singer: Ravi Anand" in a description say. */
export interface CreditLines {
  song?: string;
  singers: string[];
  /** Bands list their own members under "Vocals", and "Artist" may be an actor. "Singer" is the credited name. */
  saysSinger: boolean;
  composers: string[];
}

type Role = 'song' | 'singer' | 'vocals' | 'secondVoice' | 'artist' | 'composer';

const ROLES: Record<Role, RegExp> = {
  song: /^(?:(?:song|track|audio)(?: name| title)?|title|cancion|titulo|judul(?: lagu)?|sarkı|bai hat|песня|เพลง|曲名|गीत|गाना|பாடல்|పాట|(?:اسم )?الاغنية)$/,
  singer: anyWordOf('singers? sung singing गायक गायिका स्वर பாடியவர்கள் గానం গায়ক কণ্ঠ শিল্পী غناء ศิลปิน penyanyi ca_si'),
  vocals: anyWordOf('vocals? vocalists? voice performed performers? interprete исполнитель 歌'),
  secondVoice: /^(?:(?:female|co) (?:singers?|vocals?|voice)|rap(?:per)?(?: by| vocals?)?)$/,
  artist: /^(?:artists?|artistas?|artistes?|artis)(?: name)?$/,
  composer: /^(?:(?:song |music )?compos(?:ed|ers?|ition)\b.*|music(?: by| directors?)?|संगीत|இசை|సంగీతం)$/,
};
/** "Backing vocals", "Vocals recorded by": about the singing, but not who leads it. */
const SIDE_ROLE = anyWordOf(`back(?:ing|ground|up)? additional add chorus harmon\\w+ kids original record\\w* mix\\w*
  engineer\\w* supervis\\w+ conduct\\w+ edit\\w* design\\w* coach direction arrangements? production producer studio tuning`);
const LABELLED = /^[^\p{L}]{0,6}(\p{L}[^:：]{0,60}?)(?: ?[:：][-–]?| [-–—]+|[-–—]+ | by(?! ?[:：\-–]) ) ?(.+)$/iu;
const UNMARKED_SINGER = /^(singers?) (?!name|and|by)(?=\p{L}[^:：]*$)/iu;
const BETWEEN_SINGERS = / ?[,،&|] ?(?:rap by )?| and (?:rap by )?| \/ /i;
/** A name copied from a hashtag. */
const RUN_TOGETHER = /^(?:[A-Z][a-z]{2,}){3}$/;
const MAX_NAME_LENGTH = 60;

export function creditLinesOf(description: string): CreditLines {
  const values = new Map<Role, string>();
  const singerLines = new Set<string>();
  for (const line of description.split('\n')) {
    const [, label = '', value = ''] = LABELLED.exec(collapseSpaces(line).replace(UNMARKED_SINGER, '$1: ')) ?? [];
    const role = roleOf(label);
    if (role === 'singer') singerLines.add(fold(value));
    if (role && !values.has(role) && !/https?:|www\./.test(value)) values.set(role, value);
  }
  // Under the lines of a track list, each names one track's singer.
  if (singerLines.size > 1 && (description.match(/\d:\d\d/g)?.length ?? 0) > 1) values.clear();
  const leads = namesOf(values.get('singer') ?? values.get('vocals') ?? values.get('artist'));
  const singers = [...leads, ...namesOf(values.get('secondVoice'))];
  return {
    song: values.get('song')?.replace(/^["“']|["”']$/g, ''),
    singers: singers.filter((name, at) => singers.map(fold).indexOf(fold(name)) === at),
    saysSinger: values.has('singer'),
    composers: namesOf(values.get('composer')),
  };
}

function roleOf(label: string): Role | undefined {
  const words = wordsOf(withoutBracketed(label)).join(' ');
  if (SIDE_ROLE.test(words)) return undefined;
  const order: Role[] = ['song', 'secondVoice', 'singer', 'vocals', 'artist', 'composer'];
  return order.find((role) => ROLES[role].test(words));
}

function namesOf(value = ''): string[] {
  return withoutBracketed(value)
    .split(BETWEEN_SINGERS)
    .map((name) => collapseSpaces(name.replace(/ @\S+/g, '').replace(/^[^\p{L}\d]+|[^\p{L}\p{M}\d]+$/gu, '')))
    .map((name) => (RUN_TOGETHER.test(name) ? name.replace(/\B(?=[A-Z])/g, ' ') : name))
    .filter((name) => /\p{L}/u.test(name) && name.length <= MAX_NAME_LENGTH);
}
