"""Whether an operator that is given as a rule has the properties that the theorems ask for."""
