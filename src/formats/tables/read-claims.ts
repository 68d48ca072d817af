// Reads the triangles and points of a file to import.

import { entryOf, FIELDS } from '../claim.ts';
import { jsonEntries } from '../claims/json-entries.ts';
import { JSON_START, readClaimText } from '../claims/read-text.ts';
import { type EntryRow, StatementReader } from '../claims/statements.ts';
import { quote } from '../number-error.ts';
import type { Bytes } from './decode.ts';
import { LONGEST_ROW, linesOf, openFile, type Peeked, rowTooLong } from './file.ts';
import {
  columnsNamed,
  findHeader,
  type Header,
  hasColumn,
  isData,
  NAMES_OF_N,
  refuseSwallowedRows,
  shiftedCells,
} from './header.ts';
import { isRecord, jsonRows } from './json-values.ts';
import { LEFT_OUT } from './left-out.ts';
import { allRows, headRows, type Row, WHOLE_LINE } from './rows.ts';
import { TableError } from './table-error.ts';

/** Columns whose cells hold whole tuples, such as [[-2, 48], [-16, 120]]. */
const NAMES_OF_TUPLES = ['generators', 'generator', 'gens', 'points', 'point', 'triangle', 'sides'];

const NOT_IN_WORKBOOK =
  'The triangle was too long for a cell, and is not in the file. Import an export as CSV or JSON Lines instead.';

const OTHER_NAMES: Readonly<Record<string, readonly string[]>> = { n: NAMES_OF_N, c: ['c', 'hypotenuse'] };

function findClaimHeader(file: Peeked): Header | null {
  return findHeader(file, (row) => {
    const has = (...names: string[]): boolean => names.every((name) => hasColumn(row, [name]));
    if (row.cells.some((cell) => /^:?=$|^&|^[a-z]+\d? ?:?=.*\d/i.test(cell))) return false;
    if (has('a', 'b') || has('x', 'y')) return true;
    return hasColumn(row, NAMES_OF_N) && (has('x') || has('p', 'q') || hasColumn(row, NAMES_OF_TUPLES));
  });
}

function findColumn(header: Row, names: readonly string[]): number {
  const [column = -1, other] = columnsNamed(header, names);
  if (other === undefined) return column;
  const cause = `Two columns are named ${quote(header.cells[column] ?? '')}. Rename one of them.`;
  throw new TableError('ambiguous-table', header.row, cause);
}

async function* tableEntries(file: Peeked, header: Header, n?: string): AsyncGenerator<EntryRow> {
  const { delimiter, width } = header;
  const usesParameters = !hasColumn(header, ['x']) && !(hasColumn(header, ['a']) && hasColumn(header, ['b']));
  const names = FIELDS.filter((name) => usesParameters || !'pq'.includes(name));
  const columns = names.map((name) => findColumn(header, OTHER_NAMES[name] ?? [name]));
  const [tuples = -1] = columnsNamed(header, NAMES_OF_TUPLES);
  const [note = -1] = columnsNamed(header, ['note']);
  const isBatch = hasColumn(header, ['input']) && hasColumn(header, ['status']);
  for await (const rows of allRows(file, delimiter))
    for (const line of rows) {
      refuseSwallowedRows(line, delimiter, columns);
      if (!isData(line, header)) continue;
      const { row, cells } = line;
      const fields = Object.fromEntries(names.map((name, at) => [name, cells[columns[at] ?? -1]]));
      if (n !== undefined) fields.n = n;
      const reason = shiftedCells(line, width, delimiter, width);
      const read = reason ? { reason } : entryOf(fields);
      const entry = 'empty' in read && cells[note]?.startsWith(LEFT_OUT) ? { reason: NOT_IN_WORKBOOK } : read;
      const listed = 'empty' in entry ? [...readClaimText(cells[tuples] ?? '', fields.n)] : [];
      // A batch's invalid rows have no n.
      if (isBatch && !Object.values(fields).some(Boolean)) yield { row, empty: true };
      else for (const each of listed.length > 0 ? listed : [entry]) yield { row, ...each };
    }
}

async function* jsonFileEntries(file: Peeked): AsyncGenerator<EntryRow> {
  for await (const { row, value } of jsonRows(file)) {
    if (value === undefined)
      yield { row, reason: 'The line is not JSON. Write one whole object on each line.' };
    else for (const entry of jsonEntries(value)) yield { row, ...entry };
  }
}

async function* statementEntries(file: Peeked): AsyncGenerator<EntryRow> {
  const reader = new StatementReader();
  let row = 0;
  try {
    for await (const lines of linesOf(file)) {
      yield* lines.flatMap((line) => reader.write(++row, line));
      if (reader.held > LONGEST_ROW) throw rowTooLong(row);
    }
  } catch (error) {
    yield* reader.end(false);
    throw error;
  }
  yield* reader.end();
}

/** Without a header, the head must show something that can be read. A line too long for the head may. */
function refuseUnknown(file: Peeked): void {
  const reader = new StatementReader();
  const lines = file.head.split('\n');
  const entries = [...lines.flatMap((line) => reader.write(0, line)), ...reader.end()];
  if (entries.some((entry) => !('reason' in entry)) || (!file.isWhole && lines.length < 10)) return;
  throw new TableError(
    'missing-column',
    headRows(file, WHOLE_LINE)[0]?.row ?? 1,
    'No header names the columns. Add one with a and b (n and c are optional), or with n, x and y.',
  );
}

/** The rows of a text that is a table with a header, or null. A given n outranks the table's. */
export async function readPastedTable(text: string, n?: string): Promise<AsyncGenerator<EntryRow> | null> {
  const file = await openFile([Buffer.from(text)], undefined);
  const header = JSON_START.test(text) ? null : findClaimHeader(file);
  return header && tableEntries(file, header, n);
}

/** The triangles and points of a file, unverified. Every other column is ignored. */
export async function* readClaims(
  source: Bytes,
  { format = 'auto', charset }: { format?: 'csv' | 'jsonl' | 'auto'; charset?: string | undefined } = {},
): AsyncGenerator<EntryRow> {
  const file = await openFile(source, charset);
  const records = file.head.split('\n').filter(isRecord).join('\n');
  const isBlank = /^\s*(\[\s*\]\s*)?$/.test(records);
  const mayBeJson =
    format === 'jsonl' ? !/^\s*\[/.test(records) : format === 'auto' && /^\s*\{/.test(records);
  if (!file.delimiter && (JSON_START.test(records) || mayBeJson || (isBlank && format !== 'csv')))
    return yield* jsonFileEntries(file);
  const header = findClaimHeader(file);
  if (header) return yield* tableEntries(file, header);
  refuseUnknown(file);
  yield* statementEntries(file);
}
