/** What a test's page has, whether Playwright or puppeteer drives it. */
interface Evaluating {
  evaluate(script: string): Promise<unknown>;
}

const LISTEN = `(() => {
  const audio = document.querySelector('audio');
  if (!window.analyser) {
    const context = new AudioContext();
    window.analyser = new AnalyserNode(context, { fftSize: 8192, smoothingTimeConstant: 0 });
    context.createMediaElementSource(audio).connect(analyser).connect(context.destination);
  }
  const levels = new Float32Array(analyser.frequencyBinCount);
  analyser.getFloatFrequencyData(levels);
  const loudest = Math.max(...levels);
  const hertz = (levels.indexOf(loudest) * analyser.context.sampleRate) / analyser.fftSize;
  return loudest > -70 ? Math.round(hertz / 20) * 20 : 0;
})()`;

/** The tone that the Library's player gives out just now, to the nearest 20 Hz. Silence is 0. */
export async function toneHeard(page: Evaluating): Promise<number> {
  return (await page.evaluate(LISTEN)) as number;
}

/** As a drag of the seek bar ends. */
export async function seekTo(page: Evaluating, seconds: number): Promise<void> {
  await page.evaluate(`{
    const bar = document.querySelector('.seek input');
    bar.value = ${seconds};
    bar.dispatchEvent(new Event('change'));
  }`);
}
