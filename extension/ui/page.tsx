import { type ComponentChildren, type JSX, render } from 'preact';
import browser from 'webextension-polyfill';
import type { Problem } from '../../shared/errors';
import './pages.css';
import { t } from './text';

export function showPage(page: JSX.Element): void {
  document.documentElement.lang = t('language');
  render(page, document.body);
}

export function Brand({ children }: { children?: ComponentChildren }): JSX.Element {
  return (
    <header class="brand">
      <img src={browser.runtime.getURL('/icon/96.png')} alt="" width={28} height={28} />
      <h1>Tunekeep</h1>
      {children}
    </header>
  );
}

export function ProblemLine({ problem }: { problem: Problem | undefined }): JSX.Element | null {
  return problem ? (
    <p role="alert" class="problem">
      {problem.message}
    </p>
  ) : null;
}
