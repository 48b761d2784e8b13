"""The rules of the Forge, a chase whose maze is replaced half by half."""
