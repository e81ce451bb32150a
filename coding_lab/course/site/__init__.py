"""The course site: its pages, and its links to Binder or a JupyterHub."""
