/** How a workbook's note begins on a row with cells that it could not hold. An import looks for it. */
export const LEFT_OUT = 'Too long for a cell, and left out';
