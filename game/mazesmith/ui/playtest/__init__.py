"""A playtest's screens: `welcome`, `consent`, and then a `sitting` with `questions` after each level."""
