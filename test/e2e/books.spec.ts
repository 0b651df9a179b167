import { LEAF, SPREAD } from '../support/book';
import { expect, expectAccessible, test } from '../support/e2e';
import { fileOf } from '../support/photos';

test.use({ readsText: false });

test('a book is made in one step, a page of it is adjusted and taken out, and undo goes back to the spread', async ({
  launch,
}) => {
  const app = await launch({ args: [fileOf('cover.jpg', LEAF), fileOf('2-3.jpg', SPREAD)] });
  const before = await app.settled(2);
  await app.menu('makeBook');
  const books = async () => (await app.api.listPages(1)).map(({ recipe }) => recipe.book);
  await expect.poll(async () => (await books()).filter(Boolean).length, { timeout: 60_000 }).toBe(3);

  await app.cells.nth(1).dblclick();
  await app.page.getByRole('radio', { name: 'Book' }).click();
  await app.page.getByRole('slider', { name: 'Size' }).press('ArrowLeft');
  await expect.poll(async () => (await books())[1]?.adjustment.zoom).toBe(0.99);
  await app.page.getByRole('switch', { name: 'Clean the edges' }).click();
  await expect.poll(async () => (await books())[1]?.adjustment).toMatchObject({ zoom: 0.99, isTrimmed: false });
  await expect(app.page.getByRole('img', { name: 'The finished page' })).toHaveAttribute('aria-busy', 'false');
  await expectAccessible(app, 'book-tool');

  await app.button('Take Out of the Book').click();
  await expect.poll(async () => (await books()).map(Boolean)).toEqual([true, false, true]);

  for (let step = 0; step < 4; step++) await app.api.undo();
  expect((await app.api.listPages(1)).map(({ recipe }) => recipe)).toEqual(before.map(({ recipe }) => recipe));
});
