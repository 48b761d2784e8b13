"""Runs against one shared clock."""
