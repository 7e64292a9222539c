import { DEFAULT_SETTINGS } from '../../shared/settings';
import { readSettings } from '../system/settings';

/** The gap between videos in a long run, in seconds. */
export function paceOf(chosen: number | undefined): number {
  try {
    return chosen ?? readSettings().paceSeconds;
  } catch {
    return DEFAULT_SETTINGS.paceSeconds;
  }
}
