import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { mint } from '../tokens/botguard';

// Injected into the page's own world, and only when its minter has failed us.
export default defineUnlistedScript(() => {
  (window as unknown as Record<symbol, unknown>)[Symbol.for('tunekeep.botguard')] ??= mint;
});
