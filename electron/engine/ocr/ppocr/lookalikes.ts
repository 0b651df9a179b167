import { isKnownWord, type Prefix } from '../lexicon';

/** Two letters or more, with zeros and no other digit. */
const WITH_ZERO = /(?<![\p{L}\d])(?=\p{L}*0)(?=(?:0*\p{L}){2})[\p{L}0]+(?![\p{L}\d])/gu;

/** As in "D.0.B." */
const AMONG_INITIALS = /(?<=(?<![\p{L}\d])\p{Lu}\.)0(?=\.\p{Lu}(?!\p{L}))/gu;

/** In many types an O and a zero are alike, and the network is sure of the wrong one: "0ct". */
export function withLetterO(text: string, lexicons: readonly Prefix[]): string {
  return text.replace(AMONG_INITIALS, 'O').replace(WITH_ZERO, (run) => {
    const word = run.replace(/0/g, (_, at: number) => (at > 0 && /\p{Ll}/u.test(run) ? 'o' : 'O'));
    return isKnownWord(lexicons, word) ? word : run;
  });
}
