import { z } from 'zod';

/** The two scrambled values of a media address. */
export const FIELDS = ['n', 'signature'] as const;
export type Field = (typeof FIELDS)[number];

/** In the order in which they are tried. */
export const SOLVERS = ['youtubei.js', 'tunekeep'] as const;
export type Solver = (typeof SOLVERS)[number];

/** What a solver makes of a player's script. All of its code is remote, and runs only in the sandbox. */
export const Program = z.object({
  timestamp: z.number(),
  /** Run in order at global level, each on its own. */
  statements: z.array(z.string()),
  /** For each field, the source of functions from scrambled value to solved value, the likeliest first. */
  transforms: z.object({ n: z.array(z.string()), signature: z.array(z.string()) }),
});
export type Program = z.infer<typeof Program>;

/** What a program makes of the samples, for each field that it can solve. */
export const Answers = z.object({ n: z.string().optional(), signature: z.string().optional() });
export type Answers = z.infer<typeof Answers>;
