"""What only one paper needs: its own experiments, its figures, its tables and its claims."""
