import { palette } from '../../core/presentation/chart-style.ts';

function colours(medium: 'light' | 'dark'): string {
  const { ink, muted, grid, surface, good, bad } = palette(medium);
  return `color-scheme: ${medium}; --ink: ${ink}; --muted: ${muted}; --line: ${grid}; --surface: ${surface}; --accent: ${good}; --bad: ${bad};`;
}

/** Closes the dialog on Escape, and puts the caret where the user will type. */
export const pickerScript = `
  addEventListener('keydown', (event) => event.key === 'Escape' && document.getElementById('cancel').click());
  const field = document.querySelector('[data-focus]');
  field.focus();
  field.select?.();
  document.querySelector('header nav').scrollLeft = 1e6;
  document.querySelector('[name=folder]')?.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    event.target.nextElementSibling.click();
  });`;

export const pickerStyle = `
  :root { ${colours('light')} }
  :root.dark { ${colours('dark')} }
  @media (prefers-color-scheme: dark) { :root.system { ${colours('dark')} } }
  * { box-sizing: border-box; }
  body { margin: 0; font: 14px system-ui, sans-serif; color: var(--ink); background: var(--surface); }
  form { height: 100vh; display: grid; grid-template: auto minmax(0, 1fr) auto / 170px minmax(0, 1fr); }
  header, footer { grid-column: 1 / -1; padding: 14px 18px; }
  header { border-bottom: 1px solid var(--line); padding-bottom: 8px; }
  footer { border-top: 1px solid var(--line); display: flex; flex-wrap: wrap; gap: 10px; align-items: center; }
  h1 { margin: 0 0 6px; font-size: 16px; }
  button, input { font: inherit; color: inherit; }
  button { border: 0; border-radius: 5px; padding: 6px 8px; background: none; text-align: left; cursor: pointer; }
  button:hover { background: var(--line); }
  :focus-visible { outline: 2px solid var(--accent); outline-offset: -1px; }
  header nav { margin-left: -8px; white-space: nowrap; overflow: hidden; color: var(--muted); }
  header nav button:last-child { color: var(--ink); font-weight: 600; }
  aside, main { padding: 8px 10px; overflow: hidden auto; }
  aside { border-right: 1px solid var(--line); }
  aside button, li button { width: 100%; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  ul { margin: 0; padding: 0; list-style: none; }
  li { display: flex; align-items: center; }
  svg { width: 16px; margin-right: 8px; vertical-align: -3px; fill: none; stroke: var(--muted); stroke-width: 1.8; }
  svg.folder { stroke: var(--accent); }
  main p { margin: 12px 8px; color: var(--muted); }
  footer p { flex: 1 0 100%; margin: 0; color: var(--bad); overflow-wrap: anywhere; }
  footer label { flex: 1 0 100%; display: flex; gap: 10px; align-items: center; }
  input[type=text] { padding: 7px 9px; border: 1px solid var(--muted); border-radius: 5px; background: none; }
  label input { flex: 1; }
  footer button { border: 1px solid var(--line); padding: 7px 14px; }
  #cancel { margin-left: auto; }
  footer .primary { border-color: var(--accent); background: var(--accent); color: var(--surface); font-weight: 600; }
  .default { position: absolute; left: -100vw; }`;
