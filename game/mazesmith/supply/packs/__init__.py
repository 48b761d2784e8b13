"""Making a pack: many distinct levels, in a job that can be interrupted and resumed."""
