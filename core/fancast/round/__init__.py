"""The forecast round, from a registry to its store on disk."""
