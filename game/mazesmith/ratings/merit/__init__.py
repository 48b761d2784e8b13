"""The one model of levels and raters: stars = a level's merit + a rater's generosity + noise.

Taste needs only its best guess, from `votes`. The report and `refine` need its doubt too, from `posterior`.
"""
