/**
 * The languages that hospitals meet most, by ISO 639-3 code: first what people call each, then its other
 * names. Word order, case, accents and punctuation do not matter, so "Chinese (Mandarin)" needs no entry.
 */
export const COMMON_NAMES: Record<string, string[]> = {
  aii: ["Assyrian", "Assyrian Aramaic"],
  aka: ["Akan"],
  amh: ["Amharic", "Amarigna", "Amarinya"],
  ara: ["Arabic", "Modern Standard Arabic"],
  ase: ["American Sign Language", "ASL", "American Sign", "Sign Language (ASL)", "Ameslan"],
  ben: ["Bengali", "Bangla"],
  bfi: ["British Sign Language", "BSL"],
  cdo: ["Fuzhounese", "Fuzhou", "Foochow", "Fuchow", "Fuzhouhua", "Min Dong"],
  ceb: ["Cebuano", "Visayan", "Bisaya", "Cebuhano", "Binisaya"],
  ckb: ["Sorani", "Sorani Kurdish", "Surani"],
  cmn: [
    "Mandarin",
    "Mandarin Chinese",
    "Putonghua",
    "Guoyu",
    "Taiwanese Mandarin",
    "普通话",
    "普通話",
    "國語",
    "国语",
  ],
  cnh: ["Hakha Chin", "Hakha", "Haka Chin", "Lai Chin", "Laiholh"],
  ell: ["Greek", "Modern Greek"],
  eng: ["English", "Inglés"],
  fas: ["Farsi", "Persian", "Iranian", "Iranian Farsi"],
  fra: ["French", "Quebecois"],
  ful: ["Fulani", "Fula", "Fulfulde", "Peul", "Peulh"],
  gaa: ["Ga"],
  hak: ["Hakka", "Hakka Chinese", "Kejia"],
  hat: [
    "Haitian Creole",
    "Kreyòl",
    "Kreyòl Ayisyen",
    "Haitian French Creole",
    "Haitian Kreyol",
    "Creole (Haiti)",
  ],
  hmn: [
    "Hmong",
    "Hmoob",
    "White Hmong",
    "Green Hmong",
    "Blue Hmong",
    "Mong",
    "Hmong Der",
    "Hmong Leng",
    "Mong Leng",
  ],
  ilo: ["Ilocano", "Ilokano", "Ilocano (Filipino)"],
  kea: [
    "Cape Verdean Creole",
    "Cape Verdean",
    "Cabo Verdean",
    "Cape Verde Creole",
    "Cape Verdean Portuguese",
    "Kriolu",
    "Crioulo",
  ],
  khm: ["Khmer", "Cambodian", "Central Khmer"],
  kir: ["Kyrgyz", "Kirgiz"],
  kmr: ["Kurmanji", "Kurmanji Kurdish", "Kurmanci"],
  ksw: ["S'gaw Karen", "S'gaw"],
  lao: ["Lao", "Laotian"],
  lug: ["Luganda"],
  mnw: ["Mon"],
  msa: ["Malay", "Malaysian", "Bahasa Melayu", "Bahasa Malaysia"],
  mya: ["Burmese", "Myanmar"],
  nan: [
    "Hokkien",
    "Taiwanese",
    "Fukienese",
    "Min Nan",
    "Fukien",
    "Fujianese",
    "Amoy",
    "Minnan",
    "Southern Min",
  ],
  nep: ["Nepali", "Nepalese", "Bhutanese Nepali"],
  orm: ["Oromo", "Afaan Oromo", "Oromiffa", "Oromifa", "Oromigna", "Afan Oromo"],
  pan: ["Punjabi"],
  por: ["Portuguese", "Portugese"],
  prs: [
    "Dari",
    "Afghan Farsi",
    "Afghan Persian",
    "Dari Persian",
    "Farsi (Afghanistan)",
    "Persian (Afghanistan)",
    "Eastern Farsi",
  ],
  pus: ["Pashto", "Pashtu", "Pushtu", "Pashtun", "Pakhto"],
  quc: ["K'iche'", "Quiché", "Kiche Maya"],
  ron: ["Romanian", "Moldovan", "Moldavian", "Moldavan", "Rumanian", "Roumanian"],
  run: ["Kirundi"],
  rus: ["Russian"],
  sin: ["Sinhala", "Sinhalese", "Singhalese"],
  som: ["Somali", "Somalian", "Af Soomaali"],
  spa: ["Spanish", "Español", "Castilian", "Castellano"],
  swa: ["Swahili", "Kiswahili"],
  tgl: ["Tagalog", "Filipino", "Pilipino"],
  tir: ["Tigrinya", "Tigrigna", "Tigrina", "Tigriniya"],
  uig: ["Uyghur", "Uygur"],
  vie: ["Vietnamese", "Viet"],
  wuu: ["Shanghainese", "Shanghainese Chinese", "Shanghai", "Shanghaiese"],
  ymm: ["Maay", "Maay Maay", "Mai Mai", "Af Maay", "Maimai", "Maymay", "May May"],
  yue: ["Cantonese", "Cantonese Chinese", "廣東話", "广东话", "粵語", "粤语"],
};

/** Codes that the standard tells apart but a roster does not: one interpreter serves both. */
export const SAME_LANGUAGE: Record<string, string> = {
  arb: "ara",
  fil: "tgl",
  hnj: "hmn",
  mww: "hmn",
  npi: "nep",
  ory: "ori",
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
  { name: "Karen", also: ["kar"], choices: ["S'gaw Karen", "Pwo Karen"] },
  { name: "Chin", also: [], choices: ["Hakha Chin", "Falam Chin", "Tedim Chin"] },
  { name: "Creole", also: [], choices: ["Haitian Creole", "Cape Verdean Creole"] },
  { name: "French Creole", also: [], choices: ["Haitian Creole", "Louisiana Creole"] },
  {
    name: "Portuguese Creole",
    also: ["Portug. Creole"],
    choices: ["Cape Verdean Creole", "Upper Guinea Crioulo"],
  },
  {
    name: "Pidgin English",
    also: ["Pidgin"],
    choices: ["Nigerian Pidgin", "Cameroonian Pidgin", "Liberian English"],
  },
  { name: "Afghan", also: ["Afghani"], choices: ["Dari", "Pashto"] },
  { name: "Bahasa", also: [], choices: ["Indonesian", "Malay"] },
  { name: "Berber", also: ["Amazigh", "Tamazight"], choices: ["Kabyle", "Tachelhit", "Tarifit"] },
  { name: "Bhutanese", also: [], choices: ["Nepali", "Dzongkha"] },
  { name: "Eritrean", also: [], choices: ["Tigrinya", "Tigre"] },
  { name: "Ethiopian", also: [], choices: ["Amharic", "Oromo", "Tigrinya"] },
  { name: "Gaelic", also: [], choices: ["Irish", "Scottish Gaelic"] },
  { name: "Hindustani", also: [], choices: ["Hindi", "Urdu"] },
  { name: "Ndebele", also: [], choices: ["North Ndebele", "South Ndebele"] },
  { name: "Pahari", also: [], choices: ["Pahari-Potwari", "Kangri"] },
  { name: "Sioux", also: [], choices: ["Dakota", "Lakota"] },
  { name: "Somali Bantu", also: [], choices: ["Maay", "Kizigua"] },
  { name: "Sudanese", also: [], choices: ["Sudanese Arabic", "Dinka", "Nuer"] },
  { name: "Yupik", also: [], choices: ["Central Yupik", "Siberian Yupik"] },
  {
    name: "Sign Language",
    also: ["Sign", "sgn"],
    choices: ["American Sign Language", "British Sign Language"],
  },
];

/** Words beside a language's name that do not change who can interpret it. */
export const QUALIFIERS = new Set(
  [
    "language speaking speaker spoken only native fluent certified qualified interpreter needed dialect",
    "america american latin mexico mexican spain european brazil brazilian braz portugal canada canadian us uk",
  ].flatMap((words) => words.split(" ")),
);

/** What registration staff pick when they have no language to give. */
export const NO_LANGUAGE_GIVEN = new RegExp(
  `^(patient |pt |client |language |data |all )?(${[
    "und|unk|unknown|undetermined|unidentified|unspecified|unlisted|unavailable|unreported|missing|blank|tbd|pending",
    "others?|other (languages? )?(spoken|unknown|not listed|see comments?|specify|please specify)|different preferred|unknown (other|declined)|non english",
    "(declined?s?|refused?s?)( to \\w+)?|(prefers?|chooses?) not to \\w+|unable to \\w+|(did not|does not|doesnt) \\w+|no answer",
    "not (known|listed|given|stated|specified|recorded|reported|available|asked|answered|provided|collected|on file)",
    "to be determined|asked but unknown",
  ].join("|")})( languages?)?$`,
);

/** What marks the name of a language that is signed, whether it has a code or is the office's own. */
export const SIGNED =
  /\b(sign|signs|signed|signing|signes|auslan|gebarentaal|asl|cdi|deaf|deafblind|(pro-?)?tactile|cued)\b/i;
