"""Showing that no instance of a size is worse."""
