/** Local time, in an order that sorts. */
export function datedTitle(kind = 'Scan'): string {
  const now = new Date();
  const [month, day, hour, minute] = [now.getMonth() + 1, now.getDate(), now.getHours(), now.getMinutes()].map((part) =>
    String(part).padStart(2, '0'),
  );
  return `${kind} ${now.getFullYear()}-${month}-${day} ${hour}.${minute}`;
}

/** Whether Flatleaf, a camera or a scanner made the title up. A bare date or number may be a person's choice. */
export function isPlaceholderTitle(title: string): boolean {
  return /^(scan|img|dsc[fn]?|pxl|photo|image|doc|\d{8}[_-]\d{6})[\d\s._-]*$/i.test(title);
}
