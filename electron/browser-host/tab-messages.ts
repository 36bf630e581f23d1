/** What the browser host says to its bridge in the page. The workbench itself never sees these. */
export type TabMessage =
  /** Shows the file picker at this address or, with `null`, takes it away. */
  | { picker: string | null }
  /** Opens a file that was just written. */
  | { show: string };

/** Starts a `TabMessage`, as no message of the API does. */
export const tabMessageMark = '!';

/** The one thing that the bridge says back: the user closed the picker from outside its frame. */
export const pickerDismissed = `${tabMessageMark}dismissed`;

/** Closes the socket of a tab whose id another has taken, as a duplicated tab does. */
export const replacedCode = 4000;
