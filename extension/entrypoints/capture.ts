import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { startCapture } from '../capture/page/start';

// Registered for one job at a time, to run in the page's own world before any of its scripts.
export default defineUnlistedScript(() => startCapture());
