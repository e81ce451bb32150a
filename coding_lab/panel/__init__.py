"""What every widget is made of: a state, its HTML and its actions, and the hosts that show it.

A widget is a subclass of `base.Panel`, and builds its view from the controls in `parts`. `_host`
chooses what carries its messages: `_jupyter` in a notebook, or `page` in the live site. `assets`
gathers the script and the styles that both use.
"""
