import type { AskBrowser } from '../../shared/protocol/questions';
import type { Settings } from '../../shared/settings';
import type { Progress } from '../../shared/tracks';
import type { YouTubeContext } from '../youtube/context';
import { Budget } from './budget';

/** What a request to YouTube may use, within the hourly budget. */
export function contextFor(
  settings: Settings,
  browser: AskBrowser | undefined,
  signal: AbortSignal,
  onProgress: (progress: Progress) => void = () => undefined,
): YouTubeContext {
  const beforePlayerRequest = (): Promise<void> => new Budget().waitForPlayerRequest(onProgress, signal);
  return { settings, browser, signal, onProgress, beforePlayerRequest };
}
