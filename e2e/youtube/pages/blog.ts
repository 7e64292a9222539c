import { type Exchange, send } from '../net/exchange';
import { html } from './html';

/** Another site, with one link. */
export function blog(exchange: Exchange): void {
  const link = exchange.url.searchParams.get('link') ?? '';
  const page = html`<!doctype html><html lang="en"><meta charset="utf-8"><title>A blog</title>
    <h1>Song of the week</h1><p><a href="${link}">Listen to it</a></p></html>`;
  send(exchange, 200, page.text, { 'content-type': 'text/html; charset=utf-8' });
}
