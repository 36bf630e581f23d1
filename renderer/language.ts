import { ref } from 'vue';
import {
  formatNumber,
  locales,
  say as sayIn,
  text,
  type Language,
  type Words,
} from '../core/language/text.ts';

/** Set by the preferences. Whatever reads it through the functions below redraws when it changes. */
export const language = ref<Language>('en');

export function say(words: Words): string {
  return sayIn(words, language.value);
}

/** Short for `say(text(english, portuguese))`, for words written where they are shown. */
export function t(english: string, portuguese: string): string {
  return say(text(english, portuguese));
}

export function sayNumber(value: number, decimals?: number): string {
  return formatNumber(value, language.value, decimals);
}

/** A date and time, from its ISO form. */
export function sayMoment(moment: string): string {
  return new Date(moment).toLocaleString(locales[language.value], {
    dateStyle: 'medium',
    timeStyle: 'short',
  });
}
