// The page's own token minter, which appears late and is not ready at first.
function installMinter() {
  const integrity = Uint8Array.from(atob(settings.integrity), (letter) => letter.charCodeAt(0));
  const websafe = (bytes) =>
    btoa(String.fromCharCode(...bytes))
      .replaceAll('+', '-')
      .replaceAll('/', '_');
  const tokenFor = async (binding) => websafe(await mint(integrity, new TextEncoder().encode(binding)));
  const constant = settings.minter === 'constant' && tokenFor('constant');
  let asked = false;

  const client = {
    async mws({ c, mc, me }) {
      const ready = asked;
      asked = true;
      // With either flag, a placeholder comes back in place of a real token.
      if (mc || me) return websafe(Uint8Array.of(34, 19, ...crypto.getRandomValues(new Uint8Array(19))));
      if (!ready) throw new Error('SDF:notready');
      return constant || tokenFor(c);
    },
  };
  const bevasrs = {
    async wpc() {
      if (this !== bevasrs) throw new TypeError('wpc was called without its object');
      return client;
    },
  };
  const usual = settings.minter !== 'other-key' && settings.minter !== 'constant';
  window[`havuokmhhs-${usual ? 0 : Math.floor(performance.timeOrigin)}`] = { bevasrs };
}

if (settings.minter !== 'absent') setTimeout(installMinter, 500);
