/** A page that is frozen or stuck never answers at all. */
export function withDeadline<Value>(work: Promise<Value>, milliseconds: number, what: string): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`${what} did not answer`)), milliseconds);
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
