\ A toy power system: what capacity to build for a day of four periods, at the least cost.
\ Wind and sun give a share of their capacity in each period. The limits of 999999 stand for none.
Minimize
 cost: 50 cap_wind + 40 cap_solar + 30 cap_gas + 35 gas_1 + 35 gas_2 + 35 gas_3 + 35 gas_4
Subject To
 demand_1: 0.6 cap_wind + gas_1 >= 60
 demand_2: 0.3 cap_wind + 0.6 cap_solar + gas_2 >= 90
 demand_3: 0.2 cap_wind + 0.7 cap_solar + gas_3 >= 100
 demand_4: 0.5 cap_wind + 0.1 cap_solar + gas_4 >= 80
 limit_1: gas_1 - cap_gas <= 0
 limit_2: gas_2 - cap_gas <= 0
 limit_3: gas_3 - cap_gas <= 0
 limit_4: gas_4 - cap_gas <= 0
Bounds
 cap_wind <= 999999
 cap_solar <= 999999
 cap_gas <= 999999
End
