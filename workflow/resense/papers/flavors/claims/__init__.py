"""What the survey claims. Each function is named like its experiment."""
