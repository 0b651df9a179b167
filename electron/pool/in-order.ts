/**
 * Yields `work(item)` for each item, in order, with at most `ahead` of them under way or waiting to be taken.
 * That keeps every worker busy while memory stays level however many items there are.
 */
export async function* inOrder<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  ahead: number,
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const underWay: Promise<Result>[] = [];
  for await (const item of items) {
    const result = work(item);
    // Its failure is raised when its turn comes, or never if an earlier one fails first.
    result.catch(() => undefined);
    underWay.push(result);
    if (underWay.length >= ahead) yield await underWay.splice(0, 1)[0];
  }
  for (const result of underWay) yield await result;
}
