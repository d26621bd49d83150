"""Hard, interval and density conditions on a linear Gaussian forecast."""
