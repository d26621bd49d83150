"""Scenarios: stages that each change a baseline (Albuquerque et al. 2025, sections 5.2 and 6)."""
