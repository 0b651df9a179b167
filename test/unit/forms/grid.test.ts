import { expect, test } from 'vitest';
import { fieldBounds } from '#shared/forms/fields';
import { freeNames } from '#shared/forms/names';
import { layOutGrid, splitValues, withBounds, type Grid } from '../../../renderer/forms/fields/boxes';

const grid: Grid = { questions: 3, values: ['A', 'B'], direction: 'rows', fill: 0.5 };
const boxes = (questions: ReturnType<typeof layOutGrid>) =>
  questions.map((options) => options.map(({ box }) => box.join()));

test('a grid puts round bubbles at even steps, touching the edges of its frame', () => {
  expect(boxes(layOutGrid([100, 200, 60, 140], grid))).toEqual([
    ['100,200,20,20', '140,200,20,20'],
    ['100,260,20,20', '140,260,20,20'],
    ['100,320,20,20', '140,320,20,20'],
  ]);
});

test('questions can run down columns, as the digits of a number do', () => {
  const [first, , last] = boxes(layOutGrid([0, 0, 100, 60], { ...grid, values: ['0', '1'], direction: 'columns' }));
  expect([first, last]).toEqual([
    ['0,0,20,20', '0,40,20,20'],
    ['80,0,20,20', '80,40,20,20'],
  ]);
});

test('widening a question spreads its bubbles and keeps their size', () => {
  const [options] = layOutGrid([0, 0, 60, 20], { ...grid, questions: 1 });
  const wider = withBounds({ name: 'q1', type: 'choice', options }, [5, 5, 100, 20]);
  expect(wider).toMatchObject({ options: [{ box: [5, 5, 20, 20] }, { box: [85, 5, 20, 20] }] });
  expect(fieldBounds(wider)).toEqual([5, 5, 100, 20]);
});

test('new names follow the highest that is taken', () => {
  expect(freeNames('q', 2, ['q1', 'q9', 'quantity'])).toEqual(['q10', 'q11']);
});

test('values are separated by commas, or else by spaces', () => {
  expect(splitValues('Yes, Not sure,')).toEqual(['Yes', 'Not sure']);
  expect(splitValues('A B  C')).toEqual(['A', 'B', 'C']);
});
