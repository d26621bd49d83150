"""A DSGE model against the data: spectra, volatility, and responses estimated without it."""
