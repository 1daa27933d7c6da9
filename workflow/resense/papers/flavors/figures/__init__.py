"""The survey's figures. Each function is named like its experiment."""
