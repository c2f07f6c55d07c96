solution status: optimal solution found
objective value:                     8.03333333333333
a_very_long_name_of_a_column                        2 	(obj:3)
b                                                   1 	(obj:2)
c                                   0.333333333333333 	(obj:0.1)
