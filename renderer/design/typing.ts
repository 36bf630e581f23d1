/** A box hands over what was typed when it loses the focus. This has it do so now, and leaves the focus there. */
export function commitTyping(): void {
  const box = document.activeElement;
  if (!(box instanceof HTMLInputElement || box instanceof HTMLTextAreaElement)) return;
  box.blur();
  box.focus({ preventScroll: true });
}
