"""Ratings in spreadsheets: our own CSV, and whatever layout people keep theirs in."""
