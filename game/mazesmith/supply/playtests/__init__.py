"""Running a playtest, and refining a pack from its ratings."""
