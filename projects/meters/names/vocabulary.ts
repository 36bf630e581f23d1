/** What a word in the name of a column can mean. */
export type Sense =
  | 'voltage'
  | 'current'
  | 'harmonic'
  | 'fundamental'
  | 'thd'
  | 'angle'
  | 'rms'
  | 'average'
  | 'extreme'
  | 'percent'
  | 'phase'
  | 'neutral'
  | 'ordinal'
  | 'filler'
  | 'foreign';

/** Beginnings of words, without accents, in the languages that analysers' programs are translated into. */
export const stems: [Sense, RegExp][] = [
  [
    'foreign',
    /^(inter.?[ah]|zwischen|medziharm|meziharm|miedzyharm|subharm|power|watt|poten|puissan|leistung|vykon|energ|freq|frekv|czest|flick|cintil|unbal|imbal|desequ|[au]?n?s[iy]m+etr|crest|crista|koefic|fa[ck]?t[eo]u?r|peak|pico|spitz|deviat|desvio|sequen|demand|temperat|imped|half|polovi|rippl|signal|reactiv|reativ|apparen|aparen|activ|ativ|even$|odd$|impar|par(es)?$|trip+len|(pos|neg)[ai]tiv|zero|dips?$|sags?$|swell|limit|nominal)/,
  ],
  ['thd', /^(distor|verzerr)/],
  ['harmonic', /^(harm|armon|oberschw|oberwell|ord(er|em|en|re|ine|nung)|rang$|subgr)/],
  ['fundamental', /^(fund|grundschw|fondam)/],
  ['voltage', /^(volt|tens|spann|napat|napet|napie)/],
  ['current', /^(curr|corr[ei]|couran|stro+m|prud|proud|prad|amper|intensi)/],
  ['angle', /^(angl|angul|angol|(phasen)?winkel|uhol|uhel|degr|graus?$)/],
  ['average', /^(aver|mean$|medi[aoe]|moyen|mittel|priem|prum|sredn|promed)/],
  ['extreme', /^(maxim|minim)/],
  ['rms', /^(ef+[ei][ck]+[at])/],
  ['percent', /^(percent|porcent|prozent|content|relativ)/],
  ['neutral', /^(neutr)/],
];

/** Short forms, which makers also run together, as in `thdV1` or `Uharm`. */
const shortForms: Record<Sense, string> = {
  voltage: 'v u vln vpn uln',
  current: 'i amp amps cur',
  harmonic: 'h har harm hrm hd hg hs ihd dit dhi hdi dih',
  fundamental: 'fund fnd',
  thd: 'thd thdf thdg thds dtt dht tdh',
  angle: 'ang deg phi φ ϕ θ pha',
  rms: 'rms trms eff ef',
  average: 'avg ave med moy mw prom sr',
  extreme: 'min max mx mn maks lo hi',
  percent: 'pct perc',
  phase: 'l ph phase fase faza faz ch channel canal kanal line linha',
  neutral: 'n g ng ne npe nt',
  ordinal: 'st nd rd th o ª º',
  filler:
    'mag magnitude amplitude level value valor val total totale of de da do the to ac ln ll inst abs individual kmity group',
  foreign:
    'p q w kw kwh wh mwh kva kvar var vars vah varh pf dpf fp cos tan hz f dc cf pk pst plt pinst tdd tid tihd tif ih ihg ig thdr thc tohd tehd todd tedd dttp kf k unb ub dev seq pos neg sum ext',
};

export const senses = new Map<string, Sense>(
  Object.entries(shortForms).flatMap(([sense, forms]) =>
    forms.split(' ').map((form) => [form, sense as Sense]),
  ),
);

/** Phases by letter: A B C, R S T, and the R Y B of Britain and India, whose B is told apart by its company. */
export const phaseLetters = new Map(
  Object.entries({
    a: 1,
    b: 2,
    c: 3,
    r: 1,
    s: 2,
    t: 3,
    y: 2,
    an: 1,
    bn: 2,
    cn: 3,
    rn: 1,
    sn: 2,
    tn: 3,
    yn: 2,
  }).concat(
    Object.entries({ ab: 12, ba: 12, bc: 23, cb: 23, ca: 31, rs: 12, tr: 31, ry: 12, yb: 23, br: 31 }),
  ),
);
