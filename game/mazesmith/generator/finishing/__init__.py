"""Finishing: turning any generator's draft into a playable level."""
