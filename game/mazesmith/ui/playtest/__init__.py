"""The playtest's screens."""
