let lastTurn: Promise<void> = Promise.resolve();

/**
 * Resolves in a task of its own, after every turn asked for before. Heavy drawing is split into turns, so that
 * the window answers the user in between.
 */
export function nextTurn(): Promise<void> {
  lastTurn = lastTurn.then(() => new Promise((resolve) => setTimeout(resolve)));
  return lastTurn;
}

/** `work` is done in the next turn, once, however often it is asked for meanwhile. */
export function inTurn(work: () => void): () => Promise<void> {
  let waiting = false;
  return async () => {
    if (waiting) return;
    waiting = true;
    await nextTurn();
    waiting = false;
    work();
  };
}
