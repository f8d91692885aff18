"""Test one step of the paper alone. Each step has a module with its cases, traps and judge."""
