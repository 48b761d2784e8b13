"""The generators, in one folder for each paper. No folder imports another."""
