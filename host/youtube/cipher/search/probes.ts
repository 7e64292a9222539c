import type { Field } from '../program';
import { SAMPLES } from '../sandbox/results';
import type { Call } from './calls';

/** One kind of behaviour that gives a transform away. */
export interface Probe {
  suits(call: Call): boolean;
  /** The source of a function that solves a value by means of this call. */
  transform(call: Call): string;
  /** How much a find counts. Doing the right thing to a whole address is seldom chance. */
  weight: number;
  /** A further demand on what becomes of the first sample. */
  accepts?(output: string): boolean;
}

/**
 * Runs in the sandbox, ahead of the player. `read` takes a parameter out of an address, be that text or an object
 * whose method names are unknown: a getter is whatever returns the marker. Some objects solve `n` only once
 * another method has run, so those are called in turn until the value changes.
 */
export const PROBE_HELPERS = `
const $probe = ((marker) => {
  const base = 'https://rr1---sn-probe.googlevideo.com/videoplayback';
  const attempt = (work) => { try { return work(); } catch {} };
  const decode = (text) => (typeof text === 'string' ? decodeURIComponent(text) : undefined);
  const inText = (text, name) =>
    typeof text === 'string' && text.includes(marker)
      ? decode(new RegExp('[?&/]' + name + '[=/]([^&/]+)').exec(text)?.[1])
      : undefined;
  const methodsOf = (object) =>
    object && object !== Object.prototype
      ? Object.values(Object.getOwnPropertyDescriptors(object))
          .map(({ value }) => value)
          .filter((value) => typeof value === 'function' && value !== object.constructor)
          .concat(methodsOf(Object.getPrototypeOf(object)))
      : [];
  function read(address, name, input) {
    if (typeof address !== 'object') return inText(address, name);
    const methods = methodsOf(address);
    if (methods.length > 30) return undefined;
    const getter = methods.find((each) => each.length === 1 && attempt(() => each.call(address, 'ei')) === marker);
    for (const step of [() => {}, ...methods.filter((each) => each.length === 0)]) {
      const value = inText(attempt(() => step.call(address)), name) ?? decode(getter?.call(address, name));
      if (value && value !== input) return value;
    }
  }
  return {
    read,
    decode,
    query: (n) => base + '?ei=' + marker + (n ? '&n=' + encodeURIComponent(n) : ''),
    path: (n) => base + '/ei/' + marker + '/n/' + encodeURIComponent(n) + '/itag/251?n=' + encodeURIComponent(n),
  };
})('probe-marker');`;

const takes =
  (count: number) =>
  ({ inputs, isConstruction }: Call): boolean =>
    inputs === count && !isConstruction;

/** A class that is built from an address. */
const addressClass: Probe = {
  suits: ({ inputs, isConstruction }) => isConstruction && inputs === 1,
  transform: ({ code }) => `n=>$probe.read((${code})($probe.query(n)),"n",n)`,
  weight: 2,
};

/** A function of address, parameter name and signature, which returns the address to use. */
const addressBuilder: Record<Field, Probe> = {
  n: {
    suits: takes(3),
    transform: ({ code }) => `n=>$probe.read((${code})($probe.query(n),"",""),"n",n)`,
    weight: 2,
  },
  signature: {
    suits: takes(3),
    transform: ({ code }) => `s=>$probe.read((${code})($probe.query(),"sig",s),"sig",s)`,
    weight: 2,
  },
};

/** A function that rewrites `/n/<value>/` in an address, or solves the address in any other way. */
const addressRewriter: Probe = {
  suits: takes(1),
  transform: ({ code }) => `n=>$probe.read((${code})($probe.path(n)),"n",n)`,
  weight: 2,
};

/** A function of the signature alone, which moves its characters about and drops a few. */
const rearranger: Probe = {
  suits: takes(1),
  transform: ({ code }) => `s=>$probe.decode((${code})(s))`,
  weight: 1,
  accepts(output) {
    const [input] = SAMPLES.signature;
    const count = (text: string, letter: string): number => text.split(letter).length;
    const isOrdered = [[...input].reverse(), [...output].sort()].some((letters) => letters.join('') === output);
    const isFromInput = [...output].every((letter) => count(output, letter) <= count(input, letter));
    // Filtering keeps the order, as when padding is removed.
    const isFiltered = [...input].reduce((at, letter) => at + Number(output[at] === letter), 0) === output.length;
    return isFromInput && output.length > input.length * 0.7 && !isOrdered && !isFiltered;
  },
};

/** Fewest calls first, since each call of a wrong function may disturb the script's state. */
export const PROBES: [Field, Probe][] = [
  ['n', addressClass],
  ['signature', addressBuilder.signature],
  ['n', addressBuilder.n],
  ['signature', rearranger],
  ['n', addressRewriter],
];
