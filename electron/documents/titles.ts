/** Local time, in an order that sorts. */
export function datedTitle(kind = 'Scan'): string {
  const now = new Date();
  const [month, day, hour, minute] = [now.getMonth() + 1, now.getDate(), now.getHours(), now.getMinutes()].map((part) =>
    String(part).padStart(2, '0'),
  );
  return `${kind} ${now.getFullYear()}-${month}-${day} ${hour}.${minute}`;
}

/** Whether Flatleaf or a camera made the title up, so that a better one is worth suggesting. */
export function isPlaceholderTitle(title: string): boolean {
  return /^(scan|img|dsc|pxl|photo|image|doc)?[\d\s._-]*$/i.test(title);
}
