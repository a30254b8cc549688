/**
 * The languages that hospitals meet most, by ISO 639-3 code: first what people call each, then its other
 * names. Word order, case, accents and punctuation do not matter, so "Chinese (Mandarin)" needs no entry.
 */
export const COMMON_NAMES: Record<string, string[]> = {
  aii: ["Assyrian"],
  aka: ["Akan"],
  amh: ["Amharic", "Amarigna"],
  ara: ["Arabic", "Modern Standard Arabic"],
  ase: ["American Sign Language", "ASL", "American Sign", "Sign Language (ASL)", "Ameslan"],
  ben: ["Bengali", "Bangla"],
  bfi: ["British Sign Language", "BSL"],
  cdo: ["Fuzhounese", "Fuzhou", "Foochow"],
  ceb: ["Cebuano", "Visayan", "Bisaya"],
  ckb: ["Sorani", "Sorani Kurdish"],
  cmn: ["Mandarin", "Mandarin Chinese", "Putonghua", "普通话", "普通話", "國語", "国语"],
  cnh: ["Hakha Chin", "Hakha", "Haka Chin"],
  ell: ["Greek", "Modern Greek"],
  eng: ["English", "Inglés"],
  fas: ["Farsi", "Persian"],
  fra: ["French"],
  ful: ["Fulani", "Fula"],
  gaa: ["Ga"],
  hak: ["Hakka", "Hakka Chinese"],
  hat: ["Haitian Creole", "Kreyòl", "Kreyòl Ayisyen", "Haitian French Creole"],
  hmn: ["Hmong", "Hmoob", "White Hmong", "Green Hmong", "Blue Hmong"],
  ilo: ["Ilocano", "Ilokano", "Ilocano (Filipino)"],
  kea: ["Cape Verdean Creole", "Cape Verdean"],
  khm: ["Khmer", "Cambodian", "Central Khmer"],
  kir: ["Kyrgyz"],
  kmr: ["Kurmanji", "Kurmanji Kurdish"],
  ksw: ["S'gaw Karen", "S'gaw"],
  lao: ["Lao", "Laotian"],
  lug: ["Luganda"],
  mnw: ["Mon"],
  msa: ["Malay"],
  mya: ["Burmese", "Myanmar"],
  nan: ["Hokkien", "Taiwanese", "Fukienese", "Min Nan"],
  nep: ["Nepali", "Nepalese"],
  orm: ["Oromo", "Afaan Oromo", "Oromiffa"],
  pan: ["Punjabi"],
  por: ["Portuguese"],
  prs: ["Dari", "Afghan Farsi", "Afghan Persian", "Dari Persian"],
  pus: ["Pashto", "Pashtu", "Pushtu"],
  quc: ["K'iche'", "Quiché"],
  ron: ["Romanian", "Moldovan", "Moldavian"],
  run: ["Kirundi"],
  rus: ["Russian"],
  sin: ["Sinhala", "Sinhalese"],
  som: ["Somali", "Somalian", "Af Soomaali"],
  spa: ["Spanish", "Español", "Castilian", "Castellano"],
  swa: ["Swahili", "Kiswahili"],
  tgl: ["Tagalog", "Filipino", "Pilipino"],
  tir: ["Tigrinya", "Tigrigna"],
  uig: ["Uyghur"],
  vie: ["Vietnamese", "Viet"],
  wuu: ["Shanghainese", "Shanghainese Chinese"],
  ymm: ["Maay", "Maay Maay", "Mai Mai", "Af Maay"],
  yue: ["Cantonese", "Cantonese Chinese", "廣東話", "广东话", "粵語", "粤语"],
};

/** Codes that the standard tells apart but a roster does not: one interpreter serves both. */
export const SAME_LANGUAGE: Record<string, string> = {
  arb: "ara",
  fil: "tgl",
  hnj: "hmn",
  mww: "hmn",
  npi: "nep",
  pes: "fas",
  swh: "swa",
  zlm: "msa",
  zsm: "msa",
};

/** Names that cover languages whose speakers do not understand each other. */
export const AMBIGUOUS_NAMES: { name: string; also: string[]; choices: string[] }[] = [
  {
    name: "Chinese",
    also: ["zh", "zho", "chi", "中文", "Simplified Chinese", "Traditional Chinese", "Other Chinese"],
    choices: ["Mandarin", "Cantonese"],
  },
  { name: "Karen", also: ["kar"], choices: ["S'gaw Karen", "Pwo Eastern Karen"] },
  { name: "Chin", also: [], choices: ["Hakha Chin", "Falam Chin", "Tedim Chin"] },
  { name: "Creole", also: [], choices: ["Haitian Creole", "Cape Verdean Creole"] },
  {
    name: "Sign Language",
    also: ["Sign", "sgn"],
    choices: ["American Sign Language", "British Sign Language"],
  },
];

/** Words beside a language's name that do not change who can interpret it. */
export const QUALIFIERS = new Set(
  [
    "language speaking speaker spoken only native fluent certified qualified interpreter needed",
    "america american latin mexico mexican spain european brazil brazilian braz portugal canada canadian us uk",
  ].flatMap((words) => words.split(" ")),
);

/** What registration staff pick when they have no language to give. */
export const NO_LANGUAGE_GIVEN = new RegExp(
  `^(patient |pt |language )?(${[
    "und|unk|unknown|undetermined|unidentified|unspecified|unlisted|unavailable|unreported|missing|blank|tbd|pending",
    "others?|other (spoken|unknown|not listed|see comments?|specify|please specify)|unknown (other|declined)|non english",
    "(declined?s?|refused?s?)( to \\w+)?|(prefers?|chooses?) not to \\w+|unable to \\w+|did not \\w+|no answer",
    "not (known|listed|given|stated|specified|recorded|reported|available|asked|answered|provided|collected|on file)",
    "to be determined|asked but unknown",
  ].join("|")})( languages?)?$`,
);

/** What marks the name of a language that is signed, whether it has a code or is the office's own. */
export const SIGNED =
  /\b(sign|signs|signed|signing|signes|auslan|gebarentaal|asl|cdi|deaf|deafblind|(pro-?)?tactile|cued)\b/i;
