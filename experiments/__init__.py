"""One script for each research question. Run one as ``python -m experiments.NAME [--quick]``."""
