"""Keeping text as text in a spreadsheet, by an apostrophe in front.

A spreadsheet runs a cell that starts like a formula (CSV injection), and rewrites one that looks like a
number, a date or a truth value. Such text is escaped on export and unescaped on import. Text that only looks
escaped gets one more apostrophe, so that the round trip is exact.
"""

import re

# What starts a formula, with the full-width forms of the same signs.
_FORMULA = r"[\t\r\n]|\s*[-=+@\uff0b\uff0d\uff1d\uff20]"
# How the names of months and days begin in the larger European languages.
_CALENDAR = (
    "jan|ene|gen|feb|f[eé]v|m[aä]r|mrt|a[pvb]r|ma[yig]|mei|ju[nli]|giu|lug|aug|ao[uû]|ago|se[pt]|o[ckut]t"
    "|nov|d[eéi][cz]|mon|tue|wed|thu|fri|sat|sun"
    "|lun|mer|jeu|ven|sam|dim|die|mit|don|fre|son|mi[eé]|jue|vie|s[aá]b|dom"
)
# A word that can be part of a date, a time or a sum of money.
_WORD = rf"(?:(?:{_CALENDAR})[^\W\d_]{{0,7}}|[ap]\.?m|st|nd|rd|th|of|de|utc|gmt|eur|usd|gbp)(?![^\W\d_])"
# Text with a digit, and no letters but such words, an exponent's E, and the T and Z of an ISO time.
_NUMERIC = rf"(?=.*\d)(?:[\d\W]|(?<=[\d.])[etz](?![^\W\d_])|(?<![^\W\d_]){_WORD})++"
# A truth value, or an error such as #N/A.
_CONSTANT = r"\s*(?:true|false|wahr|falsch|vrai|faux|#[\w/]+[!?]?)\s*"
_NOT_TEXT = re.compile(f"'*(?:{_FORMULA}|(?=.{{0,60}}$)(?:{_NUMERIC}|{_CONSTANT})$)", re.IGNORECASE)


def escape(text: str) -> str:
    """Put an apostrophe first, if a spreadsheet could take the text for a formula, number or date."""
    return f"'{text}" if _NOT_TEXT.match(text) else text


def unescape(cell: str) -> str:
    """Remove the apostrophe that `escape` would have added."""
    return cell[1:] if cell.startswith("'") and _NOT_TEXT.match(cell[1:]) else cell
