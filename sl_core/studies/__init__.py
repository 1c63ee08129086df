"""How wrong a run is: reference solutions, measured errors and predicted ones."""

from sl_core.studies.errors import Case, Run, convergence, error, orders

__all__ = ["Case", "Run", "convergence", "error", "orders"]
