"""Builders of instances, each with the fault that it exposes. `catalog` names them."""
