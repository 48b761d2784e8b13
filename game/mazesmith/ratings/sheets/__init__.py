"""Ratings in spreadsheets: our own CSV, and whatever layout people keep theirs in.

`tables` turns a file into rows of text, and `layout` works out what its columns mean. `reading` then makes
plays of the rows, with `cells` and `times` to parse the values. `writing` makes the CSV export.
"""
