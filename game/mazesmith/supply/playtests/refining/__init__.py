"""A better pack from a rated one: `plan` decides what goes, and `replacing` breeds what comes."""
