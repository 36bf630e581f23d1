import type { GlobalThemeOverrides } from 'naive-ui';
import { palette } from '../../core/presentation/chart-style.ts';

export type Medium = 'light' | 'dark';

/** What a window needs beyond the charts' palette. */
const chrome = {
  light: {
    canvas: '#f4f6f9',
    raised: '#ffffff',
    hover: '#edf1f6',
    border: '#cbd3dd',
    accentHover: '#2b80c9',
    accentPressed: '#185a94',
    onAccent: '#ffffff',
  },
  dark: {
    canvas: '#10161d',
    raised: '#212b36',
    hover: '#2a3643',
    border: '#414f5e',
    accentHover: '#7fbef4',
    accentPressed: '#4c9be0',
    onAccent: '#0c1620',
  },
};

function colours(medium: Medium) {
  const { ink, muted, grid, surface, good, bad, caution, neutral } = palette(medium);
  return { ink, muted, line: grid, surface, accent: good, good, bad, caution, neutral, ...chrome[medium] };
}

/** Every colour as a CSS variable: `--ink`, `--on-accent` and so on. */
export function colourVariables(medium: Medium): [name: string, colour: string][] {
  return Object.entries(colours(medium)).map(([name, colour]) => [
    `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`,
    colour,
  ]);
}

/** The same tokens for naive-ui, which derives shades from them and so cannot take variables. */
export function componentTheme(medium: Medium): GlobalThemeOverrides {
  const colour = colours(medium);
  const states = (role: string, base: string, hover = base, pressed = base) => ({
    [`${role}Color`]: base,
    [`${role}ColorHover`]: hover,
    [`${role}ColorPressed`]: pressed,
    [`${role}ColorSuppl`]: base,
  });
  const accent = [colour.accent, colour.accentHover, colour.accentPressed] as const;
  const box = { color: colour.surface, border: `1px solid ${colour.border}` };
  return {
    common: {
      ...states('primary', ...accent),
      ...states('info', ...accent),
      ...states('success', ...accent),
      ...states('warning', colour.caution),
      ...states('error', colour.bad),
      fontFamily: 'var(--font)',
      fontSize: '13px',
      fontSizeSmall: '13px',
      fontSizeMedium: '13px',
      fontWeightStrong: '600',
      heightTiny: '22px',
      heightSmall: '26px',
      heightMedium: '30px',
      borderRadius: '6px',
      borderRadiusSmall: '4px',
      textColorBase: colour.ink,
      textColor1: colour.ink,
      textColor2: colour.ink,
      textColor3: colour.muted,
      placeholderColor: `${colour.muted}cc`,
      borderColor: colour.border,
      dividerColor: colour.line,
      hoverColor: colour.hover,
      bodyColor: colour.canvas,
      cardColor: colour.surface,
      modalColor: colour.surface,
      popoverColor: colour.raised,
      boxShadow2: '0 0 0 1px var(--line), var(--shadow)',
    },
    Button: { fontWeight: '500', iconSizeMedium: '15px', iconSizeSmall: '14px', paddingMedium: '0 12px' },
    Card: { titleFontSizeMedium: '16px', titleFontWeight: '600', borderRadius: '10px' },
    Input: { ...box, colorFocus: colour.surface, paddingMedium: '0 9px' },
    Select: {
      peers: { InternalSelection: { ...box, colorActive: colour.surface, arrowColor: colour.muted } },
    },
    Dropdown: { optionHeightMedium: '30px', optionColorHover: `${colour.accent}24` },
  };
}
