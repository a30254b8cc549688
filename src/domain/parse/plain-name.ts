// "B0112-3 yes Ana Ruiz" names someone, and "B0112-3 yes running late" sets a condition. Case is no help, since
// dispatchers type in any. A word from this list sends the mail to a manager, so a mistake here costs one click.

import { wordsOf } from "./text.ts";

const WORDS = `
  a about afternoon after again all already also am and another any anyone anybody approval approved approx are around
  arrive arrives arriving as asap ask asking assigned assuming at available availability away back backup be been before
  behind being between booked both but by call calling can cancel canceled cancelled cannot cant change changed charge
  check checking come comes coming conditional confirm confirmation confirmed confirming correct cost could cover covered
  decline declined definitely delay delayed depending depends different does doesnt done dont double earlier early either
  else emergency end ends eta evening except extra far fee female fill filled find fine first for from get got great guy
  half has have her here him his hold hope hopefully hour hours however i id if ill im in instead interpreter is isnt it
  its just know lady last late later leave leaves leaving less let like likely limited look looking male man maybe me
  might mileage min minimum mins minute minutes monday more morning most much must my name need needs never next no nobody
  none noon nope not note now of off offsite ok okay on once one online only onsite opi or other our out over overtime part
  partial partially partly pending per perhaps person phone please pls plus pm possible possibly premium price probably
  problem provided provisional provisionally rate remote remotely running rush same saturday second see send sending she
  shift short shortly should sick so some somebody someone soon sorry staff start starts still subject sunday sure
  surcharge tba tbc tbd team telephone telephonic tentative tentatively than that the them then there they think this
  though through thru thursday til till time to today tomorrow tonight too traffic trainee travel try trying tuesday two
  unable unavailable unconfirmed unknown unless unsure until us very via video virtual virtually vri wait waiting was we
  wednesday week well were what when whenever where which while who with without woman wont work working would yeah yes yet
  you your zoom friday accepted acknowledged noted received requested starting uncertified uncovered unfilled`;

const NOT_NAMES: ReadonlySet<string> = new Set(WORDS.trim().split(/\s+/));
/** Common in Hmong, Korean and Vietnamese names, and taken so when they have a capital beside another name. */
const ALSO_NAMES = /^(?:See|So|Her|My|Man|Me)$/;
const PARTICLE = /^(?:de|del|la|los|van|von|bin|al)$/i;
const MOST_PARTS = 4;

export function isPlainName(text: string): boolean {
  const parts = text.split(" ").filter((part) => !PARTICLE.test(part));
  // A middle initial is no article.
  const telling = parts.filter((part) => !ALSO_NAMES.test(part) && !/^\p{L}\.$/u.test(part));
  return (
    telling.length > 0 &&
    parts.length <= MOST_PARTS &&
    text.length <= 80 &&
    parts.every((part) => /^\p{L}[\p{L}\p{M}'.-]*$/u.test(part)) &&
    !telling.some((part) => wordsOf(part).some((word) => NOT_NAMES.has(word)))
  );
}
