"""The model of levels and raters: stars = a level's merit + a rater's generosity + noise.

A level's merit is the stars that it would average with a whole public. This is a linear mixed model with
crossed random effects, and it is fitted in two ways. `votes` gives point estimates at fixed variances, which
is all that taste needs. `posterior` gives the uncertainty too, for the report and `refine`, which use it
through `verdicts` and `comparing`.
"""
