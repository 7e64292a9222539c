// Fits the steps to the chosen browser. facts.js, which is written at install, says where the extensions are.

const ADDRESSES = {
  Chrome: 'chrome://extensions',
  Edge: 'edge://extensions',
  Brave: 'brave://extensions',
  Opera: 'opera://extensions',
  Vivaldi: 'vivaldi://extensions',
  Firefox: 'about:debugging#/runtime/this-firefox',
};
const LOOK_AGAIN_MS = 1000;
const folder = window.extensionsFolder;
const isWindows = !folder.startsWith('/');

/** Vivaldi passes for Chrome, whose address works there too. */
function thisBrowser() {
  if (navigator.brave) return 'Brave';
  const marks = { Firefox: 'Firefox/', Edge: 'Edg/', Opera: 'OPR/' };
  return Object.keys(marks).find((name) => navigator.userAgent.includes(marks[name])) ?? 'Chrome';
}

/** A long path breaks after a separator, and not in the middle of a name. */
function fill(element, text) {
  const pieces = element.matches('code') ? text.split(/(?<=[\\/])/) : [text];
  element.replaceChildren(...pieces.flatMap((piece, at) => (at ? [document.createElement('wbr'), piece] : [piece])));
}

function show(browser) {
  const family = browser === 'Firefox' ? 'firefox' : 'chromium';
  const names = family === 'firefox' ? ['firefox', 'manifest.json'] : ['chrome'];
  const separator = isWindows ? '\\' : '/';
  const words = {
    address: ADDRESSES[browser],
    path: [folder, ...names].join(separator),
    pathEnd: ['…', 'extension', ...names].join(separator),
    switchPlace: browser === 'Edge' ? 'in the column on the left' : 'at the top right',
  };
  for (const element of document.querySelectorAll('[data-fill]')) fill(element, words[element.dataset.fill]);
  for (const element of document.querySelectorAll('[data-only]'))
    element.hidden = ![family, isWindows ? 'windows' : 'linux'].includes(element.dataset.only);
  document.querySelector(`input[value=${browser}]`).checked = true;
  document.body.classList.toggle('other-browser', browser !== thisBrowser());
}

async function copy(button) {
  const text = button.previousElementSibling;
  try {
    await navigator.clipboard.writeText(text.textContent);
    button.textContent = 'Copied';
  } catch {
    getSelection().selectAllChildren(text);
    button.textContent = 'Press Ctrl+C';
  }
  setTimeout(() => {
    button.textContent = 'Copy';
  }, 3000);
}

/** Chromium lets a local page load one of the extension's icons. Firefox has no fixed address for it. */
function watchForExtension() {
  const icon = new Image();
  icon.onerror = () => setTimeout(watchForExtension, LOOK_AGAIN_MS);
  icon.onload = () => {
    document.body.classList.add('added');
    document.title = 'Tunekeep is in your browser';
    document.querySelector('h1').textContent = document.title;
    document.querySelector('header p').textContent = 'That was all the set-up. One step is left.';
  };
  icon.src = `chrome-extension://${window.extensionId}/icon/16.png?${Date.now()}`;
}

show(thisBrowser());
if (thisBrowser() !== 'Firefox') watchForExtension();
document.querySelector('fieldset').addEventListener('change', ({ target }) => show(target.value));
for (const button of document.querySelectorAll('.copy button')) button.addEventListener('click', () => copy(button));
