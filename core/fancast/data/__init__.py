"""Series with vintages, and the units in which models and readers see them."""
