"""What every layer needs: errors, text and YAML input, files, progress and parallel work."""
