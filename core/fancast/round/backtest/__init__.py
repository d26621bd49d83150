"""A registry's rounds at many past origins, scored against what happened."""
