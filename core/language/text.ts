export const languages = ['en', 'pt'] as const;
export type Language = (typeof languages)[number];

/** Words for the user, in every language. Plain data, so it can be stored and sent between threads. */
export type Text = Readonly<Record<Language, string>>;

/** A string is the user's own text (a bus name, a remark) or a symbol, and is never translated. */
export type Words = Text | string;

export const locales: Record<Language, string> = { en: 'en-US', pt: 'pt-BR' };

export function text(english: string, portuguese: string): Text {
  return { en: english, pt: portuguese };
}

export function isText(value: unknown): value is Text {
  if (typeof value !== 'object' || value === null) return false;
  const keys = Object.keys(value);
  return keys.length === languages.length && languages.every((language) => keys.includes(language));
}

export function say(words: Words, language: Language): string {
  return typeof words === 'string' ? words : words[language];
}

const numberFormats = new Map<string, Intl.NumberFormat>();

/** With `decimals`, exactly that many. Without, `digits` significant digits, and every digit of a whole part. */
export function formatNumber(value: number, language: Language, decimals?: number, digits = 4): string {
  const key = `${language}${decimals}/${digits}`;
  let format = numberFormats.get(key);
  if (!format) {
    format = new Intl.NumberFormat(locales[language], {
      signDisplay: 'negative',
      ...(decimals === undefined
        ? { maximumSignificantDigits: digits, maximumFractionDigits: 0, roundingPriority: 'morePrecision' }
        : { minimumFractionDigits: decimals, maximumFractionDigits: decimals }),
    });
    numberFormats.set(key, format);
  }
  return format.format(value);
}

export function fixed(value: number, decimals: number): Text {
  return text(formatNumber(value, 'en', decimals), formatNumber(value, 'pt', decimals));
}

function fill(value: Words | number, language: Language): string {
  return typeof value === 'number' ? formatNumber(value, language) : say(value, language);
}

function templateTag(language: Language) {
  return (parts: TemplateStringsArray, ...values: (Words | number)[]): string =>
    parts.reduce((sentence, part, index) => sentence + fill(values[index - 1], language) + part);
}

/** Template tags that write numbers and nested text in their language: text(en`${x} kW`, pt`${x} kW`). */
export const en = templateTag('en');
export const pt = templateTag('pt');

/** A template that needs no translation beyond its numbers and nested text. */
export function both(parts: TemplateStringsArray, ...values: (Words | number)[]): Text {
  return text(en(parts, ...values), pt(parts, ...values));
}

/** "a, b and c", or "a, b and 12 more" past `most` items. */
export function listOf(items: readonly (Words | number)[], most = 6): Text {
  const rest = items.length - most;
  const shown =
    rest > 1 ? [...items.slice(0, most), text(en`${rest} more`, pt`mais ${rest}`)] : Array.from(items);
  const join = (language: Language, and: string): string => {
    const words = shown.map((item) => fill(item, language));
    // Decimal commas would run into the commas between items.
    const between = words.some((word) => /\d,\d/.test(word)) && language === 'pt' ? '; ' : ', ';
    return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(between)} ${and} ${words.at(-1)}`;
  };
  return text(join('en', 'and'), join('pt', 'e'));
}

/** "1 bus" or "3 buses". */
export function countOf(count: number, one: Text, many: Text): Text {
  return both`${count} ${count === 1 ? one : many}`;
}
