import type { QuestionSummary } from '#shared/forms/score';
import { csvText } from '../formats/spreadsheet/csv';
import { jsonText, tableFormat } from './table';

/** How each question went, as the CSV or JSON that the path asks for. */
export function questionsText(path: string, questions: readonly QuestionSummary[]): string {
  if (tableFormat(path) === 'json') return jsonText(questions);
  return csvText([
    ['field', 'version', 'answer', 'right', 'wrong', 'blank', 'share right'],
    ...questions.map(({ field, version = '', answer, right, wrong, blank, shareRight }) => [
      ...[field, version, answer],
      ...[right, wrong, blank, shareRight ?? ''],
    ]),
  ]);
}
