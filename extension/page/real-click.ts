/** A page can make up events, but not trusted ones. Enter and Space on a button give trusted clicks too. */
export function realClick(action: () => void): (event: Event) => void {
  return (event) => {
    if (event.isTrusted) action();
  };
}
