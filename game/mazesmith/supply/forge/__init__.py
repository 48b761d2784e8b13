"""Where the Forge's halves come from."""
