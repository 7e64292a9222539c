import { z } from 'zod';

export const MAX_NAME_LENGTH = 300;
export const MAX_NAMES = 50;
export const MAX_NUMBER = 9999;
export const Name = z.string().trim().min(1).max(MAX_NAME_LENGTH);

/** What a value of each kind is. A picture is bytes, which only the host holds. */
interface Kinds<Picture> {
  name: string;
  names: string[];
  number: number;
  flag: boolean;
  text: string;
  picture: Picture;
}
export type Kind = keyof Kinds<unknown>;

interface Declaration {
  kind: Kind;
  /** A companion only says more about this other field, and is changed, kept and undone with it. */
  companionOf?: string;
  /** Every track has it, if only as an empty value. */
  isRequired?: true;
  /** No lookup gives it, so only the user does. */
  isOnlyTyped?: true;
}

/** What a track's tags say. Each format, the exports, the messages and the journals are made from this table. */
export const FIELDS = {
  artist: { kind: 'name', isRequired: true },
  /** Each artist alone, the main one first, for media servers to link. */
  artists: { kind: 'names', isRequired: true, companionOf: 'artist' },
  title: { kind: 'name', isRequired: true },
  album: { kind: 'name', isRequired: true },
  albumArtist: { kind: 'name', isRequired: true },
  /** Each alone, for an album by several. */
  albumArtists: { kind: 'names', companionOf: 'albumArtist' },
  isCompilation: { kind: 'flag', companionOf: 'albumArtist' },
  year: { kind: 'number' },
  track: { kind: 'number' },
  trackCount: { kind: 'number', companionOf: 'track' },
  disc: { kind: 'number', isOnlyTyped: true },
  discCount: { kind: 'number', companionOf: 'disc' },
  genre: { kind: 'name', isOnlyTyped: true },
  cover: { kind: 'picture' },
  lyrics: { kind: 'text' },
} as const satisfies Record<string, Declaration>;

export type Field = keyof typeof FIELDS;
type FieldWith<Trait> = { [Each in Field]: (typeof FIELDS)[Each] extends Trait ? Each : never }[Field];
export type MainField = Exclude<Field, FieldWith<{ companionOf: string }>>;
/** Short enough for the index to hold, and for the Library to list. */
export type ListedField = FieldWith<{ kind: 'name' | 'number' }>;
export type ExportedField = FieldWith<{ kind: 'name' | 'names' | 'number' }>;
type RequiredField = FieldWith<{ isRequired: true }>;

export type ValueOf<Each extends Field, Picture = never> = Kinds<Picture>[(typeof FIELDS)[Each]['kind']];
export type FieldValues<Picture> = { [Each in RequiredField]: ValueOf<Each, Picture> } & {
  [Each in Exclude<Field, RequiredField>]?: ValueOf<Each, Picture>;
};

export const declarationOf = (field: Field): Declaration => FIELDS[field];

export const ALL_FIELDS = Object.keys(FIELDS) as Field[];
const fieldsWhere = (has: (declaration: Declaration) => unknown): Field[] =>
  ALL_FIELDS.filter((field) => has(FIELDS[field]));
export const MAIN_FIELDS = fieldsWhere(({ companionOf }) => !companionOf) as MainField[];
export const LOOKED_UP_FIELDS = MAIN_FIELDS.filter((field) => !declarationOf(field).isOnlyTyped);
export const LISTED_FIELDS = fieldsWhere(({ kind }) => kind === 'name' || kind === 'number') as ListedField[];
/** All but the companions that follow from their main fields. */
export const CORRECTABLE_FIELDS = [...LISTED_FIELDS, 'cover', 'lyrics'] as const;
export type CorrectableField = (typeof CORRECTABLE_FIELDS)[number];
export const EXPORTED_FIELDS = fieldsWhere(({ kind }) => ['name', 'names', 'number'].includes(kind)) as ExportedField[];

export const mainFieldOf = (field: Field): MainField => (declarationOf(field).companionOf ?? field) as MainField;

export function withCompanions(fields: readonly MainField[]): Field[] {
  return ALL_FIELDS.filter((field) => fields.includes(mainFieldOf(field)));
}

/** The values of these fields and their companions. One that `values` lacks is there as undefined. */
export function pickFields<Picture>(
  values: Partial<FieldValues<Picture>>,
  fields: readonly MainField[],
): Partial<FieldValues<Picture>> {
  return Object.fromEntries(withCompanions(fields).map((field) => [field, values[field]]));
}

/** The members of a schema for these fields, each optional, with the schema that is given for its kind. */
export function fieldShape<Each extends Field, Schemas extends Record<(typeof FIELDS)[Each]['kind'], z.ZodType>>(
  fields: readonly Each[],
  schemas: Schemas,
): { [One in Each]: z.ZodOptional<Schemas[(typeof FIELDS)[One]['kind']]> } {
  const members = fields.map((field) => [field, schemas[FIELDS[field].kind as keyof Schemas & Kind].optional()]);
  return Object.fromEntries(members);
}
