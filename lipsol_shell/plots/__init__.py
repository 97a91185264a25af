"""Pictures, in windows or in files. Importing this package does not load matplotlib."""
