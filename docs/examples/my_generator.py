"""Budget-additive functions: a weight for each element, and one budget."""

from adversary import Generator
from incdec import BudgetAdditive

budgets = Generator(parameters=lambda n: n + 1, build=lambda x, n: BudgetAdditive(x[:n], budget=n * x[n]))
