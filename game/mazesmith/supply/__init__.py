"""Where levels come from: with taste, ahead of play, for a pack, in the lab or a playtest."""
