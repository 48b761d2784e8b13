"""The daily maze's screen: a card for each mode, beside a calendar."""
