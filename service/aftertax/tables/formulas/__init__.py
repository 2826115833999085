"""A workbook's own working: from its totals back to the amounts that they discount. No label is read here."""
