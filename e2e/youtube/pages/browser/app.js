// The single-page app: theme, late rendering and in-page navigation.
const LATE_MS = 300;
const RERENDER_MS = 900;
const manager = document.getElementById('page-manager');
const markup = window.trustedTypes?.createPolicy('app', { createHTML: (text) => text });
const announce = (name) => manager.dispatchEvent(new CustomEvent(name, { bubbles: true }));
const isMusic = location.hostname === 'music.youtube.com';

const darkScheme = matchMedia('(prefers-color-scheme: dark)');
const applyTheme = () => document.documentElement.toggleAttribute('dark', isMusic || darkScheme.matches);
darkScheme.addEventListener('change', applyTheme);
applyTheme();

function show(view, playing) {
  startPlayer(view, playing);
  // Lets a test wait until no click can be lost to a row that is being rendered again.
  delete document.documentElement.dataset.settled;
  setTimeout(() => {
    for (const template of view.querySelectorAll('template[data-late]')) template.replaceWith(template.content);
    // Rendering a row again throws away whatever an extension has added to it.
    for (const row of view.querySelectorAll('[data-rerender]')) {
      const own = [...row.children].filter((child) => child.matches('.pill, segmented-like-dislike-button-view-model'));
      setTimeout(() => row.replaceChildren(...own), RERENDER_MS);
    }
    setTimeout(() => document.documentElement.toggleAttribute('data-settled', true), RERENDER_MS);
  }, LATE_MS);
  // YouTube Music is not known to announce its navigations.
  if (isMusic) return;
  announce('yt-navigate-finish');
  announce('yt-page-data-updated');
}

async function navigate(href, historyMethod) {
  if (!isMusic) announce('yt-navigate-start');
  const url = new URL(href, location.href);
  // Music keeps playing while the listener browses, so its address can lose the video id.
  if (isMusic && url.pathname === '/' && historyMethod) return history[historyMethod](null, '', url);
  const request = new URL(url);
  request.searchParams.set('pbj', '1');
  const { title, html, playing } = await (await fetch(request)).json();
  if (historyMethod) history[historyMethod](null, '', url);
  document.title = title;

  const holder = document.createElement('div');
  holder.innerHTML = markup ? markup.createHTML(html) : html;
  const view = holder.firstElementChild;
  // Views of other kinds stay in the document, hidden, with their stale anchors.
  for (const old of [...manager.children]) {
    if (old.tagName === view.tagName) old.remove();
    else old.hidden = true;
  }
  manager.append(view);
  show(view, playing);
}

document.addEventListener('click', (event) => {
  const short = event.target.closest('#next-short');
  if (short) return navigate(short.dataset.href, 'replaceState');
  const link = event.target.closest('a[href^="/"]');
  if (!link || event.defaultPrevented) return;
  event.preventDefault();
  navigate(link.href, 'pushState');
});
addEventListener('popstate', () => navigate(location.href));

show(manager.firstElementChild, { ad: settings.ad, content: window.ytInitialPlayerResponse });
