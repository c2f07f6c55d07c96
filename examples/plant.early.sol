Model status
Optimal

# Primal solution values
Feasible
Objective 1950
# Columns 3
chairs 30
tables 7.5
shelves 0
