import { TunekeepError } from '../../shared/errors';

/** The whole connection is refused or down, so the video is not at fault. */
export class Blocked extends TunekeepError {}
