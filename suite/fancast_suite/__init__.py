"""What people touch: the command line, charts, the report and ready-made registries."""
