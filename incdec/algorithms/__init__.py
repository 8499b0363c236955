"""The algorithms, each written once over values that it adds and compares. None builds a table."""
