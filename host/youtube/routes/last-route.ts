import path from 'node:path';
import { z } from 'zod';
import { appFolders } from '../../system/folders';
import { StoredFile } from '../../system/stored-file';

/** After this the table's order gets another chance, since its first route is the cheapest. */
const MEMORY_MS = 6 * 3_600_000;

const LastRoute = z.object({ version: z.literal(1), route: z.string(), since: z.number() });
const memory = (): StoredFile<z.infer<typeof LastRoute>> =>
  new StoredFile(path.join(appFolders().cache, 'route.json'), LastRoute);

export function lastRoute(): string | undefined {
  const last = memory().readIfSound();
  return last && Date.now() - last.since < MEMORY_MS ? last.route : undefined;
}

export function rememberRoute(route: string): void {
  if (lastRoute() !== route) memory().writeIfPossible({ version: 1, route, since: Date.now() });
}
