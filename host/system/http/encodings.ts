import type { Dispatcher } from 'undici';

const BROTLI = /\bbr\b/i;

/**
 * Keeps Brotli out of requests and answers. Node's decoder can write out of bounds (CVE-2026-111497),
 * and fetch would run it on any answer that names it, offered or not.
 */
export const withoutBrotli: Dispatcher.DispatcherComposeInterceptor = (dispatch) => (options, handler) => {
  const headers = { ...(options.headers as Record<string, string>) };
  // To a request for a range, fetch adds an "identity" of its own.
  headers['accept-encoding'] = headers['accept-encoding']?.includes('identity') ? 'identity' : 'gzip, deflate';
  return dispatch(
    { ...options, headers },
    {
      onRequestStart: (...args) => handler.onRequestStart?.(...args),
      onResponseStart: (controller, status, answered, message) => {
        if (BROTLI.test(String(answered['content-encoding'])))
          return controller.abort(new Error('The answer came in Brotli, which was not asked for'));
        handler.onResponseStart?.(controller, status, answered, message);
      },
      onResponseData: (...args) => handler.onResponseData?.(...args),
      onResponseEnd: (...args) => handler.onResponseEnd?.(...args),
      onResponseError: (...args) => handler.onResponseError?.(...args),
    },
  );
};
