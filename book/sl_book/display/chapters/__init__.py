"""The larger figures, in a module for each chapter. They draw what the chapter has computed."""
