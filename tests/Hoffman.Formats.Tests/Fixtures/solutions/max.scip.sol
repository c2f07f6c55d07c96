solution status: optimal solution found
objective value:                                   24
a                                                   4 	(obj:5)
b                                                   4 	(obj:2)
c                                                   5 	(obj:-1)
d                                                   2 	(obj:1)
g                                                   2 	(obj:-2)
h                                                  -3 	(obj:-1)
