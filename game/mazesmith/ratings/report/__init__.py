"""The ratings report. `findings` works out what it says, and `page` and `as_json` set that out.

The page is one HTML file that needs nothing outside it.
"""
