import { median, sum } from '../maths/statistics';
import { isJustUnder, leftOf, toPhrase } from '../text/phrases';
import { CLEARLY_READ, elect, legibility, placeOf, type Bar, type Candidate, type Passage, type Place } from './ballot';
import type { Fact, FactHints } from './fact';
import { couldName, headingsOf, type Heading } from './letterhead';
import { bare, slipsToFind } from './spelling';
import { tidyName } from './tidy-name';
import { COMMON_HOST, LEADS_TO_NAME, LEGAL_FORM, OTHER_PARTY } from './vocabulary/senders';

/** For where a name stands, and then for what bears it out. */
const PLACE = {
  top: 2,
  eachRowDown: -0.5,
  large: 1,
  largest: 0.5,
  aboveAddress: 0.5,
  sentence: -2.5,
  unclear: -1.75,
  greeting: 2.5,
  company: 0.5,
  host: 1,
};
const SUPPORT = { host: 3, legalForm: 1.5, echo: 1.5, known: 5 };
const BAR: Bar = { least: 0.75, sure: 3.5, lead: 1 };

/** A name may be misread in one of so many letters. */
const LETTERS_A_SLIP = 6;

/** As a share of the page's width. Letters this wide are a till roll's, whose top line is as often a greeting as a name. */
const TILL_LETTER = 0.016;

/** Letters. Anything shorter turns up inside other words. */
const SHORTEST_PART = 5;

/** Letters' widths. A company's name that is spaced out has no wider gap. */
const WIDEST_GAP = 4;

const HOST =
  /(?:w{2,3}[., ] ?|@|:\/\/(?!www))([\p{L}\d-]{2,}) ?\.(?: ?\p{L}{2})|\b([\p{L}\d-]{3,})\.(?:com|net|org|co\.\p{L}{2}|[a-z]{2}(?=\/|$))\b/giu;

interface Name {
  text: string;
  place: Place;
  points: number;
}

/** Who the document is from or, failing that, what it calls itself. */
export function senderOf(printed: readonly Passage[][], { locale, knownSenders = [] }: FactHints): Fact | null {
  const pages = printed.map(withWholeCompanies);
  const [first = [], all] = [pages.at(0), pages.flat()];
  const [headings, hosts] = [headingsOf(first, locale), all.flatMap(hostsIn)];
  const largest = Math.max(...headings.filter(({ isOnlyKind }) => !isOnlyKind).map(({ size }) => size));
  const names: Name[] = [
    ...headings.filter(({ isOnlyKind }) => !isOnlyKind).map((heading) => nameAtTop(heading, largest)),
    ...all
      .flatMap((passage) => [...greetedIn(passage), ...companyIn(passage, pages[passage.page])])
      .filter(({ text }) => couldName(text, locale)),
    ...hosts,
  ];

  const isTillRoll = median(first.map(({ box, text }) => box[2] / text.length)) > TILL_LETTER;
  const candidates = names.map((name): Candidate => {
    const value = tidyName(name.text);
    const known = knownSenders
      .filter((sender) => holds(name.text, sender))
      .sort((a, b) => b.length - a.length)
      .at(0);
    const host = hosts.includes(name) ? undefined : hosts.find(({ text }) => agree(text, value));
    const isElsewhere = ({ words }: Place): boolean => !words.some((word) => name.place.words.includes(word));
    const echoes = (other: Passage): boolean =>
      isElsewhere(other) && hostsIn(other).length === 0 && holds(other.text, withoutLegalForm(value));
    const support: Record<keyof typeof SUPPORT, boolean> = {
      host: host !== undefined,
      legalForm: LEGAL_FORM.end(value),
      echo: all.some(echoes),
      known: known !== undefined && name.points > 0,
    };
    const kinds = Object.keys(SUPPORT) as (keyof typeof SUPPORT)[];
    return {
      value: known ?? (host && isMisreadLogo(value, host) ? host.text : value),
      place: name.place,
      points: name.points + sum(kinds.map((kind) => Number(support[kind]) * SUPPORT[kind])),
      isSuspect: isTillRoll && !kinds.some((kind) => support[kind]),
    };
  });
  return elect(candidates, BAR, agree) ?? kindOfDocument(headings);
}

/** A name that is spaced out, or partly in other type, is read in pieces. */
function withWholeCompanies(page: readonly Passage[]): Passage[] {
  const starts = new Map<Passage, Passage>();
  for (const end of page.filter(({ text }) => LEGAL_FORM.end(text))) {
    const start = leftOf(end, page);
    if (!start || !/^[\p{L} &'’-]+$/u.test(start.text) || OTHER_PARTY.occurIn(start.text)) continue;
    const gap = end.box[0] - start.box[0] - start.box[2];
    if (gap < (WIDEST_GAP * end.box[2]) / end.text.length) starts.set(end, start);
  }
  const taken = new Set(starts.values());
  return page.flatMap((passage) => {
    const start = starts.get(passage);
    if (start) return { ...passage, ...toPhrase([...start.words, ...passage.words]) };
    return taken.has(passage) ? [] : passage;
  });
}

function nameAtTop(
  { text, words, row, size, isLarge, isSentence, isAboveAddress, isUnclear }: Heading,
  largest: number,
): Name {
  const points =
    Math.max(0, PLACE.top + row * PLACE.eachRowDown) +
    Number(isLarge) * (PLACE.large + Number(size === largest) * PLACE.largest) +
    Number(isAboveAddress) * PLACE.aboveAddress +
    Number(isSentence) * PLACE.sentence +
    Number(isUnclear) * PLACE.unclear;
  return { text, place: { page: 0, words }, points };
}

/** As in "Thank you for shopping at Corner Market". */
function greetedIn(passage: Passage): Name[] {
  const words = passage.text.split(' ');
  const lead = words.map((_, count) => words.slice(0, count).join(' ')).find(LEADS_TO_NAME.end);
  const text = lead && /^ \p{Lu}[^!.,]*/u.exec(passage.text.slice(lead.length))?.[0];
  return text ? [{ text, place: placeOf(passage, lead.length + 1, text.length - 1), points: PLACE.greeting }] : [];
}

/** A company's name in a line of its own or after a label, as in a letter's foot. */
function companyIn(passage: Passage, page: readonly Passage[]): Name[] {
  const [start] = passage.text.split(/ [·•|–-] |, (?!KG)/);
  const text = /(?:^|[:\d] )(\p{Lu}[^\s:\d]*(?: [^\s:\d]+){1,6})$/u.exec(start)?.[1];
  if (!text || !LEGAL_FORM.end(text)) return [];
  const above = page.filter((upper) => isJustUnder(passage, upper) && upper.words.length <= 2);
  const isOtherParty = [start, ...above.map((upper) => upper.text)].some(OTHER_PARTY.occurIn);
  const place = placeOf(passage, start.length - text.length, text.length);
  return isOtherParty ? [] : [{ text, place, points: PLACE.company }];
}

/** A logo loses or gains a letter more readily than a web address in plain type does. */
function isMisreadLogo(name: string, host: Name): boolean {
  const [letters, own] = [bare(name), bare(host.text)];
  const isAlike = !letters.includes(own) && !own.includes(letters) && Math.abs(letters.length - own.length) <= 1;
  return isAlike && !name.includes(' ') && legibility(host.place) >= CLEARLY_READ;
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
