// The BotGuard interpreter. Its snapshot reports the program and the page load that it ran in.
globalThis.trayride = {
  a(program, ready) {
    const snapshot = ([, , signals]) => {
      signals?.push(async (integrity) => (binding) => mint(integrity, binding));
      return `$${btoa(`${program} ${globalThis.yt?.config_?.EVENT_ID ?? ''}`)}`;
    };
    const nothing = () => {};
    setTimeout(() => ready((done, options) => done(snapshot(options)), nothing, nothing, nothing));
    return [snapshot];
  },
};
