// Writes rows as an .xlsx workbook, no faster than it is read. It is loaded only when one is asked for.

import { writeXlsxStream } from 'hucre/xlsx';
import { LEFT_OUT } from './left-out.ts';
import type { Cell } from './write-csv.ts';

/** Excel refuses a workbook with a longer cell. */
const LONGEST_CELL = 32_767;

export interface WorkbookRow {
  readonly cells: readonly Cell[];
  /** Where to get what a cell cannot hold. */
  readonly source: string;
}

/** Strings become text cells, so none turns into a date or a formula. A last column, `note`, names any left out. */
export function workbookBytes(
  header: readonly string[],
  rows: AsyncIterable<WorkbookRow>,
): AsyncIterable<Uint8Array> {
  const isTooLong = (cell: Cell | undefined): boolean =>
    typeof cell === 'string' && cell.length > LONGEST_CELL;
  async function* fitted(): AsyncGenerator<Cell[]> {
    for await (const { cells, source } of rows) {
      const names = header.filter((_, column) => isTooLong(cells[column]));
      const note = names.length > 0 ? `${LEFT_OUT}: ${names.join(', ')}. See ${source}.` : null;
      yield [...cells.map((cell) => (isTooLong(cell) ? null : cell)), note];
    }
  }
  const columns = [...header, 'note'].map((name) => ({ header: name, width: Math.max(12, name.length + 2) }));
  return writeXlsxStream(fitted(), { name: 'Congruum', columns, freezePane: { rows: 1 } });
}
