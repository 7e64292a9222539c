import type { JobState } from '../../shared/protocol/views';
import { isOpen, type Job } from './job';

/** A run's jobs by their keys, with a count of the open ones and the order of those that wait. */
export class JobSet {
  readonly jobs = new Map<string, Job>();
  /** Jobs that have yet to start, in order. */
  readonly waiting = new Set<Job>();
  openJobs = 0;

  setState(job: Job, state: JobState): void {
    this.openJobs -= Number(isOpen(job));
    job.state = state;
    job.progress = undefined;
    this.openJobs += Number(isOpen(job));
    if (state === 'waiting') this.waiting.add(job);
    else this.waiting.delete(job);
  }

  /** A job that has to be tried again keeps its place in the list. */
  putFirst(job: Job): void {
    const others = [...this.waiting];
    this.waiting.clear();
    this.setState(job, 'waiting');
    for (const other of others) this.waiting.add(other);
  }

  /** It takes the place of a job with the same key. */
  protected put(job: Job): void {
    const earlier = this.jobs.get(job.key);
    if (earlier) this.setState(earlier, 'cancelled');
    this.jobs.set(job.key, job);
    if (!isOpen(job)) return;
    this.openJobs++;
    this.waiting.add(job);
  }

  /** One job, or without a key all. */
  chosen(key: string | undefined): Job[] {
    return key ? [this.jobs.get(key) ?? []].flat() : [...this.jobs.values()];
  }
}
