"""A DSGE model joined to published data: its declaration, observables and forecasts."""
