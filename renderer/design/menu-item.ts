import type { Component } from 'vue';

export interface MenuItem {
  label: string;
  icon?: Component;
  /** Shown at the right, such as a shortcut. */
  hint?: string;
  disabled?: boolean;
  run(): unknown;
}
