"""Documents, tables, spectra and case files, as people save them."""
