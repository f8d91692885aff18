"""The better of equal plans: centers that answer the question as well, with shorter trips."""
