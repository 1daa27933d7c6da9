"""The verdict list, the report page and the gallery."""
