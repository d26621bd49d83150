"""Density forecasts from many models, and their pooling in two steps."""
