import { z } from 'zod';
import { VideoId } from '../tracks';
import { CAPTURE_QUESTIONS } from './capture';

const Short = z.string().max(2048);

export const PageIdentity = z.object({
  visitorData: Short,
  userAgent: Short,
  isSignedIn: z.boolean(),
  dataSyncId: Short,
  accountIndex: z.int().min(0).max(99),
  /** Which rule this page's experiment flags set for media tokens. */
  tokenBinding: z.enum(['video', 'session']),
});
export type PageIdentity = z.infer<typeof PageIdentity>;

export const PagePlayback = z.object({
  playerResponse: z.unknown(),
  sabrUrl: z.string().max(16_384),
  clientName: z.int(),
  clientVersion: Short,
});
export type PagePlayback = z.infer<typeof PagePlayback>;

/** Everything the host may ask of the browser. */
export const QUESTIONS = {
  identity: { params: z.object({ videoId: VideoId.optional() }), result: PageIdentity },
  token: {
    params: z.object({ videoId: VideoId, binding: Short, renew: z.boolean() }),
    result: z.object({ token: z.string().regex(/^[\w+/=.-]{20,4096}$/) }),
  },
  playback: { params: z.object({ videoId: VideoId }), result: z.object({ playback: PagePlayback.optional() }) },
  cookies: {
    params: z.object({}),
    result: z.object({
      cookie: z
        .string()
        .regex(/^[ -~]{1,32768}$/)
        .optional(),
    }),
  },
  ...CAPTURE_QUESTIONS,
} as const;

export type QuestionName = keyof typeof QUESTIONS;
export type Question<Name extends QuestionName> = z.infer<(typeof QUESTIONS)[Name]['params']>;
export type Answer<Name extends QuestionName> = z.infer<(typeof QUESTIONS)[Name]['result']>;
export type AskBrowser = <Name extends QuestionName>(name: Name, params: Question<Name>) => Promise<Answer<Name>>;

export function isQuestionName(name: string): name is QuestionName {
  return Object.hasOwn(QUESTIONS, name);
}
