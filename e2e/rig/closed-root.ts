import type { CDPSession, Page } from 'playwright';

const NEXT_BUTTON = `new Promise((found) => {
  const look = () => {
    const button = [...document.querySelectorAll('tunekeep-button')].find(({ shadowRoot }) => !shadowRoot);
    if (button) found(button);
    else setTimeout(look, 30);
  };
  look();
})`;

/**
 * Lets Playwright's locators see into the button's closed shadow root, by way of the debugger. They run in a world of
 * their own, so the page's scripts stay shut out, unless `alsoForPage` lets a checker such as axe in.
 */
export async function seeIntoButton(page: Page, alsoForPage = false): Promise<void> {
  const session = await page.context().newCDPSession(page);
  session.on('Runtime.executionContextCreated', ({ context }) => {
    const isWanted = alsoForPage ? context.auxData?.isDefault : context.name.includes('playwright');
    // It ends with an error when the document goes.
    if (isWanted) keepOpening(session, context.id).catch(() => undefined);
  });
  await session.send('Runtime.enable');
}

async function keepOpening(session: CDPSession, contextId: number): Promise<void> {
  for (;;) {
    const { result } = await session.send('Runtime.evaluate', {
      expression: NEXT_BUTTON,
      contextId,
      awaitPromise: true,
    });
    const { node } = await session.send('DOM.describeNode', { objectId: result.objectId, pierce: true });
    const backendNodeId = node.shadowRoots?.[0]?.backendNodeId;
    const { object } = await session.send('DOM.resolveNode', { backendNodeId, executionContextId: contextId });
    await session.send('Runtime.callFunctionOn', {
      objectId: object.objectId,
      functionDeclaration: `function () { Object.defineProperty(this.host, 'shadowRoot', { value: this }); }`,
    });
  }
}
