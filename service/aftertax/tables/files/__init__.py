"""From bytes to sheets of cells: decoding, delimited text, workbooks and number formats."""
