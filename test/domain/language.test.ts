import { iso6393 } from "iso-639-3";
import { describe, expect, test } from "vitest";
import {
  choicesFor,
  isSignLanguage,
  languageName,
  likelyMeant,
  NO_LANGUAGE,
  parseLanguage,
  parseLanguages,
} from "../../src/domain/language.ts";
import { COMMON_NAMES } from "../../src/domain/language-names.ts";
import { SYNONYMS, UNCODED } from "../../src/domain/language-synonyms.ts";

describe("one language", () => {
  test.each([
    [
      "spa",
      ["SPANISH", "es", "ES", "spa", "SPA", "Español", "espanol", "es-MX", "Spanish (Mexico)", "“Spanish”"],
    ],
    ["spa", ["Spanish; Castilian", " Spanish\u00a0"]],
    ["som", ["Somali", "Somalian", "so", "Som", "Soomaali"]],
    ["hmn", ["Hmong", "HMN", "White Hmong", "mww", "Hmong Daw"]],
    ["ase", ["ASL", "asl", "American Sign Language", "American Sign Language (ASL)"]],
    ["cmn", ["Mandarin", "Chinese (Mandarin)", "Chinese - Mandarin", "CHINESE, MANDARIN"]],
    ["yue", ["Cantonese", "Chinese-Cantonese", "廣東話"]],
    ["fas", ["Farsi", "Persian", "Farsi (Persian)", "per"]],
    ["vie", ["Vietnamese", "Tiếng Việt", "vi"]],
    ["rus", ["Russian", "Русский"]],
    ["por", ["Brazilian Portuguese", "pt-BR"]],
    ["hat", ["Haitian Creole", "Creole, Haitian"]],
    ["ton", ["Tongan"]],
    ["ium", ["Mien", "Mien (Yao)", "Iu-Mien"]],
    ["nld", ["Flemish", "Dutch; Flemish"]],
    ["nde", ["Ndebele, North; North Ndebele"]],
    ["syl", ["Sylhetti", "Bengali (Sylheti)"]],
    ["ctd", ["Chin (Tedim)", "Zomi", "CHIN ZOMI"]],
    ["hak", ["Hakka - Taiwan", "HAKKA-CHINA"]],
    ["ach", ["Acholi (Sudan-Uganda)"]],
    ["spa", ["English/Spanish", "Spanish, English"]],
    [
      "spa",
      ["English > Spanish", "Spanish to English", "English-Spanish", "Spanish (OPI)", "Spanish - Medical"],
    ],
    ["pus", ["Pashto (Afghan)", "Afghani Pashto"]],
    ["eng", ["English-UK", "English - US"]],
    ["dnj", ["Dan", "Gio"]],
    ["dan", ["dan", "DAN", "Danish"]],
    ["mam", ["Mam", "MAM"]],
    ["mnw", ["Mon"]],
    ["mon", ["mon", "Mongolian"]],
  ])("%s is known by %j", (language, names) => {
    for (const name of names) expect(parseLanguage(name, {}), name).toEqual({ language, known: true });
  });

  test.each([
    ["chinese", "Chinese"],
    ["zh-CN", "Chinese"],
    ["zho", "Chinese"],
    ["KAREN", "Karen"],
    ["Sign language", "Sign Language"],
  ])("%s is ambiguous, and is never taken for one of its choices", (text, language) => {
    expect(parseLanguage(text, {})).toEqual({ language, known: false });
    expect(choicesFor(language).length).toBeGreaterThan(1);
  });

  test.each(["MAN", "CAN", "HMO", "TBD", "unk", "Unknown", "No"])(
    "%s is not taken for an obscure code",
    (text) => {
      expect(parseLanguage(text, {}).known).toBe(false);
    },
  );

  test("a name that matches no code is its own language, however it is capitalised", () => {
    expect(parseLanguage("TOISHANESE", {})).toEqual({ language: "Toishanese", known: false });
    expect(parseLanguage("toishanese", {}).language).toBe("Toishanese");
  });

  test("the office's aliases come first, and may name a language without a code", () => {
    const aliases = { chinese: "Cantonese", Hoisan: "Toishanese" };
    expect(parseLanguage("CHINESE", aliases)).toEqual({ language: "yue", known: true });
    expect(parseLanguage("zh", aliases)).toEqual({ language: "yue", known: true });
    expect(parseLanguage("Chinese (Mandarin)", aliases).language).toBe("cmn");
    expect(parseLanguage("hoisan", aliases)).toEqual({ language: "Toishanese", known: true });
  });

  test("a language without a code has one spelling, and is not taken for the one that it is filed under", () => {
    for (const name of ["Taishanese", "Chinese Toisanese", "Chinese (Toisan)"])
      expect(parseLanguage(name, {}).language).toBe("Toishanese");
  });

  test("a variety that is not known is not taken for the language beside it", () => {
    expect(parseLanguage("Arabic (Hejaz)", {})).toEqual({ language: "Arabic (Hejaz)", known: false });
    expect(parseLanguage("Kikuyu; Gekoyo", {})).toEqual({ language: "kik", known: true, partly: true });
  });

  test.each([
    "Unknown",
    "Patient Declined",
    "OTHER",
    "Declined to answer",
    "Not listed",
    "und",
    "Declined/Unknown",
    "Not Documented",
  ])("%s is no language", (text) => {
    expect(parseLanguage(text, {}).language).toBe(NO_LANGUAGE);
  });

  test("two languages, a number or nothing are refused", () => {
    expect(() => parseLanguage("Spanish/Hmong", {})).toThrow("more than one language");
    for (const text of ["4471902", "", "N/A"])
      expect(() => parseLanguage(text, {})).toThrow("not a language");
  });

  test("a misspelling is recognised as one, but not corrected", () => {
    expect(parseLanguage("Spansih", {}).known).toBe(false);
    expect(likelyMeant("Spansih")).toBe("Spanish");
    for (const name of ["Toishanese", "Sudanese", "Karenni", "Malian", "Tongo"])
      expect(likelyMeant(name), name).toBeNull();
  });
});

test.each([
  ["Spanish; Portuguese", ["spa", "por"]],
  ["Spanish, Portuguese and French", ["spa", "por", "fra"]],
  ["es/pt", ["spa", "por"]],
  ["Kinya/Rwanda", ["kin"]],
  ["Swahili/Kinya/Rwanda, French", ["swa", "kin", "fra"]],
  ["Serbo / Croatian", ["hbs"]],
  ["Fijian/Hindi", ["fij", "hin"]],
  ["Khmer/Central Kurdish", ["khm", "ckb"]],
  ["Hmong\nLao", ["hmn", "lao"]],
  ["Spanish Portuguese", ["spa", "por"]],
  ["Chinese, Mandarin, Haitian Creole", ["cmn", "hat"]],
  ["Chinese (Mandarin, Cantonese)", ["cmn", "yue"]],
  ["Fijian Hindi", ["hif"]],
  ["Farsi, Dari, English", ["fas", "prs", "eng"]],
  ["English Spanish", ["eng", "spa"]],
  ["Cantonese, Chinese, Toisan", ["yue", "Toishanese"]],
  ["Farsi; Persian;", ["fas"]],
])("the list %j is %j", (text, codes) => {
  expect(parseLanguages(text, {}).map(({ language }) => language)).toEqual(codes);
});

test("languages are shown by the names that people use", () => {
  expect(["cmn", "ase", "ell", "swa", "Toishanese"].map(languageName)).toEqual([
    "Mandarin",
    "American Sign Language",
    "Greek",
    "Swahili",
    "Toishanese",
  ]);
});

test("a sign language is told from a spoken one", () => {
  const languages = ["ase", "asf", "Sign Language", "Tactile Asl", "spa", "sin", "Toishanese"];
  expect(languages.filter(isSignLanguage)).toEqual(languages.slice(0, 4));
});

test("no common name is claimed by two languages", () => {
  const lists = [
    ...Object.entries(COMMON_NAMES),
    ...Object.entries(SYNONYMS).map(([code, names]) => [code, names.split(", ")] as const),
    ...UNCODED.map((names) => [names.split(", ")[0], names.split(", ")] as const),
  ];
  for (const [code, names] of lists) {
    for (const name of names) expect(parseLanguage(name, {}).language, name).toBe(code);
  }
});

test("every language of the standard reads back from its code and from its name", () => {
  const lost = iso6393
    .map((entry) => parseLanguage(entry.iso6393, {}).language)
    .filter((each) => [each, languageName(each)].some((text) => parseLanguage(text, {}).language !== each));
  expect(lost).toEqual([]);
});
