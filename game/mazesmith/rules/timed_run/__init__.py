"""The rules of runs against one shared clock."""
