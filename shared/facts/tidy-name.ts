/** Characters. */
const LONGEST = 60;

/** Without the ornaments around it, a branch's or a company's number, or more than a title has room for. */
export function tidyName(printed: string): string {
  const characters = Array.from(printed.replace(/ ?(?:(?:store )?#\s?\d.*|\(\d{5}.*)$/i, ''));
  const whole = characters.join('');
  const cut = characters.length > LONGEST ? characters.slice(0, LONGEST).join('').replace(/ \S*$/, '') : whole;
  return withoutShouting(cut.replace(/^[^\p{L}\p{N}\p{Ps}\p{Pi}"]+|(?: [^\p{L}\p{N}]+|[\s,;:|_#*®™©<>=~-]+)$/gu, ''));
}

/** CORNER MARKET LTD becomes Corner Market LTD, and IKEA stays. */
function withoutShouting(name: string): string {
  if (/\p{Ll}/u.test(name) || !/\p{Lu}{5}/u.test(name)) return name;
  return name.replace(/\p{L}[\p{L}'’]*/gu, (word) =>
    /^[^AEIOUY\P{ASCII}]+$/u.test(word) ? word : word.replace(/(?<=.).+/u, (rest) => rest.toLowerCase()),
  );
}
