"""The taste model: which measures of a level go with more stars, and which difficulty suits a player.

    stars = a mean + one curve for each trait that matters + generosity + winning + noise

Start with `regression`, which has the model. `traits` defines its inputs, and `evidence` and `contrasts`
prepare its data from ratings and from choices. `preferences` puts a fit into words, and `held_out`
cross-validates it. `liked_difficulty` is a separate model.
"""
