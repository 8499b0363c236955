"""Tables of set functions as people keep them: a row for each set, in a CSV file, a workbook or a frame."""
