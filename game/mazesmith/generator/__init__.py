"""Level generators. `registry` lists them, `resolving` checks a request, and `make` turns it into a level."""
