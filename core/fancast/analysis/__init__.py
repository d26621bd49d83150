"""Responses, moments, decompositions and forecast evaluation."""
