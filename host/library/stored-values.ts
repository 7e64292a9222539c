import { z } from 'zod';
import { ALL_FIELDS, fieldShape } from '../../shared/fields';

export const PICTURE_NAME = /^[0-9a-f]{64}\.jpg$/;

/** Some of a track's fields, as a tidy stores them. A picture is a file beside the journal. */
export const StoredValues = z.object(
  fieldShape(ALL_FIELDS, {
    name: z.string(),
    names: z.array(z.string()),
    number: z.number(),
    flag: z.boolean(),
    text: z.string(),
    picture: z.string().regex(PICTURE_NAME),
  }),
);
export type StoredValues = z.infer<typeof StoredValues>;
