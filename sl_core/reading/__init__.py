"""What a user gives, made into functions: formulas as text, samples and Python functions."""
