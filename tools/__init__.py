"""Aids for those who write the workbook. They are no part of the package."""
