"""Code that users bring: their algorithms and their generators."""
