\ A toy metabolic network. Each variable is the flux of a reaction, and each row balances a metabolite.
\ Sugar reaches pyruvate by either of two enzymes. Pyruvate is respired, fermented or built into biomass.
Maximize
 objective: growth
Subject To
 sugar: uptake - enzyme_a - enzyme_b = 0
 pyruvate: 2 enzyme_a + 2 enzyme_b - respiration - fermentation - 10 growth = 0
 oxygen: breathing - 3 respiration = 0
 atp: 2 enzyme_a + 2 enzyme_b + 12 respiration - 40 growth - upkeep = 0
Bounds
 uptake <= 10
 enzyme_a <= 1000
 enzyme_b <= 4
 respiration <= 1000
 fermentation <= 1000
 breathing <= 20
 8 <= upkeep <= 1000
 growth <= 1000
End
