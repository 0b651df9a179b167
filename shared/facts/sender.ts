import { sum } from '../maths/statistics';
import { elect, placeOf, type Bar, type Candidate, type Passage, type Place } from './ballot';
import type { Fact, FactHints } from './fact';
import { couldName, headingsOf, type Heading } from './letterhead';
import { bare, slipsToFind } from './spelling';
import { tidyName } from './tidy-name';
import { COMMON_HOST, LEADS_TO_NAME, LEGAL_FORM } from './vocabulary/senders';

/** For where a name stands, and then for what bears it out. */
const PLACE = {
  top: 2,
  eachRowDown: -0.5,
  large: 1,
  largest: 0.5,
  aboveAddress: 0.5,
  sentence: -2.5,
  greeting: 2.5,
  host: 1,
};
const SUPPORT = { host: 3, legalForm: 1.5, echo: 1.5, known: 5 };
const BAR: Bar = { least: 0.75, sure: 3.5, lead: 1 };

/** A name may be misread in one of so many letters. */
const LETTERS_A_SLIP = 7;

/** Letters. Anything shorter turns up inside other words. */
const SHORTEST_PART = 5;

const HOST =
  /(?:w{2,3}[., ] ?|@|:\/\/(?!www))([\p{L}\d-]{2,}) ?\.(?: ?\p{L}{2})|\b([\p{L}\d-]{3,})\.(?:com|net|org|co\.\p{L}{2})\b/giu;

interface Name {
  text: string;
  place: Place;
  points: number;
}

/** Who the document is from or, failing that, what it calls itself. */
export function senderOf(pages: readonly Passage[][], { locale, knownSenders = [] }: FactHints): Fact | null {
  const [first = [], all] = [pages.at(0), pages.flat()];
  const [headings, hosts] = [headingsOf(first, locale), all.flatMap(hostsIn)];
  const largest = Math.max(...headings.filter(({ isOnlyKind }) => !isOnlyKind).map(({ size }) => size));
  const names: Name[] = [
    ...headings.filter(({ isOnlyKind }) => !isOnlyKind).map((heading) => nameAtTop(heading, largest)),
    ...all
      .flatMap((passage) => [...greetedIn(passage), ...companyIn(passage)])
      .filter(({ text }) => couldName(text, locale)),
    ...hosts,
  ];

  const candidates = names.map((name): Candidate => {
    const value = tidyName(name.text);
    const known = knownSenders
      .filter((sender) => holds(name.text, sender))
      .sort((a, b) => b.length - a.length)
      .at(0);
    const isElsewhere = ({ words }: Place): boolean => !words.some((word) => name.place.words.includes(word));
    const support: Record<keyof typeof SUPPORT, boolean> = {
      host: !hosts.includes(name) && hosts.some((host) => agree(host.text, value)),
      legalForm: LEGAL_FORM.end(value),
      echo: all.some(
        (other) => isElsewhere(other) && hostsIn(other).length === 0 && holds(other.text, withoutLegalForm(value)),
      ),
      known: known !== undefined && name.points > 0,
    };
    const kinds = Object.keys(SUPPORT) as (keyof typeof SUPPORT)[];
    const points = name.points + sum(kinds.map((kind) => Number(support[kind]) * SUPPORT[kind]));
    return { value: known ?? value, place: name.place, points };
  });
  return elect(candidates, BAR, agree) ?? kindOfDocument(headings);
}

function nameAtTop({ text, words, row, size, isLarge, isSentence, isAboveAddress }: Heading, largest: number): Name {
  const points =
    Math.max(0, PLACE.top + row * PLACE.eachRowDown) +
    Number(isLarge) * (PLACE.large + Number(size === largest) * PLACE.largest) +
    Number(isAboveAddress) * PLACE.aboveAddress +
    Number(isSentence) * PLACE.sentence;
  return { text, place: { page: 0, words }, points };
}

/** As in "Thank you for shopping at Corner Market". */
function greetedIn(passage: Passage): Name[] {
  const words = passage.text.split(' ');
  const lead = words.map((_, count) => words.slice(0, count).join(' ')).find(LEADS_TO_NAME.end);
  const text = lead && /^ \p{Lu}[^!.,]*/u.exec(passage.text.slice(lead.length))?.[0];
  return text ? [{ text, place: placeOf(passage, lead.length + 1, text.length - 1), points: PLACE.greeting }] : [];
}

/** A company's name at the start of a line, as in a letter's foot. */
function companyIn(passage: Passage): Name[] {
  const [text] = passage.text.split(/ [·•|–-] |, /);
  const isCompany =
    /^\p{Lu}\S* /u.test(text) && !text.includes(':') && text.split(' ').length <= 7 && LEGAL_FORM.end(text);
  return isCompany ? [{ text, place: placeOf(passage, 0, text.length), points: 0 }] : [];
}

/** The names in its web and mail addresses. */
function hostsIn(passage: Passage): Name[] {
  return Array.from(passage.text.matchAll(HOST)).flatMap(({ 0: printed, 1: prefixed, 2: suffixed, index }) => {
    const host = (prefixed || suffixed).toLowerCase();
    const text = host.replace(/(?<=^|-)\p{L}/gu, (initial) => initial.toUpperCase());
    return COMMON_HOST.begin(host)
      ? []
      : [{ text, place: placeOf(passage, index, printed.length), points: PLACE.host }];
  });
}

function kindOfDocument(headings: readonly Heading[]): Fact | null {
  const kinds = headings.filter(({ isOnlyKind, isLarge, row }) => isOnlyKind && (isLarge || row === 0));
  const candidates = kinds.map(({ text, words }) => ({
    value: tidyName(text),
    place: { page: 0, words },
    points: BAR.least,
  }));
  return elect(candidates, BAR);
}

function withoutLegalForm(name: string): string {
  const words = name.split(' ');
  const end = words.findIndex((_, at) => at > 0 && LEGAL_FORM.begin(words.slice(at).join(' ')));
  return end > 0 ? words.slice(0, end).join(' ') : name;
}

/** Whether the name is in the text, allowing for lost spaces and a misread letter. */
function holds(text: string, name: string): boolean {
  const letters = bare(name);
  if (letters.length < SHORTEST_PART)
    return (
      letters.length > 1 &&
      text
        .split(/[\s,.:-]/)
        .map(bare)
        .includes(letters)
    );
  return slipsToFind(letters, bare(text)) <= Math.floor(letters.length / LETTERS_A_SLIP);
}

function agree(one: string, other: string): boolean {
  return holds(one, withoutLegalForm(other)) || holds(other, withoutLegalForm(one));
}
